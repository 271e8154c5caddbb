# ble.sh takes the place of readline. It runs our hook while its own drawing is on the screen, and counts every line.

# Moves the caller's `above`, the lines that go above the prompt, into it. Printing them would put ble.sh's count out.
_prompt_adapt_to_ble() {
  PS1=${PS1#'\q{prompt-mode}'}
  if [[ -n ${BLE_ATTACHED-} ]]; then
    _prompt_hand_to_ble "$above"
    above=''
  fi
  _prompt_normal=''
}

_prompt_hand_to_ble() {
  _prompt_left=$1$_prompt_left
  _prompt_give_right_to_ble
  _prompt_for_insert=$_prompt_left _prompt_for_normal=$_prompt_left
  [[ -n $_prompt_normal ]] || return 0
  _prompt_for_normal=$1$_prompt_normal
  # POSIX mode would refuse this name as it read the script.
  eval 'function ble/prompt/backslash:prompt-mode { _prompt_follow_ble_mode; }'
  PS1='\q{prompt-mode}'$PS1
}

# ble.sh runs this for the escape in PS1, which prints nothing. It would put readline's mode string before our first line.
_prompt_follow_ble_mode() {
  local "drawn=$_prompt_left"
  ble/prompt/unit/add-hash '$_ble_decode_keymap'
  case $_ble_decode_keymap in
  vi_imap) _prompt_left=$_prompt_for_insert ;;
  vi_?map) _prompt_left=$_prompt_for_normal ;;
  esac
  # ble.sh would not erase what a wider prompt has left at the end of the line.
  [[ $_prompt_left == "$drawn" ]] || ble/textarea#invalidate
}

# ble.sh erases a right prompt that we draw, and has one of its own. Ours lies between a move to the edge and a return.
_prompt_give_right_to_ble() {
  local start end upper drawn
  start=$'\001\033[9999C' end=$'\r\002' _prompt_right=''
  [[ $_prompt_left == *"$start"* ]] || return 0
  upper=${_prompt_left%%"$start"*} drawn=${_prompt_left#*"$start"}
  drawn=${drawn%%"$end"*}
  _prompt_right=${upper//[!$'\n']/}${drawn#*D}
  _prompt_left=${_prompt_left/"$start$drawn$end"/}
  [[ $_prompt_normal != *"$start"* ]] || _prompt_normal=${_prompt_normal%%"$start"*}${_prompt_normal#*"$end"}
  bleopt 'prompt_rps1=${_prompt_right}'
}
