# Keeps to bash 3.2. The duration, the vi mode and marks on commands need 4.4, and are left out before it.

_prompt_has() {
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= $1))
}

# Takes $_, the last word of the last command.
_prompt_capture() {
  _prompt_status=$? _prompt_pipes="${PIPESTATUS[*]}" _prompt_last_word=$1
  return "$_prompt_status"
}

# Sets _prompt_value to one field of the frame.
_prompt_field() {
  local at
  _prompt_value=
  for ((at = 0; at < ${#_prompt_frame[@]}; at += 2)); do
    if [[ ${_prompt_frame[at]} == "$1" ]]; then
      _prompt_value=${_prompt_frame[at + 1]-}
      return
    fi
  done
}

# readline redraws nothing but its mode string when the vi mode changes, so the last line of the prompt goes in there.
_prompt_set_mode_string() {
  local line=${2##*$'\n'}
  line=${line//\\/\\\\}
  line=${line//\"/\\\"}
  bind "set $1 \"$line\""
}

_prompt_show_vi_mode() {
  if [[ -n $1 ]]; then
    _prompt_field left:normal
    _prompt_set_mode_string vi-cmd-mode-string "$_prompt_value"
    _prompt_set_mode_string vi-ins-mode-string "$_prompt_left"
    # An empty prompt would get no mode string.
    _prompt_left=${_prompt_left%"${_prompt_left##*$'\n'}"}$'\001\033[0m\002'
    bind 'set show-mode-in-prompt on'
  elif [[ -n $_prompt_modes_shown ]]; then
    bind 'set show-mode-in-prompt off'
  fi
  _prompt_modes_shown=$1
}

_prompt_take_frame() {
  local at before='' gap='' magic='' problem=''
  _prompt_split_reply
  for ((at = 0; at + 1 < ${#_prompt_frame[@]}; at += 2)); do
    case ${_prompt_frame[at]} in
    left | continuation | running | resident | patience) printf -v "_prompt_${_prompt_frame[at]}" %s "${_prompt_frame[at + 1]}" ;;
    before | gap | magic | problem | PROMPT_SEGMENT_*) printf -v "${_prompt_frame[at]}" %s "${_prompt_frame[at + 1]}" ;;
    esac
  done
  # The blank line is printed, not part of the prompt, so that Ctrl-L leaves none at the top.
  [[ $_prompt_id == 1 || $1 == clear || $1 == reset ]] && gap=
  [[ $problem == "$_prompt_reported" ]] || printf '%s' "${problem:+prompt: $problem$'\n'}" >&2
  _prompt_reported=$problem
  printf '%s' "$before${magic:+$magic$'\n'}$gap" >&2
}

# Last of the prompt commands, so that it sees what hooks such as direnv's did to the environment.
_prompt_precmd() {
  local IFS=' ' duration='' jobs='\j' history='\!' modes='' sample=$'\303\251' ran=1
  if _prompt_has 404; then
    jobs=${jobs@P} history=${history@P}
    ((_prompt_started)) || ran=''
    [[ ! -o vi ]] || modes=1
  else
    jobs=$(jobs -p | command -p wc -l) history=${HISTCMD-}
  fi
  if [[ -z $ran ]]; then
    ((_prompt_id == 0 || _prompt_status == 130)) && _prompt_empty=0 || _prompt_empty=$((_prompt_empty + 1))
  else
    local now=${EPOCHREALTIME:-${SECONDS}000000}
    ((_prompt_started == 0)) || duration=$(((${now//[!0-9]/} - _prompt_started) / 1000))
    _prompt_started=0 _prompt_empty=0
  fi
  _prompt_id=$((_prompt_id + 1))
  # After two failures in a row, the folder where they happened is left alone for a while.
  if { ((_prompt_failures < 2 || SECONDS >= _prompt_retry_at)) || [[ $PWD != "$_prompt_failed_in" ]]; } &&
    { _prompt_exchange "$_prompt_resident" "$_prompt_patience" "$_prompt_id" @prompt "directory=$PWD" \
      "status=${ran:+$_prompt_status}" "pipestatus=${ran:+$_prompt_pipes}" "duration=$duration" "jobs=$jobs" \
      "width=${COLUMNS-}" indent=1 "history=$history" "utf8=$((${#sample} == 1))" "empty=$_prompt_empty" "modes=$modes" \
      "hooks=${PROMPT_COMMAND[*]-}" || ! _prompt_note_failure; }; then
    _prompt_failures=0
    _prompt_take_frame "${ran:+$_prompt_last_word}"
  else
    _prompt_left="${PWD//[![:print:]]/?} \$ " _prompt_continuation='> ' modes=''
  fi
  _prompt_show_vi_mode "$modes"
  shopt -s promptvars
  return "$_prompt_status"
}

_prompt_note_failure() {
  _prompt_failures=$((_prompt_failures + 1)) _prompt_failed_in=$PWD
  _prompt_retry_at=$((SECONDS + (_prompt_failures > 7 ? 60 : 2 ** _prompt_failures / 4 + 1)))
}

prompt() {
  local toggled
  if [[ ${1-} == toggle && $# == 2 && $2 != -* ]]; then
    toggled=$(prompt toggle --print "$2") && export PROMPT_TOGGLED=$toggled
  else
    BUN_OPTIONS='' BUN_BE_BUN='' "$_prompt_executable" "$@"
  fi
}

# _prompt_setup EXECUTABLE CHANNEL RESIDENT PATIENCE. Safe to run twice.
_prompt_setup() {
  [[ $- == *i* ]] || return 0
  _prompt_executable=$1 _prompt_shell=bash _prompt_session=$$ _prompt_resident=$3 _prompt_patience=$4
  if [[ -z ${_prompt_channel-} ]]; then
    if [[ ${PROMPT_SESSION-} == "$$" ]]; then
      # This process was another shell before an exec, and that shell's resident is still watching it.
      _prompt_channel=${PROMPT_CHANNEL-}
      _prompt_tell quit
    else
      unset PROMPT_TOGGLED
    fi
    _prompt_channel=$2 _prompt_id=0 _prompt_started=0 _prompt_empty=0 _prompt_failures=0 _prompt_retry_at=0
    _prompt_left='\$ ' _prompt_continuation='> ' _prompt_running='' _prompt_reported='' _prompt_modes_shown=''
    _prompt_status=0 _prompt_failed_in='' _prompt_blank=''
  fi
  export PROMPT_SHELL=bash PROMPT_SESSION=$$ PROMPT_CHANNEL=$_prompt_channel VIRTUAL_ENV_DISABLE_PROMPT=1
  export -n PS0 PS1 PS2 PROMPT_COMMAND

  # The strings only refer to variables, so no name from the world is ever expanded.
  PS1='${_prompt_left}' PS2='${_prompt_continuation}'
  # PS0 is expanded as a command starts, so its arithmetic can note the time with no DEBUG trap.
  local start='${_prompt_blank:0:(_prompt_started = ${EPOCHREALTIME:+${EPOCHREALTIME//[!0-9]/} + 0 *} SECONDS * 1000000 + 1) * 0}'
  [[ ${PS0-} == *_prompt_started* ]] || PS0=${PS0-}$start'${_prompt_running}'

  [[ ${PROMPT_COMMAND[*]-} != *_prompt_precmd* ]] || return 0
  if _prompt_has 501; then
    # Each element of the array starts with $?, PIPESTATUS and $_ as the command left them.
    PROMPT_COMMAND[0]=${PROMPT_COMMAND[0]-}
    PROMPT_COMMAND+=('_prompt_capture "$_" && :; _prompt_precmd && :')
  else
    PROMPT_COMMAND='_prompt_capture "$_" && : "$_"'$'\n'${PROMPT_COMMAND-}$'\n_prompt_precmd && :'
  fi
  [[ -z $_prompt_resident ]] || _prompt_start || :
}
