# One question and its answer, for bash and fish. Neither can hold a descriptor that closes on exec, so they open a
# pair of named pipes in a private folder at each prompt, and the resident watches their process instead.
# Needs: _prompt_executable, _prompt_shell, _prompt_session (the shell's pid), _prompt_channel (the folder).

# Runs in a subshell. Bun does not start in a deleted folder, and takes orders from these variables.
_prompt_exec() {
  builtin cd / || exit
  unset "${!BUN_@}" NODE_OPTIONS
  exec "$_prompt_executable" "$@" 2>/dev/null
}

_prompt_message() {
  printf '%s\0' '' "$@"
  printf 'exports='
  export -p
  printf '\0@end\0'
}

_prompt_channel_is_ours() {
  [[ -d $_prompt_channel && -O $_prompt_channel && ! -L $_prompt_channel ]]
}

_prompt_find_resident() {
  _prompt_channel_is_ours && [[ -p $_prompt_channel/in && -p $_prompt_channel/out ]] &&
    IFS= read -r _prompt_pid <"$_prompt_channel/pid" && kill -0 "$_prompt_pid"
} 2>/dev/null

# The resident is a grandchild, so that jobs, wait and $! know nothing of it.
_prompt_start() (
  trap '' INT QUIT TSTP
  [[ -x $_prompt_executable ]] || exit
  _prompt_channel_is_ours || command -p mkdir -m 700 "$_prompt_channel" || exit
  builtin cd "$_prompt_channel" && command -p rm -f in out pid && command -p mkfifo in out || exit
  exec 0<>in 1<>out
  _prompt_exec serve "$_prompt_shell" "$_prompt_session" "$_prompt_channel" <&0 &
  echo "$!" >pid
) >/dev/null 2>&1

# The pid may have passed to another process since the resident ended.
_prompt_end_stuck_resident() {
  local running
  running=$(command -p tr '\0' ' ' <"/proc/$_prompt_pid/cmdline" || command -p ps -ww -o args= -p "$_prompt_pid")
  [[ $running != *" serve "*"$_prompt_channel"* ]] || kill -KILL "$_prompt_pid"
  _prompt_channel_is_ours && command -p rm -rf "$_prompt_channel"
} 2>/dev/null

# Sends a message that has no answer.
_prompt_tell() {
  ! _prompt_find_resident || printf '\0@%s\0@end\0' "$1" 1<>"$_prompt_channel/in"
}

# Sets the array _prompt_frame to the keys and values of _prompt_reply.
_prompt_split_reply() {
  local IFS=$'\037' globbing=
  [[ $- == *f* ]] || globbing=1
  set -f
  _prompt_reply+=$IFS
  _prompt_frame=($_prompt_reply)
  [[ -z $globbing ]] || set +f
}

# Skips the answers to requests that Ctrl-C interrupted.
_prompt_await() {
  while IFS= read -r -d '' -t "$1" _prompt_reply; do
    [[ $_prompt_reply != id$'\037'"$2"$'\037'* ]] || return 0
  done
  _prompt_reply=
  return 1
}

# _prompt_exchange RESIDENT PATIENCE ID FIELD… sets _prompt_reply to a frame, or fails within PATIENCE seconds.
_prompt_exchange() {
  local resident=$1 patience=$2 id=$3
  shift 3
  _prompt_reply=
  ((BASH_VERSINFO[0] >= 4)) || patience=$((${patience%.*} + 1))
  [[ -n $resident ]] || _prompt_tell quit
  if [[ -n $resident ]] && { _prompt_find_resident || { _prompt_start && _prompt_find_resident; }; }; then
    _prompt_message "$@" "id=$id" 1<>"$_prompt_channel/in"
    _prompt_await "$patience" "$id" <>"$_prompt_channel/out" && return
    _prompt_end_stuck_resident
  elif [[ -x $_prompt_executable ]]; then
    # In a subshell, since a process substitution sets $!.
    _prompt_reply=$(
      exec < <(_prompt_exec frame "$_prompt_shell" < <(_prompt_message "$@" "id=$id"))
      _prompt_await "$patience" "$id" || kill -KILL "$!" 2>/dev/null
      printf '%s' "$_prompt_reply"
    )
  fi
  [[ -n $_prompt_reply ]]
}
