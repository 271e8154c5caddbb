# Getting frames: from the resident, or from one process for each prompt.

# Runs in a subshell. Bun does not start in a deleted folder, and takes orders from these variables.
function _prompt_exec {
  builtin cd -q /
  unset -m 'BUN_*' NODE_OPTIONS
  exec $_prompt_known[executable] "$@" 2>/dev/null
}

# Opens both ends of a pipe that has no name, as _prompt_replies and $1.
function _prompt_make_pipe {
  local both fifo
  if [[ -e /proc/self/fd ]]; then
    # Linux lets either end of a pipe be opened again, which saves starting mkfifo.
    sysopen -rw -o cloexec -u both <(:) || return
    fifo=/proc/self/fd/$both
  else
    fifo=${TMPDIR:-/tmp}/prompt.$$.$RANDOM
    command -p mkfifo -m 600 $fifo && sysopen -rw -o cloexec -u both $fifo || return
  fi
  {
    sysopen -r -o cloexec -u _prompt_replies $fifo && sysopen -w -o cloexec -u $1 $fifo
  } always {
    exec {both}>&-
    [[ $fifo == /proc/* ]] || command -p rm -f $fifo
  }
}

# The resident is a grandchild, so that jobs, wait and $! know nothing of it. It ends when the pipe closes.
function _prompt_start {
  (( _prompt_requests )) && return
  [[ -n $_prompt_frame[resident] && -x $_prompt_known[executable] ]] || return
  local output
  setopt local_options local_traps
  trap '' INT QUIT
  _prompt_make_pipe output 2>/dev/null || return
  sysopen -w -o cloexec -u _prompt_requests >(
    exec >&$output {input}<&0 2>/dev/null
    trap '' TSTP TTIN TTOU
    _prompt_exec serve zsh $$ <&$input &!
    print -rn -- pid$'\x1f'$!$'\0'
  )
  exec {output}>&-
  _prompt_buffer= _prompt_sent_environment= _prompt_pid=
  zle -F $_prompt_replies _prompt_on_frames 2>/dev/null
  (( _prompt_requests ))
}

function _prompt_stop {
  (( _prompt_requests )) || return 0
  setopt local_options local_traps
  trap '' INT QUIT
  zle -F $_prompt_replies 2>/dev/null
  exec {_prompt_requests}>&- {_prompt_replies}<&-
  _prompt_requests=0 _prompt_replies=0 _prompt_pid=
}

# After a second failure in a row, waits ever longer before trying again in the same folder.
function _prompt_note_failure {
  (( ++_prompt_failures > 1 )) || return 0
  _prompt_failed_in=$PWD
  (( _prompt_retry_at = EPOCHREALTIME + (_prompt_failures > 7 ? 60 : 2 ** (_prompt_failures - 2)) ))
}

function _prompt_may_try {
  (( _prompt_failures < 2 || EPOCHREALTIME >= _prompt_retry_at )) || [[ $PWD != "$_prompt_failed_in" ]]
}

# Writes a message. A stopped resident reads nothing, so no write is larger than a pipe is sure to take.
function _prompt_send {
  (( _prompt_requests )) || return
  setopt local_options no_multibyte
  local message=$'\0'"${(pj:\0:)@}"$'\0@end\0' ready
  local -i size=512 at
  [[ $OSTYPE == linux* ]] && size=4096
  for (( at = 1; at <= $#message; at += size )); do
    zselect -a ready -t 50 -w $_prompt_requests || return
    syswrite -o $_prompt_requests -- "$message[at,at+size-1]" || return
  done
}

# Reads once from descriptor $1, waiting up to $2 seconds. Gives 4 at the deadline and 5 at the end of input.
function _prompt_read {
  local chunk text
  sysread -s 65536 -t $2 -i $1 chunk || return
  _prompt_buffer+=$chunk
  local -a frames=("${(@0)_prompt_buffer}") fields
  _prompt_buffer=$frames[-1]
  for text in "${(@)frames[1,-2]}"; do
    fields=("${(@ps:\x1f:)text}")
    [[ $fields[1] == pid ]] && _prompt_pid=$fields[2]
    [[ $fields[1] == id && $fields[2] == "$_prompt_id" ]] && (( $#fields % 2 == 0 )) || continue
    _prompt_frame=("$fields[@]")
    _prompt_pending+=$_prompt_frame[before]${_prompt_frame[magic]:+$_prompt_frame[magic]$'\n'}
    _prompt_failures=0
  done
}

# Reads from descriptor $1 until the last request is answered.
function _prompt_await {
  local -F deadline=$(( EPOCHREALTIME + ${_prompt_frame[patience]:-0.6} )) left
  while [[ $_prompt_frame[id] != "$_prompt_id" ]]; do
    (( (left = deadline - EPOCHREALTIME) > 0 )) || return 4
    _prompt_read $1 $left || return
  done
}

function _prompt_ask_resident {
  _prompt_start || return
  if [[ $_prompt_environment == "$_prompt_sent_environment" ]]; then
    _prompt_send "$@" id=$_prompt_id
  else
    _prompt_sent_environment=
    _prompt_send "$@" id=$_prompt_id "$_prompt_environment" && _prompt_sent_environment=$_prompt_environment
  fi
}

function _prompt_ask_once {
  local output
  [[ -x $_prompt_known[executable] ]] || return
  sysopen -r -o cloexec -u output <(
    print -rN -- @prompt "$_prompt_state[@]" "$@" id=$_prompt_id modes=1 "$_prompt_environment" @end |
      _prompt_exec frame zsh
  ) || return
  local pid=$sysparams[procsubstpid]
  _prompt_buffer=
  {
    _prompt_await $output
    local -i result=$?
    (( result == 4 && pid > 0 )) && kill -KILL $pid 2>/dev/null
    return result
  } always {
    exec {output}<&-
  }
}

# Gets a frame for the prompt (with no arguments) or for a change to it, within the deadline whatever happens.
function _prompt_ask {
  local -a message=(@revise "$@")
  (( $# && _prompt_requests )) || message=(@prompt "$_prompt_state[@]" "$@")
  (( ++_prompt_id ))
  _prompt_may_try || return
  [[ -n $_prompt_frame[resident] ]] || _prompt_stop
  local -i was_running=_prompt_requests
  if _prompt_ask_resident "$message[@]"; then
    _prompt_await $_prompt_replies && return
  elif (( ! _prompt_requests )); then
    _prompt_ask_once "$@" && return
    _prompt_note_failure
    return 1
  fi
  # One that has ended is replaced unnoticed; one that is stuck is ended, and its successor answers later.
  local -i ended=0
  while _prompt_read $_prompt_replies 0 || { (( ended = $? == 5 )); false }; do :; done
  (( ended || ! _prompt_pid )) || kill -KILL $_prompt_pid 2>/dev/null
  _prompt_stop
  if (( ended && was_running )); then
    _prompt_ask "$@"
    return
  fi
  _prompt_note_failure
  _prompt_may_try && _prompt_ask_resident @prompt "$_prompt_state[@]" "$@"
  return 1
}

# zle calls this when the resident has written, or gone. All that has arrived makes one repaint.
function _prompt_on_frames {
  local -i ended=0
  while _prompt_read $1 0 || { (( ended = $? != 4 )); false }; do :; done
  if (( ended )); then
    # The descriptor stays open for now: zle would not listen to a new pipe that took the number of one that hung up.
    local hung_up=$1
    zle -F $hung_up
    exec {_prompt_requests}>&-
    _prompt_requests=0 _prompt_replies=0
    if [[ $_prompt_frame[id] != "$_prompt_id" || -n $_prompt_frame[more] ]]; then
      _prompt_note_failure
      (( ++_prompt_id ))
      _prompt_may_try && _prompt_ask_resident @prompt "$_prompt_state[@]" "$_prompt_revision[@]" empty=0
    fi
    exec {hung_up}<&-
  fi
  zle _prompt_repaint -- idle
  return 0
}
