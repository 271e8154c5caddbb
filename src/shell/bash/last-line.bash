# How the line before this prompt ended. The duration and magic enter need 4.4, and are left out before it.

# Sets _prompt_line to the newest line of the history, which costs a fork.
_prompt_read_line() {
  _prompt_line=''
  [[ -o history ]] || return 0
  _prompt_line=$(HISTTIMEFORMAT='' history 1)
  # Drops the history number.
  _prompt_line=${_prompt_line#*[0-9][* ] }
}

# Sets the caller's `status`, `pipes` and `last_word` from _prompt_outcome, which is "$?/PIPESTATUS/$_".
_prompt_read_outcome() {
  local "after_status=${_prompt_outcome#*/}"
  status=${_prompt_outcome%%/*} pipes=${after_status%%/*} last_word=${after_status#*/}
  # bash-preexec and ble.sh run their own commands first, and keep what those saw.
  if [[ -n ${BLE_ATTACHED-} && -n ${BLE_PIPESTATUS-} ]]; then
    printf -v pipes '%s ' "${BLE_PIPESTATUS[@]}"
  elif [[ -n ${BP_PIPESTATUS-} ]]; then
    printf -v pipes '%s ' "${BP_PIPESTATUS[@]}"
    status=${__bp_last_ret_value:-$status}
  fi
  pipes=${pipes//[^0-9]/ } && pipes=${pipes% }
}

# Whether the caller's `pipes` are left from an earlier line. A job sent to the background, a definition, a loop that
# never runs and a failed redirection all leave PIPESTATUS as it was.
_prompt_are_pipes_old() {
  [[ $pipes == "$_prompt_pipes" ]] || return 1
  [[ ${!:-} == "$_prompt_background" ]] || return 0
  _prompt_read_line
  [[ $_prompt_line != *[^\|]\|[^\|]* || $_prompt_line == *'()'* ]] &&
    [[ -n $_prompt_line ]] &&
    ! alias -- "${_prompt_line%% *}" >/dev/null
}

# Whether a line that ran nothing was a syntax error, given that the status is the one that such an error sets.
_prompt_was_syntax_error() {
  [[ $status == "$_prompt_status" ]] || return 0
  [[ $history != "$_prompt_history" ]] && _prompt_read_line && [[ $_prompt_line != \#* ]]
}

# Whether the last command cleared the screen, given that its last word is "clear" or "reset". git reset does not.
_prompt_cleared_screen() {
  _prompt_read_line
  # The word must be a command of its own, or follow tput.
  [[ $_prompt_line == *"tput $1" || $_prompt_line != *[^\;\&\|\ ]" $1" ]]
}

# Sets _prompt_state to the fields that tell how the last line ended.
_prompt_describe_line() {
  local status pipes last_word ran number duration history now
  ran=1 number='\#' duration='' history=''
  # In microseconds, once the decimal point is taken out.
  now=${EPOCHREALTIME:-${SECONDS}000001}
  _prompt_read_outcome
  # An older bash gives 1 to a prompt command.
  _prompt_bash_at_least 501 && history=${HISTCMD-}
  if _prompt_bash_at_least 404; then
    number=${number@P}
    # PS0 tells that a command ran, unless another hook has replaced it. In 5.3 the number slips back once, as PS0 is set.
    ((_prompt_started || (_prompt_id > 1 && number > _prompt_number))) || ran=''
  fi
  ((_prompt_started == 0)) || duration=$(((${now//[^0-9]/} - _prompt_started) / 1000))
  # Ctrl-C runs nothing either, but leaves status 130; a comment or a syntax error adds to the history.
  if [[ -z $ran &&
    $_prompt_id != 1 &&
    $status != 130 &&
    $status == "$_prompt_status" &&
    $history == "$_prompt_history" ]]; then
    _prompt_empty=$((_prompt_empty + 1))
  else
    _prompt_empty=0
  fi
  _prompt_state=("duration=$duration" "history=$history" "empty=$_prompt_empty")
  if [[ -n $ran ]]; then
    _prompt_result=("status=$status" "pipestatus=$pipes")
    # A pipeline's last status is not the line's when `!` or a compound command comes after it.
    if [[ $status == 0 && ${pipes##* } != 0 ]] || { [[ $pipes == *' '* ]] && _prompt_are_pipes_old; }; then
      _prompt_result=("status=$status")
    fi
    _prompt_state+=("${_prompt_result[@]}")
  elif ((_prompt_id > 1 && (status == 2 || status == 258))) && _prompt_was_syntax_error; then
    _prompt_result=("status=$status")
    _prompt_state+=("status=$status")
  else
    _prompt_state+=("${_prompt_result[@]/#/last_}")
  fi
  # The text costs a fork, and is needed only to exempt a slow command from showing its duration.
  ((${duration:-0} < 500)) || { _prompt_read_line && _prompt_state+=("command=${_prompt_line:0:1000}"); }
  _prompt_at_top=''
  if ((_prompt_id == 1 && _prompt_started == 0)) ||
    { [[ -n $ran && ($last_word == clear || $last_word == reset) ]] && _prompt_cleared_screen "$last_word"; }; then
    _prompt_at_top=1
  fi
  _prompt_started=0 _prompt_number=$number _prompt_history=$history
  _prompt_status=$status _prompt_pipes=$pipes _prompt_background=${!:-}
  # Functions written for Starship read these.
  STARSHIP_CMD_STATUS=$status STARSHIP_DURATION=${duration:-0}
  local 'IFS= '
  STARSHIP_PIPE_STATUS=($pipes)
}
