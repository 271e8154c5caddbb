# Starting up, and the prompt command.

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
    _prompt_toggled=$(\prompt toggle --print "$2") && export "PROMPT_TOGGLED=$_prompt_toggled"
  else
    [[ ${1-} != explain ]] || { _prompt_flags_for_explain && set -- "${_prompt_words[@]}" "${@:2}"; }
    [[ ${1-} != doctor ]] || local -x "PROMPT_DRAWN_BY=${PS1-}"
    BUN_OPTIONS='' BUN_BE_BUN='' "$_prompt_executable" "$@"
  fi
}

_prompt_begin_session() {
  _prompt_shell=bash _prompt_session=$$ _prompt_pid=''
  if [[ ${PROMPT_SESSION-} == "$$" ]]; then
    # This process was another shell before an exec, and that shell's resident is still watching it.
    _prompt_channel=${PROMPT_CHANNEL-}
    _prompt_send_verb quit || :
  else
    unset PROMPT_TOGGLED
  fi
  # The text of init may have been saved, and be read by many shells.
  _prompt_channel=$1-$$-$RANDOM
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
  _prompt_entry=''           # our text in PROMPT_COMMAND
  _prompt_entries=0          # how many there have been
  _prompt_earlier=''         # the user's prompt command, when ours has to run it
  _prompt_checked=''         # PROMPT_COMMAND when _prompt_keep_capture last looked
  _prompt_captures=0         # how often _prompt_capture has been put around an element
  _prompt_stderr=2           # the descriptor in _prompt_capture
  _prompt_read_only=([1]=)  # for _prompt_rescue: has an element for the failure of _prompt_may_hook
  _prompt_seen=()            # how the last command ended, from _prompt_capture
  _prompt_result=(status=0)  # how it ended, as fields
  _prompt_status=0           # $? at the last prompt
  _prompt_pipes=''           # PIPESTATUS at the last prompt
  _prompt_background=''      # $! at the last prompt
  _prompt_started=0          # when that command began, in microseconds; 0 if none ran
  _prompt_number=0           # bash's count of commands at the last prompt
  _prompt_history=''         # the history number at the last prompt
  _prompt_empty=0            # how many lines in a row were empty
  _prompt_state=()           # the fields that describe the shell at this prompt
  _prompt_at_top=''          # whether the prompt is first on the screen, and so needs no gap
  _prompt_reported=''        # the problem with the config that was last shown
  unset -v _prompt_left      # what PS1 shows
  _prompt_right=''           # what ble.sh shows on the right
  _prompt_for_insert=''      # what ble.sh shows in vi's insert mode
  _prompt_for_normal=''      # and in its other modes
  _prompt_normal=''          # what PS1 shows in vi's normal mode
  _prompt_continuation='> '  # what PS2 shows
  _prompt_running=''         # what PS0 writes as a command starts
  _prompt_blank=''           # always empty, for _prompt_timer
  _prompt_own_show=''        # the user's show-mode-in-prompt, while ours is in its place
  _prompt_own_insert=''      # the user's mode string for insert mode
  _prompt_own_normal=''      # the user's mode string for normal mode
  _prompt_own_emacs=''       # the user's mode string for emacs mode
  ! _prompt_bash_at_least 501 || declare -gA _prompt_discard
}

# After an upgrade, init may be read by a shell that runs the first release's script, whose hook and globals differ.
_prompt_retire_first_release() {
  local index
  for index in "${!PROMPT_COMMAND[@]}"; do
    [[ ${PROMPT_COMMAND[index]} != *'_prompt_precmd && '* ]] ||
      _prompt_set_element "$index" "${PROMPT_COMMAND[index]/_prompt_precmd && /}"
  done
  # Puts the user's mode strings back.
  _prompt_normal='' _prompt_own_emacs=@
  _prompt_show_vi_mode
  _prompt_session=''
}

# Loads a new executable's script. The locals keep the strings as the user has made them.
_prompt_load_again() {
  local PS1 PS2 _prompt_debug_trap
  _prompt_reload=''
  eval "$(_prompt_exec init bash </dev/null)"
}

# _prompt_setup EXECUTABLE CHANNEL RESIDENT REPLY_TIMEOUT SCRIPT_VERSION DEBUG_TRAP. Safe to run twice.
_prompt_setup() {
  _prompt_executable=$1 _prompt_resident=$3 _prompt_reply_timeout=$4 _prompt_debug_trap=$6
  [[ $- == *i* ]] || return 0
  # The resident of a script that has no version would not leave for a new executable.
  [[ ${_prompt_session-} != "$$" || -n ${_prompt_script-} ]] || _prompt_give_up_resident || :
  # Under set -a, a nested bash inherits our variables.
  [[ ${_prompt_session-} != "$$" || -n ${_prompt_entries-} ]] || _prompt_retire_first_release
  _prompt_script=$5 _prompt_reload=''
  [[ ${_prompt_session-} == "$$" ]] || _prompt_begin_session "$2"
  PROMPT_SHELL=bash PROMPT_SESSION=$$ PROMPT_CHANNEL=$_prompt_channel VIRTUAL_ENV_DISABLE_PROMPT=1 STARSHIP_SHELL=bash
  printf -v STARSHIP_SESSION_KEY %05d%05d%06d "$RANDOM" "$RANDOM" "$RANDOM"
  export PROMPT_SHELL PROMPT_SESSION PROMPT_CHANNEL VIRTUAL_ENV_DISABLE_PROMPT STARSHIP_SHELL STARSHIP_SESSION_KEY
  # Without checkwinsize, COLUMNS misses a resize during a command.
  shopt -s promptvars checkwinsize
  if ! _prompt_may_hook; then
    PS1=$_prompt_alone
    export -n PS1
    return 0
  fi
  _prompt_take_ps1
  PS2='${_prompt_continuation}'
  _prompt_add_entry
  _prompt_keep_strings
  [[ -z $_prompt_resident ]] || _prompt_find_resident || _prompt_start || :
}
