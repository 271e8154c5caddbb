# Before each prompt and each command: the shell's state goes out, and a reply goes on the screen.

# A local, here or in a caller, hides the exported variable of its name, such as the `name` of a Nix shell.
function _prompt_collect_environment {
  setopt local_options no_multibyte
  local _prompt_name _prompt_fields=$'\0environment=1'
  # A NUL inside a value would end its field.
  for _prompt_name in ${(k)parameters[(R)[sif]*-export*]}; do
    _prompt_fields+=$'\0$'$_prompt_name=${${(P)_prompt_name}//$'\0'}
  done
  for _prompt_name in ${(k)nameddirs}; do _prompt_fields+=$'\0~'$_prompt_name=${nameddirs[$_prompt_name]//$'\0'}; done
  _prompt_environment=$_prompt_fields
}

function _prompt_return {
  return $1
}

# The values of [zsh.NAME] segments. Functions and prompt escapes see the status of the last command.
function _prompt_collect_values {
  local _prompt_name _prompt_kind _prompt_source _prompt_value
  _prompt_wanted=$_prompt_reply[wants]
  _prompt_values=()
  for _prompt_name _prompt_kind _prompt_source in "${(@ps:\x1e:)_prompt_wanted}"; do
    _prompt_value=
    case $_prompt_kind in
      (function) (( $+functions[$_prompt_source] )) &&
        _prompt_value=$(_prompt_return $_prompt_status; $_prompt_source </dev/null 2>/dev/null) ;;
      (variable) [[ $_prompt_source == *[^[:IDENT:]]* ]] || _prompt_value=${(P)_prompt_source} ;;
      (prompt) _prompt_return $_prompt_status; print -v _prompt_value -rPn -- $_prompt_source 2>/dev/null ;;
      (*) continue ;;
    esac
    _prompt_values+=("value:$_prompt_name=${_prompt_value//$'\0'}")
  done
}

# Sets the variables that the prompt strings refer to. With no reply for this prompt, the placeholder stands in.
function _prompt_apply {
  local name
  if [[ $_prompt_reply[id] == "$_prompt_id" ]]; then
    _prompt_left=${_prompt_reply[left:$_prompt_keymap]-$_prompt_reply[left]}
    _prompt_right=${_prompt_reply[right:$_prompt_keymap]-$_prompt_reply[right]}
    _prompt_continuation=$_prompt_reply[continuation]
    for name in ${(k)_prompt_reply[(I)PROMPT_SEGMENT_*]}; do
      [[ -o prompt_bang ]] && _prompt_reply[$name]=${_prompt_reply[$name]//\!/!!}
      typeset -g $name=$_prompt_reply[$name]
      unset "_prompt_reply[$name]"
      _prompt_segments_changed=1
    done
  else
    _prompt_left=$_prompt_known[placeholder] _prompt_right= _prompt_continuation='> '
  fi
  (( _prompt_traps_checked || ! $+_prompt_reply[transient] )) || _prompt_catch_interrupt
  (( _prompt_at_top )) || _prompt_left=$_prompt_reply[gap]$_prompt_left
  if [[ -o prompt_bang ]]; then
    _prompt_left=${_prompt_left//\!/!!} _prompt_right=${_prompt_right//\!/!!}
    _prompt_continuation=${_prompt_continuation//\!/!!}
  fi
  if [[ $_prompt_reply[problem] != "$_prompt_reported" ]]; then
    _prompt_reported=$_prompt_reply[problem]
    _prompt_pending+=${_prompt_reported:+prompt: $_prompt_reported$'\n'}
  fi
}

# Once loaded, this also takes the place of the _prompt_prepare that drew the placeholder.
function _prompt_prepare _prompt_prepare_fully {
  local _prompt_duration= _prompt_pipes= _prompt_sample=$'\xc3\xa9'
  if (( _prompt_started )); then
    _prompt_duration=$(( (EPOCHREALTIME - _prompt_started) * 1000 )) _prompt_pipes=${3+${(j: :)@[2,-1]}}
    _prompt_status=$1 _prompt_started=0 _prompt_empty_enters=0
  else
    # No command ran, so the status of the one before is not shown again.
    (( _prompt_status = 0, _prompt_at_top &= ! _prompt_id ))
    (( _prompt_empty_enters = _prompt_line_was_empty ? _prompt_empty_enters + 1 : 0 ))
  fi
  [[ -n $_prompt_reply[reload] ]] && _prompt_reload
  [[ -z $_prompt_reply[wants]$_prompt_wanted ]] || _prompt_collect_values
  # The resident looks for changed files while the rest is gathered. A folder just left may be a dead mount.
  local _prompt_checked _prompt_reusable_in
  if [[ $_prompt_requests != 0 && $_prompt_state[1] == "directory=$PWD" ]]; then
    [[ $_prompt_reply[id]$_prompt_revision$_prompt_buffer == "$_prompt_id" ]] &&
      (( ${_prompt_duration:-0} < ${_prompt_reply[reusable]:-0} && ++_prompt_id )) &&
      _prompt_reusable_in=$_prompt_state[5,-1]
    syswrite -o $_prompt_requests $'\0@check\0'${_prompt_reusable_in:+id=$_prompt_id}$'\0@end\0' && _prompt_checked=1
  fi

  _prompt_line_was_empty=0 _prompt_columns=COLUMNS _prompt_keymap=insert _prompt_typed= _prompt_held=0
  _prompt_revision=() _prompt_prepared=1
  (( _prompt_installed )) || _prompt_install
  # Hooks such as direnv's change the environment, so this one goes last.
  [[ $precmd_functions[-1] == _prompt_precmd ]] || precmd_functions=(${precmd_functions:#_prompt_precmd} _prompt_precmd)

  _prompt_collect_environment
  # A reusable reply outlasts a change in the duration, the history number and the count of empty lines.
  _prompt_state=(
    "directory=$PWD" duration=$_prompt_duration history=$HISTCMD empty=$_prompt_empty_enters
    status=$_prompt_status "pipestatus=$_prompt_pipes" jobs=${(%):-%j} width=$COLUMNS
    indent=${ZLE_RPROMPT_INDENT:-1} utf8=$(( $#_prompt_sample == 1 ))
    "stack=${(pj:\x1f:)dirstack}" "hooks=$precmd_functions" script=$_prompt_known[script] "saved=$_prompt_known[saved]"
    "$_prompt_values[@]"
  )
  if [[ $_prompt_reusable_in == "$_prompt_state[5,-1]" && $_prompt_environment == "$_prompt_sent_environment" ]] &&
    sysread -t 0.05 -i $_prompt_replies _prompt_buffer && [[ $_prompt_buffer == unchanged$'\x1f'$_prompt_id$'\0' ]]; then
    # The last reply stands. Any other answer stays in the buffer, for the next read.
    _prompt_reply[id]=$_prompt_id _prompt_buffer= _prompt_pending+=$_prompt_reply[before]
  elif (( _prompt_id == 0 && _prompt_editing && ! _prompt_requests )) && _prompt_start; then
    # The placeholder is on the screen, and nothing waits for the resident to start.
    _prompt_id=1
    _prompt_send @prompt "$_prompt_state[@]"
  elif _prompt_ask && [[ $_prompt_reply[wants] != "$_prompt_wanted" ]]; then
    _prompt_collect_values
    _prompt_ask empty=0 "$_prompt_values[@]"
  fi
  (( _prompt_id == 1 && _prompt_editing )) && return 0
  _prompt_apply
  [[ -n $_prompt_pending ]] || return 0
  print -rn -- $_prompt_pending
  _prompt_pending=
}

function _prompt_preexec {
  setopt local_options extended_glob
  unset _prompt_left _prompt_right
  _prompt_at_top=0 _prompt_editing=0
  [[ ${2:-$1} == (*[\;\&]|)[[:space:]]#(clear|reset|tput (clear|reset))([[:space:]]##-[a-zA-Z]##)#[[:space:]]# ]] &&
    _prompt_at_top=1
  if [[ -n $_prompt_reply[running] ]]; then
    local line=${${1:-$2}[1,200]}
    print -rn -- ${_prompt_reply[running]//$'\x1d'/${(V)line}}
  fi
  # A resident that left while the shell was idle is back by the time the command ends.
  (( _prompt_requests || _prompt_failures )) || _prompt_start || :
  _prompt_started=EPOCHREALTIME
  return 0
}

# The prompt strings fall back on this when no reply has been asked for, as when another hook failed before ours.
function _prompt_print {
  local -i last=$?
  local text output
  sysopen -r -u output <(_prompt_exec print "$@" --shell zsh --path $PWD --status $last --terminal-width $COLUMNS </dev/null)
  sysread -s 65536 -t 0.6 -i $output text || (( $# )) || text=$_prompt_known[placeholder]
  [[ -o prompt_bang ]] && text=${text//\!/!!}
  print -rn -- $text
}
