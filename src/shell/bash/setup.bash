# Hooking into the shell, and the prompt command.

# Expands to how the last command ended, and keeps that until _prompt_precmd has read it.
# As the word of a case, it leaves $?, PIPESTATUS and $_ as they are for the commands inside.
_prompt_capture='case ${_prompt_seen:=$?/${PIPESTATUS[@]}/$_} in *)'$'\n'
# The && keeps set -e and an ERR trap out of it. What it prints goes where the prompt goes, and a set -x trace nowhere.
_prompt_finish='{ _prompt_precmd && :; } >&2 2>/dev/null'

# PS0 is expanded as a command starts, so its arithmetic can note the time with no DEBUG trap.
# The arithmetic is the length of a slice of an empty string, so nothing is printed. Without EPOCHREALTIME it uses SECONDS.
_prompt_timer='${_prompt_blank:0:(_prompt_started = ${EPOCHREALTIME:+${EPOCHREALTIME//[^0-9]/} + 0 *} SECONDS * 1000000 + 1) * 0}'

# Runs at each prompt, since anything loaded later may have replaced PS0 or gone in front of us.
_prompt_keep_hooks() {
  shopt -s promptvars
  [[ ${PS0-} == *_prompt_started* ]] || PS0=${PS0-}$_prompt_timer'${_prompt_running}'
  # bash-preexec insists on being first.
  [[ -z ${BP_PIPESTATUS-} ]] || return 0
  # Something has gone in front of the capture, which moves back to the start.
  [[ ${PROMPT_COMMAND-} == ?*"$_prompt_capture"* ]] || return 0
  PROMPT_COMMAND=$_prompt_capture${PROMPT_COMMAND%%"$_prompt_capture"*}$':\n'${PROMPT_COMMAND#*"$_prompt_capture"}
}

_prompt_add_prompt_command() {
  [[ ${PROMPT_COMMAND[*]-} != *_prompt_precmd* ]] || return 0
  PROMPT_COMMAND[0]=${PROMPT_COMMAND[0]-}
  local last=0 index tail=''
  # From 5.1 it is an array, which may have gaps.
  if _prompt_bash_at_least 501; then
    for index in "${!PROMPT_COMMAND[@]}"; do last=$index; done
  fi
  # bash-preexec takes whatever runs after its installer for a command of the user's.
  [[ -z ${__bp_install_string-} || ${PROMPT_COMMAND[last]} != *"$__bp_install_string" ]] || tail=$__bp_install_string
  if [[ -z $tail ]] && _prompt_bash_at_least 501; then
    # Each element of the array starts with $?, PIPESTATUS and $_ as the command left them. The first is left to others.
    PROMPT_COMMAND+=("{ $_prompt_capture esac; } 2>/dev/null; $_prompt_finish")
  else
    PROMPT_COMMAND[last]=$_prompt_capture${PROMPT_COMMAND[last]%"$tail"}$'\nesac\n'$_prompt_finish${tail:+$'\n'$tail}
  fi
}

# The prompt on the screen is the one to explain. A later flag wins.
_prompt_flags_for_explain() {
  local field
  _prompt_words=(explain)
  for field in ${_prompt_state[@]+"${_prompt_state[@]}"}; do
    case $field in status=* | pipestatus=* | duration=* | jobs=*) _prompt_words+=("--${field/#duration/cmd-duration}") ;; esac
  done
}

prompt() {
  if [[ ${1-} == toggle && $# == 2 && $2 != -* ]]; then
    _prompt_toggled=$(\prompt toggle --print "$2") && export PROMPT_TOGGLED=$_prompt_toggled
  else
    [[ ${1-} != explain ]] || { _prompt_flags_for_explain && set -- "${_prompt_words[@]}" "${@:2}"; }
    BUN_OPTIONS='' BUN_BE_BUN='' "$_prompt_executable" "$@"
  fi
}

_prompt_begin_session() {
  _prompt_shell=bash _prompt_session=$$ _prompt_pid=''
  if [[ ${PROMPT_SESSION-} == "$$" ]]; then
    # This process was another shell before an exec, and that shell's resident is still watching it.
    _prompt_channel=${PROMPT_CHANNEL-}
    _prompt_tell quit || :
  else
    unset PROMPT_TOGGLED
  fi
  _prompt_channel=$1
  _prompt_declare
}

# exchange.bash lists the globals that it shares with fish.
_prompt_declare() {
  _prompt_id=0               # the number of this prompt
  _prompt_failures=0         # requests in a row that got no reply
  _prompt_failed_in=''       # the folder of the last of those
  _prompt_retry_at=0         # when to try that folder again, by SECONDS
  _prompt_began=''           # when the hook began; still set at the next prompt if bash abandoned it
  _prompt_paused_until=0     # when to run the hook again after that
  _prompt_seen=''            # how the last command ended, from _prompt_capture
  _prompt_started=0          # when that command began, in microseconds; 0 if none ran
  _prompt_number=0           # bash's count of commands at the last prompt
  _prompt_history=''         # the history number at the last prompt
  _prompt_empty=0            # how many lines in a row were empty
  _prompt_state=()           # the fields that describe the shell at this prompt
  _prompt_at_top=''          # whether the prompt is first on the screen, and so needs no gap
  _prompt_reported=''        # the problem with the config that was last shown
  _prompt_left='$ '          # what PS1 shows
  _prompt_normal=''          # the same in vi's normal mode
  _prompt_continuation='> '  # what PS2 shows
  _prompt_running=''         # what PS0 writes as a command starts
  _prompt_blank=''           # always empty, for _prompt_timer
  _prompt_own_show=''        # the user's show-mode-in-prompt, while ours is in its place
  _prompt_own_insert=''      # the user's mode string for insert mode
  _prompt_own_normal=''      # the user's mode string for normal mode
}

# A local cannot hide a read-only variable.
_prompt_may_hook() {
  local PROMPT_COMMAND
} 2>/dev/null

# _prompt_setup EXECUTABLE CHANNEL RESIDENT REPLY_TIMEOUT. Safe to run twice.
_prompt_setup() {
  _prompt_executable=$1 _prompt_resident=$3 _prompt_reply_timeout=$4
  [[ $- == *i* ]] || return 0
  # Under set -a, a nested bash inherits our variables.
  [[ ${_prompt_session-} == "$$" ]] || _prompt_begin_session "$2"
  export PROMPT_SHELL=bash PROMPT_SESSION=$$ PROMPT_CHANNEL=$_prompt_channel VIRTUAL_ENV_DISABLE_PROMPT=1
  if ! _prompt_may_hook; then
    # PROMPT_COMMAND is read-only, so each prompt runs the executable.
    shopt -s promptvars
    PS1='$(_prompt_exec print --shell bash --status "$?" --jobs \j --path "$PWD" --terminal-width "${COLUMNS-}")'
    export -n PS1
    return 0
  fi
  # The strings only refer to variables, so no name from the world is ever expanded.
  PS1='${_prompt_left}' PS2='${_prompt_continuation}'
  _prompt_add_prompt_command
  _prompt_keep_hooks
  export -n PS0 PS1 PS2 PROMPT_COMMAND
  [[ -z $_prompt_resident ]] || _prompt_find_resident || _prompt_start || :
}
