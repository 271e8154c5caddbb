# Before each prompt: the shell's state goes out, and a reply goes on the screen. Keeps to bash 3.2.
# The vi mode and marks on commands need 4.4, and are left out before it.
# bash copies a function's whole body at each call, so a usual prompt calls few, and tests first whether it must.

# Whether bash is at least this version, given as a number: 404 is 4.4.
_prompt_bash_at_least() {
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= $1))
}

# Adds the rest of the fields to _prompt_state.
_prompt_describe_shell() {
  local jobs modes two_byte_letter stack
  jobs=0 modes='' two_byte_letter=$'\303\251' stack=''
  if _prompt_bash_at_least 404; then
    jobs='\j'
    jobs=${jobs@P}
    [[ ! -o vi ]] || modes=1
  elif jobs %% >/dev/null 2>&1; then
    # The whole list would have the finished commands of other hooks too.
    local IFS
    IFS=$'\n'
    set -- $(jobs -pr) $(jobs -ps)
    jobs=$#
  fi
  # An older bash does not know the terminal's width until something starts readline.
  ((_prompt_id > 1)) || bind -V >/dev/null
  ((${#DIRSTACK[@]} < 2)) || printf -v stack '%s\037' "${DIRSTACK[@]:1}"
  _prompt_state+=("directory=$PWD" "stack=$stack" "jobs=$jobs" "modes=$modes" "width=${COLUMNS-}" indent=1 "script=$_prompt_script"
    "utf8=$((${#two_byte_letter} == 1))" "pid=$$" "hooks=${PROMPT_COMMAND[*]-} $_prompt_earlier ${precmd_functions[*]-}")
}

_prompt_take_reply() {
  local before gap magic problem above
  before='' gap='' magic='' problem='' above='' _prompt_asks=''
  [[ -o emacs || -o vi ]] || _prompt_drop_readline_marks
  set -- "${_prompt_reply[@]}" ''
  while (($# > 1)); do
    case $1 in
    left:normal) _prompt_normal=$2 ;;
    left | continuation | running | resident | reply_timeout | reload | asks) eval "_prompt_$1=\$2" ;;
    before | gap | magic | problem | PROMPT_SEGMENT_*) eval "$1=\$2" ;;
    esac
    shift 2
  done
  PROMPT_CHANNEL=$_prompt_channel
  [[ -z $magic ]] || above=$magic$'\n'
  [[ $problem == "$_prompt_reported" || -z $problem ]] || above="prompt: $problem"$'\n'$above
  _prompt_reported=$problem
  [[ -n $_prompt_at_top ]] || above+=$gap
  [[ -z ${BLE_VERSION-} ]] || _prompt_adapt_to_ble
  # The blank line is printed, not part of the prompt, so that Ctrl-L leaves none at the top.
  printf '%s' "$before$above"
  [[ -n $above || ${_prompt_left%%$'\n'*} != *$'\r'* ]] || _prompt_start_fresh_line
}

# A right prompt returns the cursor to column 0, and the left one would cover output that ended without a newline.
# A line of spaces wraps only if the cursor was past that column.
_prompt_start_fresh_line() {
  printf '%*s\r\033[K' "${COLUMNS:-0}" ''
}

# Removes the bytes that mark zero-width text for readline. With line editing off, they would be printed.
_prompt_drop_readline_marks() {
  local at
  for at in "${!_prompt_reply[@]}"; do _prompt_reply[at]=${_prompt_reply[at]//[$'\001\002']/}; done
}

# After two failures in a row, the folder where they happened is left alone for a while.
_prompt_may_retry() {
  ((SECONDS >= _prompt_retry_at)) || [[ $PWD != "$_prompt_failed_in" ]]
}

_prompt_get_reply() {
  ((_prompt_failures < 2)) || _prompt_may_retry || return 1
  if _prompt_exchange @prompt "${_prompt_state[@]}"; then
    _prompt_failures=0
    return 0
  fi
  _prompt_failures=$((_prompt_failures + 1)) _prompt_failed_in=$PWD
  # The wait doubles with each failure, up to a minute.
  _prompt_retry_at=$((SECONDS + (_prompt_failures > 7 ? 60 : 2 ** _prompt_failures / 4 + 1)))
  return 1
}

# When a fork fails, bash retries for 15 s, abandons the prompt commands and starts them again, so no prompt would
# ever come. So after an abandoned attempt, the hook pauses for four times as long as that took.
_prompt_pause() {
  _prompt_paused_until=$((SECONDS + 4 * (SECONDS - _prompt_began - 1)))
}

_prompt_is_paused() {
  local "seconds_left=$((${_prompt_paused_until-0} - SECONDS))"
  # The user can set SECONDS back.
  ((seconds_left > 0 && seconds_left < 100))
}

_prompt_precmd() {
  _prompt_id=$((_prompt_id + 1))
  # This plain prompt is used if no reply comes, or Ctrl-C ends the wait for one.
  _prompt_left="${PWD//[![:print:]]/?} \$ " _prompt_normal='' _prompt_continuation='> '
  [[ -z $_prompt_began ]] || _prompt_pause
  if ((_prompt_paused_until == 0)) || ! _prompt_is_paused; then
    _prompt_began=$SECONDS
    _prompt_describe_line
    [[ -z ${starship_precmd_user_func-} ]] || "$starship_precmd_user_func" 2>&1
    _prompt_describe_shell
    _prompt_keep_strings
    [[ ${PROMPT_COMMAND[*]-} == "$_prompt_checked" ]] || _prompt_keep_capture
    _prompt_get_reply && _prompt_take_reply
  fi
  _prompt_began='' _prompt_started=0 _prompt_seen=()
  if [[ -n ${_prompt_asks-} ]] && _prompt_background_has_changed; then
    _prompt_state+=(empty=0 redraw=1)
    # What goes above the prompt has been written already.
    _prompt_get_reply && _prompt_take_reply >/dev/null
  fi
  [[ -z $_prompt_normal$_prompt_own_show ]] || _prompt_show_vi_mode
  # Last of all, so that the new script need keep nothing for the rest of this hook.
  [[ -z $_prompt_reload ]] || _prompt_load_again
}
