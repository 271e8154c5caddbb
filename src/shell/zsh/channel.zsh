# Getting replies: from the resident, or from one process for each prompt. zsh maps memory for every function call, so
# an ordinary prompt makes few.

typeset -gi _prompt_sure_write=512
[[ $OSTYPE != linux* ]] || _prompt_sure_write=4096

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
    # Linux lets either end of a pipe be opened again, which saves starting mkfifo. zsh waits for a >( ).
    sysopen -rw -o cloexec -u both >(:) || return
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
  [[ -n $_prompt_reply[resident] && -x $_prompt_known[executable] ]] || return
  local output
  setopt local_options local_traps
  trap '' INT QUIT
  _prompt_make_pipe output 2>/dev/null || return
  sysopen -w -o cloexec -u _prompt_requests >(
    exec >&$output {input}<&0 2>/dev/null
    trap '' TSTP TTIN TTOU
    { _prompt_close_descriptors; _prompt_exec serve zsh $$ } <&$input &!
    print -rn -- pid$'\x1f'$!$'\0'
  )
  exec {output}>&-
  _prompt_buffer= _prompt_sent_environment= _prompt_pid=
  zle -F $_prompt_replies _prompt_on_replies 2>/dev/null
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

# Writes a message, with the environment if that has changed. A stopped resident reads nothing, so no write is larger
# than a pipe is sure to take.
function _prompt_send {
  (( _prompt_requests )) || return
  setopt local_options no_multibyte
  local message=$'\0'${(pj:\0:)@}$'\0id='$_prompt_id ready
  [[ $_prompt_environment == "$_prompt_sent_environment" ]] || message+=$_prompt_environment _prompt_sent_environment=
  message+=$'\0@end\0'
  while (( $#message )); do
    zselect -a ready -t 50 -w $_prompt_requests && syswrite -o $_prompt_requests -- $message[1,_prompt_sure_write] || return
    message=$message[_prompt_sure_write+1,-1]
  done
  _prompt_sent_environment=$_prompt_environment
}

# Reads replies from descriptor $1 until the last request is answered; or, with --drain, all that have arrived. Gives 4
# when no more came in time, and 5 at the end of input.
function _prompt_await {
  setopt local_options no_multibyte
  local -F deadline=$(( EPOCHREALTIME + ${_prompt_reply[reply_timeout]:-0.6} )) left
  local chunk text replies fields
  while [[ -n $2 || $_prompt_reply[id] != "$_prompt_id" ]]; do
    [[ -n $2 ]] || (( (left = deadline - EPOCHREALTIME) > 0 )) || return 4
    sysread -t $left -i $1 chunk || return
    replies=("${(@0):-$_prompt_buffer$chunk}") _prompt_buffer=$replies[-1]
    for text in "${(@)replies[1,-2]}"; do
      fields=("${(@ps:\x1f:)text}")
      if [[ $fields[1] == id && $fields[2] == "$_prompt_id" ]] && (( $#fields % 2 == 0 )); then
        _prompt_reply=("$fields[@]") _prompt_failures=0
        _prompt_pending+=$_prompt_reply[before]${_prompt_reply[magic]:+$_prompt_reply[magic]$'\n'}
      elif [[ $fields[1] == pid ]]; then
        _prompt_pid=$fields[2]
      fi
    done
  done
}

# The process is a grandchild, like the resident. The SIGCHLD of a child that ended as the prompt was being written
# would interrupt that write, which zsh does not try again.
function _prompt_ask_once {
  local output
  [[ -x $_prompt_known[executable] ]] || return
  _prompt_buffer= _prompt_pid=
  sysopen -r -o cloexec -u output <(
    exec {input}> >(_prompt_exec frame zsh)
    print -rn -- pid$'\x1f'$sysparams[procsubstpid]$'\0'
    print -rNu $input -- @prompt "$_prompt_state[@]" "$@" id=$_prompt_id modes=1$_prompt_environment @end 2>/dev/null
  ) || return
  {
    _prompt_await $output
    local -i result=$?
    (( result == 4 && _prompt_pid > 0 )) && kill -KILL $_prompt_pid 2>/dev/null
    return result
  } always {
    exec {output}<&-
  }
}

# Has a new resident answer later.
function _prompt_ask_afresh {
  _prompt_may_try && _prompt_start && _prompt_send @prompt "$_prompt_state[@]" "$@"
}

# Gets a reply for the prompt (with no arguments) or for a change to it, within the deadline whatever happens.
function _prompt_ask {
  local -a message=(@prompt "$_prompt_state[@]" checked=$_prompt_checked)
  (( $# && _prompt_requests )) && message=(@revise)
  (( ++_prompt_id, _prompt_failures == 0 )) || _prompt_may_try || return
  [[ -n $_prompt_reply[resident] ]] || _prompt_stop
  local -i was_running=_prompt_requests
  if (( was_running )) || _prompt_start; then
    _prompt_send "$message[@]" "$@" && _prompt_await $_prompt_replies && return
  else
    _prompt_ask_once "$@" && return
    _prompt_note_failure
    return 1
  fi
  # One that has ended is replaced unnoticed; one that is stuck is ended, and its successor answers later.
  _prompt_await $_prompt_replies --drain
  local -i ended=$(( $? == 5 ))
  (( ended || ! _prompt_pid )) || kill -KILL $_prompt_pid 2>/dev/null
  _prompt_stop
  if (( ended && was_running )); then
    _prompt_ask "$@"
    return
  fi
  _prompt_note_failure
  _prompt_ask_afresh "$@"
  return 1
}

# zle calls this when the resident has written, or gone. All that has arrived makes one repaint.
function _prompt_on_replies {
  if _prompt_await $1 --drain || (( $? != 4 )); then
    # The descriptor stays open for now: zle would not listen to a new pipe that took the number of one that hung up.
    local hung_up=$1
    zle -F $hung_up
    exec {_prompt_requests}>&-
    _prompt_requests=0 _prompt_replies=0
    if [[ $_prompt_reply[id] != "$_prompt_id" || -n $_prompt_reply[more] ]]; then
      _prompt_note_failure
      (( ++_prompt_id ))
      _prompt_ask_afresh "$_prompt_revision[@]" empty=0 || :
    fi
    exec {hung_up}<&-
  fi
  zle _prompt_repaint -- idle
  return 0
}
