# Before each prompt: the shell's state goes out, and a reply goes on the screen. Keeps to bash 3.2.
# The duration, the vi mode, magic enter and marks on commands need 4.4, and are left out before it.

# Takes a version as a number: 404 is 4.4.
_prompt_bash_at_least() {
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= $1))
}

# Sets the caller's `status`, `pipes` and `last_word` from _prompt_seen, which is "$?/PIPESTATUS/$_".
_prompt_read_outcome() {
  local after_status=${_prompt_seen#*/}
  status=${_prompt_seen%%/*} pipes=${after_status%%/*} last_word=${after_status#*/}
  # bash-preexec puts its own command first, and keeps what that one saw.
  [[ -z ${BP_PIPESTATUS-} ]] || printf -v pipes ' %s' "${BP_PIPESTATUS[@]}"
  # A job sent to the background leaves the PIPESTATUS of the command before it.
  local last_in_pipe=${pipes##*[^0-9]}
  [[ $status != 0 || $last_in_pipe == 0 ]] || pipes=''
}

# Sets _prompt_state to the fields that tell how the last line ended.
_prompt_describe_line() {
  local status pipes last_word ran=1 number='\#' duration='' history=''
  # In microseconds, once the decimal point is taken out.
  local now=${EPOCHREALTIME:-${SECONDS}000001}
  _prompt_read_outcome
  # An older bash gives 1 to a prompt command.
  _prompt_bash_at_least 501 && history=${HISTCMD-}
  if _prompt_bash_at_least 404; then
    number=${number@P}
    # PS0 tells that a command ran, unless another hook has replaced it. In 5.3 the number slips back once, as PS0 is set.
    ((_prompt_id > 1 && (_prompt_started || number > _prompt_number))) || ran=''
  fi
  ((_prompt_started == 0)) || duration=$(((${now//[^0-9]/} - _prompt_started) / 1000))
  # Ctrl-C runs nothing either, but leaves status 130; a comment or a syntax error adds to the history.
  if [[ -z $ran &&
    $_prompt_id != 1 &&
    $status != 130 &&
    $history == "$_prompt_history" ]]; then
    _prompt_empty=$((_prompt_empty + 1))
  else
    _prompt_empty=0
  fi
  _prompt_started=0 _prompt_number=$number _prompt_history=$history _prompt_at_top=''
  if ((_prompt_id == 1)); then
    _prompt_at_top=1
  elif [[ -n $ran ]] && _prompt_cleared_screen "$last_word"; then
    _prompt_at_top=1
  fi
  _prompt_state=("duration=$duration" "history=$history" "empty=$_prompt_empty")
  [[ -z $ran ]] || _prompt_state+=("status=$status" "pipestatus=${pipes//[^0-9]/ }")
}

# Takes the last word of the last command, which is also "reset" after git reset.
_prompt_cleared_screen() {
  [[ $1 != clear && $1 != reset ]] && return 1
  local line
  line=$(HISTTIMEFORMAT='' builtin history 1)
  # Drops the history number. The word must then be a command of its own, or follow tput.
  line=${line#*[0-9][* ] }
  [[ $line == *"tput $1" || $line != *[^\;\&\|\ ]" $1" ]]
}

# Adds the rest of the fields to _prompt_state.
_prompt_describe_shell() {
  local jobs=0 modes='' two_byte_letter=$'\303\251' stack=''
  if _prompt_bash_at_least 404; then
    jobs='\j'
    jobs=${jobs@P}
    [[ ! -o vi ]] || modes=1
  elif jobs %% >/dev/null 2>&1; then
    # The whole list would have the finished commands of other hooks too.
    local IFS=$'\n'
    set -- $(jobs -pr) $(jobs -ps)
    jobs=$#
  fi
  # An older bash does not know the terminal's width until something starts readline.
  ((_prompt_id > 1)) || bind -V >/dev/null
  ((${#DIRSTACK[@]} < 2)) || printf -v stack '%s\037' "${DIRSTACK[@]:1}"
  _prompt_state+=("directory=$PWD" "stack=$stack" "jobs=$jobs" "modes=$modes" "width=${COLUMNS-}" indent=1
    "utf8=$((${#two_byte_letter} == 1))" "hooks=${PROMPT_COMMAND[*]-} ${precmd_functions[*]-}")
}

_prompt_take_reply() {
  local at key value before='' gap='' magic='' problem=''
  for ((at = 0; at < ${#_prompt_reply[@]}; at += 2)); do
    key=${_prompt_reply[at]} value=${_prompt_reply[at + 1]-}
    # These mark what takes no room, for readline. Without it they would be printed.
    [[ -o emacs || -o vi ]] || value=${value//[$'\001\002']/}
    case $key in
    left:normal) _prompt_normal=$value ;;
    left | continuation | running | resident | reply_timeout) _prompt_assign "_prompt_$key" "$value" ;;
    before | gap | magic | problem | PROMPT_SEGMENT_*) _prompt_assign "$key" "$value" ;;
    esac
  done
  [[ $problem == "$_prompt_reported" || -z $problem ]] || printf 'prompt: %s\n' "$problem"
  _prompt_reported=$problem
  [[ -z $magic ]] || magic+=$'\n'
  # The blank line is printed, not part of the prompt, so that Ctrl-L leaves none at the top.
  [[ -z $_prompt_at_top ]] || gap=''
  printf '%s' "$before$magic$gap"
}

# Before bash 4, printf -v keeps the old value when the new one is empty.
_prompt_assign() {
  eval "$1=\$2"
}

# After two failures in a row, the folder where they happened is left alone for a while.
_prompt_may_try() {
  ((_prompt_failures < 2)) ||
    ((SECONDS >= _prompt_retry_at)) ||
    [[ $PWD != "$_prompt_failed_in" ]]
}

_prompt_get_reply() {
  _prompt_may_try || return 1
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
# ever come. An abandoned attempt therefore buys a pause of four times its length.
_prompt_pause() {
  _prompt_paused_until=$((SECONDS + 4 * (SECONDS - _prompt_began - 1)))
}

_prompt_is_paused() {
  local seconds_left=$((${_prompt_paused_until-0} - SECONDS))
  # The user can set SECONDS back.
  ((seconds_left > 0 && seconds_left < 100))
}

# Last of the prompt commands, so that it sees what hooks such as direnv's did to the environment.
_prompt_precmd() {
  _prompt_id=$((_prompt_id + 1))
  # This stands if no reply comes, or Ctrl-C ends the wait for one.
  _prompt_left="${PWD//[![:print:]]/?} \$ " _prompt_normal='' _prompt_continuation='> '
  [[ -z $_prompt_began ]] || _prompt_pause
  if ! _prompt_is_paused; then
    _prompt_began=$SECONDS
    _prompt_describe_line
    _prompt_describe_shell
    _prompt_keep_hooks
    _prompt_get_reply && _prompt_take_reply
  fi
  _prompt_began='' _prompt_seen=''
  _prompt_show_vi_mode
}
