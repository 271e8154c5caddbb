# Getting replies: from the resident, or from one process for each prompt. zsh maps memory for every function call, so
# an ordinary prompt makes few.

# The bytes that a writable pipe takes without blocking (PIPE_BUF).
typeset -gi _prompt_atomic_write=512
[[ $OSTYPE != linux* ]] || _prompt_atomic_write=4096

# The statuses of sysread, which _prompt_await passes on.
typeset -gi _prompt_timed_out=4
typeset -gi _prompt_end_of_input=5

# Runs in a subshell. Bun does not start in a deleted folder, and takes orders from these variables.
function _prompt_exec {
  builtin cd -q /
  unset -m 'BUN_*' NODE_OPTIONS
  exec $_prompt_init[executable] "$@" 2>/dev/null
}

# Opens both ends of a pipe that has no name, as _prompt_reply_fd and $1.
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
    sysopen -r -o cloexec -u _prompt_reply_fd $fifo && sysopen -w -o cloexec -u $1 $fifo
  } always {
    exec {both}>&-
    [[ $fifo == /proc/* ]] || command -p rm -f $fifo
  }
}

# The resident is a grandchild, so that jobs, wait and $! know nothing of it. It ends when the pipe closes.
function _prompt_start {
  [[ -n $_prompt_reply[resident] && -x $_prompt_init[executable] ]] || return
  local output
  setopt local_options local_traps
  # Ctrl-C would leave the pipes half made.
  trap '' INT QUIT
  _prompt_make_pipe output 2>/dev/null || return
  sysopen -w -o cloexec -u _prompt_request_fd >(
    exec >&$output {input}<&0 2>/dev/null
    trap '' TSTP TTIN TTOU
    { _prompt_close_descriptors; _prompt_exec serve zsh $$ } <&$input &!
    print -rn -- pid$'\x1f'$!$'\0'
  )
  exec {output}>&-
  _prompt_buffer= _prompt_sent_environment= _prompt_pid=
  zle -F $_prompt_reply_fd _prompt_on_readable 2>/dev/null
  (( _prompt_request_fd ))
}

function _prompt_stop {
  (( _prompt_request_fd )) || return 0
  setopt local_options local_traps
  trap '' INT QUIT
  zle -F $_prompt_reply_fd 2>/dev/null
  exec {_prompt_request_fd}>&- {_prompt_reply_fd}<&-
  _prompt_request_fd=0 _prompt_reply_fd=0 _prompt_pid=
}

# After a second failure in a row, waits ever longer before trying again in the same folder.
function _prompt_note_failure {
  (( ++_prompt_failures ))
  (( _prompt_failures > 1 )) || return 0
  _prompt_failed_in=$PWD
  local -i seconds=$(( _prompt_failures > 7 ? 60 : 2 ** (_prompt_failures - 2) ))
  _prompt_retry_at=$(( EPOCHREALTIME + seconds ))
}

function _prompt_may_try {
  (( _prompt_failures < 2 )) ||
    (( EPOCHREALTIME >= _prompt_retry_at )) ||
    [[ $PWD != "$_prompt_failed_in" ]]
}

# Writes a message, with the environment if that has changed. A stopped resident reads nothing, so no write is larger
# than a pipe is sure to take.
function _prompt_send {
  (( _prompt_request_fd )) || return
  setopt local_options no_multibyte
  local message=$'\0'${(pj:\0:)@}$'\0id='$_prompt_id ready
  if [[ $_prompt_environment != "$_prompt_sent_environment" ]]; then
    # If the write is cut short, we cannot know which one the resident has.
    message+=$_prompt_environment _prompt_sent_environment=
  fi
  message+=$'\0@end\0'
  while (( $#message )); do
    # The timeout is in hundredths of a second.
    zselect -a ready -t 50 -w $_prompt_request_fd || return
    syswrite -o $_prompt_request_fd -- $message[1,_prompt_atomic_write] || return
    message=$message[_prompt_atomic_write+1,-1]
  done
  _prompt_sent_environment=$_prompt_environment
}

# Takes one whole reply, in `text`. One for an older request is dropped.
function _prompt_take_reply { # inline
  fields=("${(@ps:\x1f:)text}")
  key=$fields[1] value=$fields[2]
  if [[ $key == id && $value == "$_prompt_id" ]] && (( $#fields % 2 == 0 )); then
    _prompt_reply=("$fields[@]") _prompt_failures=0
    _prompt_pending+=$_prompt_reply[before]${_prompt_reply[magic]:+$_prompt_reply[magic]$'\n'}
  elif [[ $key == pid ]]; then
    _prompt_pid=$value
  fi
}

# Reads replies from a descriptor until the last request is answered; or, with --drain, all that have arrived.
# Fails with _prompt_timed_out or _prompt_end_of_input.
function _prompt_await {
  setopt local_options no_multibyte
  local descriptor=$1 drain=$2 chunk text pieces fields key value
  local -F deadline=$(( EPOCHREALTIME + ${_prompt_reply[reply_timeout]:-0.6} )) seconds_left
  while [[ -n $drain || $_prompt_reply[id] != "$_prompt_id" ]]; do
    if [[ -z $drain ]]; then
      seconds_left=$(( deadline - EPOCHREALTIME ))
      (( seconds_left > 0 )) || return _prompt_timed_out
    fi
    sysread -t $seconds_left -i $descriptor chunk || return
    # A NUL ends each reply, so the last piece is the start of one that is still to come.
    pieces=("${(@0):-$_prompt_buffer$chunk}")
    _prompt_buffer=$pieces[-1]
    for text in "${(@)pieces[1,-2]}"; do
      _prompt_take_reply
    done
  done
}

# The process is a grandchild, like the resident. The SIGCHLD of a child that ended as the prompt was being written
# would interrupt that write, which zsh does not try again.
function _prompt_get_reply_once {
  local output
  [[ -x $_prompt_init[executable] ]] || return
  _prompt_buffer= _prompt_pid=
  sysopen -r -o cloexec -u output <(
    exec {input}> >(_prompt_exec frame zsh)
    print -rn -- pid$'\x1f'$sysparams[procsubstpid]$'\0'
    print -rNu $input -- @prompt "$_prompt_state[@]" "$@" id=$_prompt_id modes=1$_prompt_environment @end 2>/dev/null
  ) || return
  {
    _prompt_await $output
    local -i result=$?
    (( result == _prompt_timed_out && _prompt_pid > 0 )) && kill -KILL $_prompt_pid 2>/dev/null
    return result
  } always {
    exec {output}<&-
  }
}

# Has a new resident answer later.
function _prompt_restart_resident {
  _prompt_may_try && _prompt_start && _prompt_send @prompt "$_prompt_state[@]" "$@"
}

# Gets a reply for the prompt (with no arguments) or for a change to it, within the deadline whatever happens.
function _prompt_get_reply {
  local -a message=(@prompt "$_prompt_state[@]" checked=$_prompt_checked)
  # A running resident has the state already.
  (( $# && _prompt_request_fd )) && message=(@revise)
  (( ++_prompt_id ))
  (( _prompt_failures == 0 )) || _prompt_may_try || return
  [[ -n $_prompt_reply[resident] ]] || _prompt_stop
  local -i was_running=_prompt_request_fd
  (( was_running )) || _prompt_start
  if (( _prompt_request_fd )); then
    _prompt_send "$message[@]" "$@" && _prompt_await $_prompt_reply_fd && return
    _prompt_recover $was_running "$@"
  else
    _prompt_get_reply_once "$@" && return
    _prompt_note_failure
    return 1
  fi
}

# A resident that had ended is replaced unnoticed; one that is stuck is ended, and its successor answers later.
function _prompt_recover {
  local -i was_running=$1
  shift
  _prompt_await $_prompt_reply_fd --drain
  local -i has_ended=$(( $? == _prompt_end_of_input ))
  (( ! has_ended && _prompt_pid )) && kill -KILL $_prompt_pid 2>/dev/null
  _prompt_stop
  if (( has_ended && was_running )); then
    _prompt_get_reply "$@"
    return
  fi
  _prompt_note_failure
  _prompt_restart_resident "$@"
  return 1
}

function _prompt_on_hangup {
  # The descriptor stays open for now: zle would not listen to a new pipe that took the number of one that hung up.
  local hung_up=$1
  zle -F $hung_up
  exec {_prompt_request_fd}>&-
  _prompt_request_fd=0 _prompt_reply_fd=0
  # It left while it still owed this prompt a reply.
  if [[ $_prompt_reply[id] != "$_prompt_id" || -n $_prompt_reply[more] ]]; then
    _prompt_note_failure
    (( ++_prompt_id ))
    _prompt_restart_resident "$_prompt_revision[@]" empty=0 || :
  fi
  exec {hung_up}<&-
}

# zle calls this when the resident has written, or gone. All that has arrived makes one repaint.
function _prompt_on_readable {
  local -i result
  _prompt_await $1 --drain || result=$?
  (( result == _prompt_timed_out )) || _prompt_on_hangup $1
  zle _prompt_repaint -- idle
  return 0
}
