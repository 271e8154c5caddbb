# Getting replies: from the resident, or from one process for each prompt.

# The bytes that a writable pipe takes without blocking (PIPE_BUF).
typeset -gi _prompt_atomic_write=512
[[ $OSTYPE != linux* ]] || _prompt_atomic_write=4096

# The statuses of sysread, which _prompt_await passes on.
typeset -gi _prompt_timed_out=4
typeset -gi _prompt_end_of_input=5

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

# Writes a request, with the environment if that has changed. A stopped resident reads nothing, so no write is larger
# than a pipe is sure to take.
function _prompt_send {
  (( _prompt_request_fd )) || return
  setopt local_options no_multibyte
  local request=$'\0'${(pj:\0:)@}$'\0id='$_prompt_id ready
  if [[ $_prompt_environment != "$_prompt_sent_environment" ]]; then
    # If the write is cut short, we cannot know which one the resident has.
    request+=$_prompt_environment _prompt_sent_environment=
  fi
  request+=$'\0@end\0'
  while (( $#request )); do
    # The timeout is in hundredths of a second.
    zselect -a ready -t 50 -w $_prompt_request_fd || return
    syswrite -o $_prompt_request_fd -- $request[1,_prompt_atomic_write] || return
    request=$request[_prompt_atomic_write+1,-1]
  done
  _prompt_sent_environment=$_prompt_environment
}

# Stores one whole reply, unless it is for an older request.
function _prompt_take_reply {
  local -a fields=("${(@ps:\x1f:)1}")
  local key=$fields[1] value=$fields[2]
  if [[ $key == id && $value == "$_prompt_id" ]] && (( $#fields % 2 == 0 )); then
    _prompt_reply=("$fields[@]") _prompt_failures=0
    _prompt_pending+=$_prompt_reply[before]${_prompt_reply[magic]:+$_prompt_reply[magic]$'\n'}
  elif [[ $key == pid ]]; then
    _prompt_pid=$value
  elif [[ $key == replaced ]]; then
    _prompt_is_replaced=1
  fi
}

# Reads replies from a descriptor until the last request has its reply; or, with --drain, all that have arrived.
# Fails with _prompt_timed_out or _prompt_end_of_input.
function _prompt_await {
  setopt local_options no_multibyte
  local descriptor=$1 drain=$2 chunk text pieces
  local -F deadline=$(( EPOCHREALTIME + ${_prompt_reply[reply_timeout]:-0.6} )) seconds_left
  while [[ -n $drain || $_prompt_reply[id] != "$_prompt_id" ]]; do
    # macOS would not report the end of the pipe.
    (( ! _prompt_is_replaced )) || return _prompt_end_of_input
    if [[ -z $drain ]]; then
      seconds_left=$(( deadline - EPOCHREALTIME ))
      (( seconds_left > 0 )) || return _prompt_timed_out
    fi
    sysread -t $seconds_left -i $descriptor chunk || return
    # A NUL ends each reply, so the last piece is the start of one that is still to come.
    pieces=("${(@0):-$_prompt_buffer$chunk}")
    _prompt_buffer=$pieces[-1]
    for text in "${(@)pieces[1,-2]}"; do
      _prompt_take_reply "$text"
    done
  done
}

# Gets a reply from `prompt frame`, which runs as a grandchild, like the resident.
# The SIGCHLD of a child that ended as the prompt was being written
# would interrupt that write, which zsh does not try again.
function _prompt_get_reply_once {
  local output
  _prompt_find_executable || return
  _prompt_buffer= _prompt_pid= _prompt_is_replaced=0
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

# Starts a new resident and sends it the request, without waiting for the reply.
function _prompt_restart_resident {
  _prompt_may_try && _prompt_start && _prompt_send @prompt "$_prompt_state[@]" "$@"
}

# Gets a reply for the prompt (with no arguments) or for a change to it, within the deadline whatever happens.
function _prompt_get_reply {
  local -a request=(@prompt "$_prompt_state[@]" checked=$_prompt_checked)
  # A running resident has the state already.
  (( $# && _prompt_request_fd )) && request=(@revise)
  (( ++_prompt_id ))
  (( _prompt_failures == 0 )) || _prompt_may_try || return
  [[ -n $_prompt_reply[resident] ]] || _prompt_stop
  local -i was_running=_prompt_request_fd
  (( was_running )) || _prompt_start
  if (( _prompt_request_fd )); then
    _prompt_send "$request[@]" "$@" && _prompt_await $_prompt_reply_fd && return
    _prompt_recover $was_running "$@"
  else
    _prompt_get_reply_once "$@" && return
    _prompt_note_failure
    return 1
  fi
}

# Handles a request that got no reply. A resident that had exited is replaced at once. A stuck one is killed, and the
# next one replies later.
function _prompt_recover {
  local -i was_running=$1
  shift
  local replied_id=$_prompt_reply[id]
  _prompt_await $_prompt_reply_fd --drain
  local -i has_ended=$(( $? == _prompt_end_of_input ))
  _prompt_resident_lives || has_ended=1
  # Lines typed ahead can outrun the shell's first resident on a busy machine. It is not stuck, and replies later.
  [[ -z $replied_id ]] && (( ! has_ended && was_running && EPOCHREALTIME < _prompt_starting_until )) && return 1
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
  # The descriptors stay open for now: zle would not listen to a new pipe that took the number of one that hung up.
  local requests=$_prompt_request_fd replies=$_prompt_reply_fd
  _prompt_stop_listening
  _prompt_request_fd=0 _prompt_reply_fd=0
  # The resident exited while it still owed this prompt a reply.
  if [[ $_prompt_reply[id] != "$_prompt_id" || -n $_prompt_reply[more] ]]; then
    _prompt_note_failure
    (( ++_prompt_id ))
    _prompt_restart_resident "$_prompt_revision[@]" empty=0 || :
  fi
  exec {requests}>&- {replies}<&-
}

# zle calls this when the resident has written, or gone. All that has arrived makes one repaint.
function _prompt_on_readable {
  # Another handler may have replaced the resident since zle looked.
  (( $1 == _prompt_reply_fd )) || return 0
  local -i result _prompt_busy=1
  {
    _prompt_await $1 --drain || result=$?
    (( result == _prompt_timed_out )) || _prompt_on_hangup
    _prompt_repaint
    [[ -z $_prompt_on_return ]] || trap $_prompt_on_return EXIT
  } always {
    (( TRY_BLOCK_INTERRUPT <= 0 )) || _prompt_wake_editor
  }
}

# Until the next key, zle calls no handler that was added from sched. So sched looks for the replies, each second.
function _prompt_poll {
  zle && (( _prompt_request_fd )) || return 0
  _prompt_on_readable $_prompt_reply_fd
  [[ $_prompt_reply[id] == "$_prompt_id" && -z $_prompt_reply[more] ]] || (( $#_prompt_widgets_used )) ||
    sched +1 '(( ! ${+functions[_prompt_poll]} )) || _prompt_poll'
}

function _prompt_on_request_closed {
  (( $1 == _prompt_request_fd )) || return 0
  local -i _prompt_busy=1
  if _prompt_resident_lives; then
    zle -F $1
    return 0
  fi
  _prompt_await $_prompt_reply_fd --drain || :
  _prompt_on_hangup
  _prompt_repaint
}
