# Starting the resident, knowing whether it lives, and letting it go.

# Runs in a subshell. Bun does not start in a deleted folder, and reads its options from these variables.
function _prompt_exec {
  builtin cd -q /
  unset -m 'BUN_*' NODE_OPTIONS
  # This covers a crash before our code can turn Bun's upload off.
  export BUN_ENABLE_CRASH_REPORTING=0
  exec $_prompt_init[executable] "$@" 2>/dev/null
}

# An upgrade may remove the executable, and put the new one in another folder of PATH.
function _prompt_find_executable {
  [[ -x $_prompt_init[executable] ]] && return 0
  local -a found=(${(M)^path:#/*}/${_prompt_init[executable]:t}(N-*))
  (( $#found )) && _prompt_init[executable]=$found[1]
}

# Opens both ends of a pipe that has no name, as _prompt_reply_fd and $1.
function _prompt_make_pipe {
  local both fifo folder
  if [[ -e /proc/self/fd ]]; then
    # Linux lets either end of a pipe be opened again, which saves starting mkfifo. zsh waits for a >( ).
    sysopen -rw -o cloexec -u both >(:) || return
    fifo=/proc/self/fd/$both
  else
    # As a job, mkfifo would take the terminal, and with it the signal of a resize.
    setopt local_options no_monitor
    zmodload -F zsh/files b:zf_rm || return
    # Any of these may be gone, or full.
    for folder in $TMPDIR /tmp $XDG_RUNTIME_DIR $HOME; do
      fifo=$folder/prompt.$$.$RANDOM
      command -p mkfifo -m 600 -- $fifo && break
      fifo=
    done
    [[ -n $fifo ]] && sysopen -rw -o cloexec -u both $fifo || return
  fi
  {
    sysopen -r -o cloexec -u _prompt_reply_fd $fifo && sysopen -w -o cloexec -u $1 $fifo
  } always {
    exec {both}>&-
    [[ $fifo == /proc/* ]] || zf_rm -f -- $fifo
  }
}

# Runs in a subshell. The resident would keep the user's locks held, pipes open and volumes busy.
function _prompt_close_descriptors {
  local descriptor
  for descriptor in /dev/fd/<3->(N:t); do exec {descriptor}>&-; done 2>/dev/null
}

# Starts the resident as a grandchild, so that jobs, wait and $! know nothing of it. It ends when the pipe closes.
function _prompt_start {
  [[ -n $_prompt_reply[resident] ]] && _prompt_find_executable || return
  local output
  _prompt_buffer= _prompt_sent_environment= _prompt_pid= _prompt_is_replaced=0
  _prompt_starting_until=$(( EPOCHREALTIME + 5 ))
  # Ctrl-C may come at any point. No local trap keeps it out, since zsh may fail to put the user's back.
  {
    _prompt_make_pipe output 2>/dev/null || return
    sysopen -w -o cloexec -u _prompt_request_fd >(
      trap '' INT QUIT TSTP TTIN TTOU
      exec >&$output {input}<&0 2>/dev/null
      { _prompt_close_descriptors; _prompt_exec serve zsh $$ } <&$input &!
      print -rn -- pid$'\x1f'$!$'\0'
    )
  } always {
    [[ -z $output ]] || exec {output}>&-
    if (( _prompt_request_fd )); then
      zle -F $_prompt_reply_fd _prompt_on_readable 2>/dev/null
    elif (( _prompt_reply_fd )); then
      exec {_prompt_reply_fd}<&-
      _prompt_reply_fd=0
    fi
  }
  (( _prompt_request_fd )) || return
  # macOS never reports the end of a named pipe, but it does report that the other pipe has lost its reader.
  [[ -e /proc/self/fd ]] || zle -F $_prompt_request_fd _prompt_on_request_closed 2>/dev/null
  return 0
}

# Whether the resident is running, and so its pid is safe to signal. Only it reads our requests, so the test is whether
# that pipe has a reader: it is full, or a write to it succeeds.
function _prompt_resident_lives {
  local ready
  ! zselect -a ready -t 0 -w $_prompt_request_fd || syswrite -o $_prompt_request_fd $'\0'
}

function _prompt_stop_listening {
  { zle -F $_prompt_reply_fd || :; zle -F $_prompt_request_fd || : } 2>/dev/null
}

function _prompt_stop {
  (( _prompt_request_fd )) || return 0
  local requests=$_prompt_request_fd replies=$_prompt_reply_fd
  _prompt_stop_listening
  _prompt_request_fd=0 _prompt_reply_fd=0 _prompt_pid=
  exec {requests}>&- {replies}<&-
}
