# Asking the terminal for its background, under background = "terminal".
#
# bash cannot draw a prompt again, so the answer is read before readline starts. If it is not there at once, the prompt
# is shown meanwhile: a key that is typed in reply to that comes after the answer, and so waits for nothing.
#
# Keys that overtake the answer go back to readline as a macro, which the terminal's next report sets off. So nothing
# is read from a terminal that has not shown that it answers.

# Succeeds if the background has changed, so that the prompt must be made again.
_prompt_background_has_changed() {
  # ble.sh reads the terminal itself.
  [[ -t 0 && -t 1 && -z ${BLE_VERSION-} && -n ${EPOCHREALTIME-} && (-o emacs || -o vi) ]] || return
  ((${_prompt_unanswered-0} <= ${_prompt_has_answered-0})) || return
  local _prompt_heard _prompt_due _prompt_modes _prompt_colour _prompt_keys
  _prompt_heard='' _prompt_due='' _prompt_lacks_status=${_prompt_lacks_status-}
  ! read -t 0 && _prompt_quiet_terminal || return
  # With these modes, input is ready only once it holds an escape, so an answer is told from keys without reading any.
  [[ -n ${_prompt_has_answered-} ]] ||
    command -p stty icanon -icrnl inlcr eol $'\033' eof undef erase undef werase undef kill undef
  read -t 0 || _prompt_ask_background
  command -p stty "$_prompt_modes"
  [[ -n $_prompt_due ]] && _prompt_take_colour
}

_prompt_ask_background() {
  if [[ -n $_prompt_lacks_status ]]; then printf '\033]11;?\a'; else printf '\033]11;?\a\033[5n\033[5n'; fi
  if ! _prompt_await_answer 20; then
    _prompt_show_early
    _prompt_await_answer $((${_prompt_has_answered-0} ? 3000 : 500))
    printf '\0338\033[0m\033[C\033[J\0338\033[K'
  fi
  if _prompt_split_answer; then
    _prompt_unanswered=0 _prompt_has_answered=1
  else
    _prompt_unanswered=$((${_prompt_unanswered-0} + 1))
  fi
  [[ -n $_prompt_keys || $_prompt_heard == *$'\033[0n' ]] || _prompt_bind_late_answers
  if [[ -n $_prompt_keys ]]; then
    _prompt_hand_back_keys
  elif [[ $_prompt_heard == *$'\033[0n' ]]; then
    # The second report is not needed.
    local _prompt_heard
    _prompt_heard=''
    _prompt_set_due 1000
    _prompt_hear_answer || _prompt_bind_late_answers
  fi
}

# Takes the milliseconds to wait.
_prompt_await_answer() {
  ((_prompt_due > ${EPOCHREALTIME//[^0-9]/} + $1 * 1000)) || _prompt_set_due "$1"
  if [[ -z ${_prompt_has_answered-} && -z $_prompt_heard ]]; then
    _prompt_await_input && command -p stty -icanon || return
    _prompt_set_due 1000
  fi
  _prompt_hear_answer
}

_prompt_await_input() {
  until read -t 0; do
    ((${EPOCHREALTIME//[^0-9]/} < _prompt_due)) && command -p sleep 0.005 || return
  done
}

# Rows are made first, since scrolling would move the prompt from the saved position.
_prompt_show_early() {
  local shown line down up row
  shown=${PS1@P} down='' up=''
  shown=${shown//[$'\001\002']/}
  line=${shown//[!$'\n']/}
  # One more is for a line that wraps.
  for ((row = 0; row <= ${#line}; row++)); do down+=$'\033D' up+=$'\033[A'; done
  printf '%s\0337%s' "$down$up" "$shown"
}

_prompt_bind_everywhere() {
  local keymap
  for keymap in emacs vi-insert vi-command; do bind -m "$keymap" "$@"; done
}

_prompt_bind_late_answers() {
  _prompt_bind_everywhere -x '"\e]11;": _prompt_on_late_answer'
  _prompt_bind_everywhere '"\e[0n": ""'
}

_prompt_hand_back_keys() {
  local keys
  keys=${_prompt_keys//\\/\\\\}
  keys=${keys//\"/\\\"}
  _prompt_trigger='\e[0n'
  if [[ -n $_prompt_lacks_status && -n $_prompt_colour ]]; then
    # The colour once more stands in for the report.
    _prompt_trigger='\e]11;'
    printf '\033]11;?\a'
  elif [[ $_prompt_heard != *$'\033[0n' ]]; then
    printf '\033[5n'
  fi
  _prompt_bind_late_answers
  # The macro begins with a key that unbinds it, so that it plays once.
  _prompt_bind_everywhere -x '"\e[9;9n": _prompt_forget_keys'
  _prompt_bind_everywhere "\"$_prompt_trigger\": \"\\e[9;9n${keys//$'\n'/\\C-m}\""
  # The report would be echoed if it came just before readline starts, so all four of its bytes are awaited.
  command -p stty min 4
  _prompt_set_due 300
  _prompt_await_input
}

_prompt_forget_keys() {
  _prompt_bind_late_answers
  [[ $_prompt_trigger != '\e]11;' ]] || _prompt_on_late_answer
}

# readline runs this for an answer that comes after the hook has given up. The next prompt follows it.
_prompt_on_late_answer() {
  local _prompt_heard _prompt_due _prompt_colour _prompt_keys
  _prompt_heard=$'\033]11;'
  _prompt_set_due 1000
  _prompt_hear_answer || :
  ! _prompt_split_answer || _prompt_unanswered=0 _prompt_has_answered=1
  _prompt_take_colour || :
} 2>/dev/null

# Fails if the colour is unchanged. A terminal that has told its colour may miss a question, and keeps that colour.
_prompt_take_colour() {
  [[ -z ${_prompt_colour-} ]] || _prompt_knows_colour=1
  [[ ${_prompt_colour-} != "${PROMPT_BACKGROUND-}" && (-n ${_prompt_colour-} || -z ${_prompt_knows_colour-}) ]] &&
    export "PROMPT_BACKGROUND=${_prompt_colour-}"
}
