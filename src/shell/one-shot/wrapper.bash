# Starts our executable for Elvish, Xonsh and tcsh. bash can wait with a deadline, which two of them cannot.
#
#   draw STATE FOLDER REPORTED   Asks for a prompt. The line that ran last is in _PROMPT_LINE.
#   run STATE DRAWN_BY WORD...   Runs the user's `prompt WORD...`.
#
# _prompt_executable is already set. STATE is flags of `prompt print`, with spaces between them.
# REPORTED is the config's problem that was last shown. DRAWN_BY is the code that draws the prompt, for `prompt doctor`.
#
# A shell that is open during an upgrade keeps this script, so `prompt print --parts` must go on serving it.

# An upgrade may have removed the folder that it was in.
[[ -x $_prompt_executable ]] || _prompt_executable=prompt

# A program cannot set its shell's variable, so a new PROMPT_TOGGLED waits until the next prompt, in a file in the
# first of these folders that has room.
_prompt_folders=("${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}" /tmp /var/tmp /dev/shm)
[[ -O ${_prompt_folders[0]} ]] || unset '_prompt_folders[0]'
_prompt_toggles_name=prompt-toggled-$UID-$PROMPT_SESSION

# Fails unless a file was waiting. Others can write to its folder, so it must be ours and not a link.
_prompt_read_toggles() {
  for _prompt_folder in "${_prompt_folders[@]}"; do
    _prompt_toggles=$_prompt_folder/$_prompt_toggles_name
    [[ -O $_prompt_toggles && ! -L $_prompt_toggles ]] || continue
    IFS= read -r PROMPT_TOGGLED <"$_prompt_toggles"
    export PROMPT_TOGGLED
    return 0
  done
  return 1
}

_prompt_write_toggles() {
  set -o noclobber
  command -p rm -f "$_prompt_toggles" 2>/dev/null
  for _prompt_folder in "${_prompt_folders[@]}"; do
    _prompt_toggles=$_prompt_folder/$_prompt_toggles_name
    { printf '%s\n' "$PROMPT_TOGGLED" >"$_prompt_toggles"; } 2>/dev/null && return
    command -p rm -f "$_prompt_toggles" 2>/dev/null
  done
  echo "prompt: the switch is lost, since no file can be written in any of ${_prompt_folders[*]}" >&2
  return 1
}

# Runs in a subshell. Bun does not start in a deleted folder, and reads its options from these variables.
_prompt_exec() {
  SHLVL=$((SHLVL - 1))
  for _prompt_name in SHLVL NODE_OPTIONS "${!BUN_@}"; do
    [[ -z ${!_prompt_name+set} ]] || export "_PROMPT_KEPT_$_prompt_name=${!_prompt_name}"
  done
  unset -v NODE_OPTIONS "${!BUN_@}"
  cd / && BUN_ENABLE_CRASH_REPORTING=0 exec "$_prompt_executable" "$@" </dev/null 2>/dev/null
}

# Reads the part named $2, within $1 seconds.
_prompt_read() {
  IFS= read -r -d '' -t "$1" -u 3 "$2"
}

# Prints PROMPT_TOGGLED, the config's problem, the right prompt and the left, or nothing if there was no answer.
# Each starts a line with "=", since tcsh would drop an empty one. Only the last can hold further lines.
_prompt_draw() {
  ! _prompt_read_toggles || command -p rm -f "$_prompt_toggles"
  _prompt_size=$(command -p stty size </dev/tty)
  exec 3< <(_prompt_exec print --parts $1 "--path=$2" "--terminal-width=${_prompt_size#* }")
  if ! { _prompt_read 2 seconds && _prompt_read "$seconds" above; }; then
    kill -KILL $!
    return 0
  fi
  _prompt_read 1 problem && _prompt_read 1 right && _prompt_read 1 left || return 0
  [[ -z $problem || $problem == "$3" ]] || printf 'prompt: %s\n' "$problem" >/dev/tty
  printf %s "$above" >/dev/tty
  printf '=%s\n' "$PROMPT_TOGGLED" "$problem" "$right" "$left"
} 2>/dev/null

_prompt_run() {
  _prompt_read_toggles
  export BUN_OPTIONS='' BUN_BE_BUN='' BUN_ENABLE_CRASH_REPORTING=0
  if [[ $3 == toggle && $# == 4 && $4 != -* ]]; then
    PROMPT_TOGGLED=$("$_prompt_executable" toggle --print "$4") || return
    _prompt_write_toggles
  elif [[ $3 == explain ]]; then
    exec "$_prompt_executable" explain $1 "${@:4}"
  else
    [[ $3 != doctor ]] || export PROMPT_DRAWN_BY=$2
    exec "$_prompt_executable" "${@:3}"
  fi
}

"_prompt_$1" "${@:2}"
