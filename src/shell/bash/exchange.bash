# One request and its reply, for bash, fish and Nushell. None can hold a descriptor that closes on exec, so they open a
# pair of named pipes in a private folder at each prompt, and the resident watches their process instead.
#
# The caller sets:
#   _prompt_executable     our executable, which is changed here if an upgrade has moved it
#   _prompt_shell          bash, fish or nu
#   _prompt_session        the shell's pid
#   _prompt_channel        the folder of the pipes, which is changed here if there is no room for them
#   _prompt_pid            the pid of the last resident
#   _prompt_resident       whether a resident is wanted
#   _prompt_reply_timeout  the seconds to wait for a reply
#   _prompt_id             the number of this request

# Runs in a subshell. Bun does not start in a deleted folder, and reads its options from these variables.
_prompt_exec() {
  cd / || exit
  unset -v NODE_OPTIONS "${!BUN_@}"
  # This covers a crash before our code can turn Bun's upload off.
  export 'BUN_ENABLE_CRASH_REPORTING=0'
  exec "$_prompt_executable" "$@" 2>/dev/null
}

# An upgrade may remove the executable, and put the new one in another folder of PATH.
_prompt_find_executable() {
  [[ ! -x $_prompt_executable ]] || return 0
  set -- "$(type -P "${_prompt_executable##*/}")"
  [[ $1 == /* && -x $1 ]] && _prompt_executable=$1
}

# Prints a request with the environment.
# A local of any caller would hide the exported variable of that name, so the callers have none.
_prompt_print_request() {
  printf '%s\0' '' "$@" "id=$_prompt_id"
  printf 'exports='
  export -p
  # The bash that relays for another shell has no functions of the user's.
  [[ $_prompt_shell != bash ]] || { printf 'functions\n' && declare -fx; }
  printf '\0@end\0'
}

# Whether a folder is a channel. Others can write to the temporary folder, so it must be ours and not a link.
_prompt_is_channel() {
  [[ -O $1 && ! -L $1 && -p $1/in && -p $1/out ]]
}

# Sets _prompt_pid, and fails unless that process is running. `command` finds a kill even after `enable -n kill`.
_prompt_find_resident() {
  _prompt_is_channel "$_prompt_channel" || return
  IFS= read -r _prompt_pid <"$_prompt_channel/pid" || return
  command kill -0 "$_prompt_pid"
} 2>/dev/null

# Kills a process only if its arguments hold these words, since its pid may have passed to another. Fails otherwise.
_prompt_kill_if_running() {
  local running
  command kill -0 "$1" || return
  running=$(command -p tr '\0' ' ' <"/proc/$1/cmdline" || command -p ps -ww -o 'args=' -p "$1")
  [[ $running == *" $2"* ]] && command kill -KILL "$1"
} 2>/dev/null

_prompt_kill_resident() {
  _prompt_kill_if_running "$_prompt_pid" "serve $_prompt_shell $_prompt_session $_prompt_channel"
}

_prompt_remove_channel() {
  [[ -O $1 && ! -L $1 ]] && command -p rm -f "$1/in" "$1/out" "$1/pid" && command -p rmdir "$1"
} 2>/dev/null

# Runs in a subshell. Removes the channels of residents that were killed along with their shells.
_prompt_sweep_channels() {
  for channel in "${_prompt_channel%/*}"/prompt-*; do
    _prompt_is_channel "$channel" || continue
    IFS= read -r pid <"$channel/pid" || continue
    command kill -0 "$pid" || _prompt_remove_channel "$channel"
  done
}

# Runs in a subshell. The resident would keep the user's locks held, pipes open and volumes busy.
_prompt_close_descriptors() {
  # Through `builtin`, exec would not keep a redirection.
  unset -f exec
  for descriptor in /dev/fd/*; do
    case ${descriptor##*/} in [3-9] | [1-9][0-9]*) eval "\\exec ${descriptor##*/}>&-" ;; esac
  done
}

# Starts the resident as a grandchild, so that jobs, wait and $! know nothing of it.
_prompt_start_in_channel() (
  trap '' INT QUIT TSTP
  set +f
  shopt -u failglob
  _prompt_close_descriptors
  # The last resident is still running if a cleaner of temporary files took its channel.
  _prompt_kill_resident
  _prompt_remove_channel "$_prompt_channel"
  command -p mkdir -m 700 "$_prompt_channel" || exit
  # The space claims room for the pid, without which the resident could not be found again.
  if ! { cd "$_prompt_channel" && command -p mkfifo in out && printf ' ' >pid; }; then
    _prompt_remove_channel "$_prompt_channel"
    exit 1
  fi
  _prompt_exec serve "$_prompt_shell" "$_prompt_session" "$_prompt_channel" 0<>in 1<>out &
  printf '%s\n' "$!" 1<>pid
  # Only once: a pid from another container looks dead, and two shells would keep removing each other's channel.
  [[ -n $_prompt_pid ]] || _prompt_sweep_channels &
) </dev/null >/dev/null 2>&1

# Starts the resident, and moves the channel to another folder if its own is full or gone.
_prompt_start() {
  _prompt_find_executable || return
  _prompt_start_in_channel && return
  set -- "$_prompt_channel" /tmp /var/tmp /dev/shm
  while (($# > 1)); do
    _prompt_channel=$2/${1##*/}
    [[ $_prompt_channel != "$1" && -w $2 ]] && _prompt_start_in_channel && return
    set -- "$1" "${@:3}"
  done
  _prompt_channel=$1
  return 1
}

# Sends a request that has no fields and no reply: cancel or quit.
_prompt_send_verb() {
  _prompt_find_resident || return 0
  printf '\0@%s\0@end\0' "$1" 1<>"$_prompt_channel/in"
} 2>/dev/null

# Reads replies into the array _prompt_reply until one starts with this key and value. Those that it skips are for
# requests that Ctrl-C interrupted. A last value that is empty is dropped, so whoever prints the array adds an empty word.
_prompt_await() {
  local "reply_timeout=$_prompt_reply_timeout"
  # Before bash 4, read takes whole seconds.
  ((BASH_VERSINFO[0] >= 4)) || reply_timeout=$((${reply_timeout%.*} + 1))
  while IFS=$'\037' read -r -d '' -t "$reply_timeout" -a _prompt_reply; do
    [[ ${_prompt_reply[0]-} != "$1" || ${_prompt_reply[1]-} != "$2" ]] || return 0
    [[ ${_prompt_reply[0]-} != replaced ]] || return 1
  done
  return 1
}

# bash cannot write with a deadline, so a request that may not fit the pipe is sent only after a ping has had its pong.
_prompt_exchange_with_resident() {
  {
    printf '\0@ping\0id=%s\0@end\0' "$_prompt_id" &&
      _prompt_await pong "$_prompt_id" &&
      _prompt_print_request "$@" &&
      _prompt_await id "$_prompt_id"
  } 1<>"$_prompt_channel/in" 0<>"$_prompt_channel/out"
} 2>/dev/null

# Runs in a subshell, since a process substitution sets $!.
_prompt_print_single_reply() {
  # Before bash 5.1, POSIX mode cannot even parse one.
  set +o posix
  unset -f exec
  # If the fork fails, $! is still a job of the user's.
  _prompt_users_job=${!:-}
  eval '\exec < <(_prompt_exec frame "$_prompt_shell" < <(_prompt_print_request "$@"))'
  _prompt_await id "$_prompt_id" && printf '%s\037' "${_prompt_reply[@]}" '' && return
  [[ ${!:-} == "$_prompt_users_job" ]] || _prompt_kill_if_running "$!" "frame $_prompt_shell"
} 2>/dev/null

# Splits _prompt_reply_text into _prompt_reply. A here-string could need room for a temporary file.
_prompt_split_reply() {
  local IFS options
  IFS=$'\037' options=$-
  set -f
  _prompt_reply=($_prompt_reply_text)
  [[ $options == *f* ]] || set +f
}

_prompt_exchange_once() {
  _prompt_find_executable || return
  # Not a local, which would hide an exported variable from the request.
  _prompt_reply_text=$(_prompt_print_single_reply "$@")
  [[ -n $_prompt_reply_text ]] || return 1
  _prompt_split_reply
}

# Removes a resident that gave no reply. Fails if it was not there to be killed.
_prompt_give_up_resident() {
  _prompt_kill_resident
  set -- "$?"
  _prompt_remove_channel "$_prompt_channel"
  return "$1"
}

# Sends a request, and sets _prompt_reply to the keys and values of the reply. Fails when none comes in time.
_prompt_exchange() {
  if [[ -z $_prompt_resident ]]; then
    _prompt_send_verb quit
    _prompt_exchange_once "$@"
    return
  fi
  if _prompt_find_resident; then
    _prompt_exchange_with_resident "$@" && return
    # A stuck resident has used up this prompt's time. One that has exited, or been killed, is replaced at once.
    _prompt_give_up_resident && [[ ${_prompt_reply[0]-} != replaced ]] && return 1
  fi
  if _prompt_start && _prompt_find_resident; then
    _prompt_exchange_with_resident "$@" && return
    _prompt_give_up_resident
    return 1
  fi
  _prompt_exchange_once "$@"
}
