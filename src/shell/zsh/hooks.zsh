# Before each prompt and each command: the shell's state goes out, and a reply goes on the screen.
# Each statement costs two system calls, so assignments that run at every prompt are joined into one.

# The usual placeholder may have been saved for another terminal.
typeset -g _prompt_dumb_placeholder='%~ %# '

# Gathers the environment and the named folders as fields. Its locals have our prefix, for this reason:
# a local, here or in a caller, hides the exported variable of its name, such as the `name` of a Nix shell.
function _prompt_collect_environment {
  setopt local_options no_multibyte
  local _prompt_name _prompt_fields=$'\0environment=1'
  # The pattern picks exported scalars, integers and floats. A NUL inside a value would end its field.
  for _prompt_name in ${(k)parameters[(R)[sif]*-export*]}; do
    _prompt_fields+=$'\0$'$_prompt_name=${${(P)_prompt_name}//$'\0'}
  done
  for _prompt_name in ${(k)nameddirs}; do _prompt_fields+=$'\0~'$_prompt_name=${nameddirs[$_prompt_name]//$'\0'}; done
  _prompt_environment=$_prompt_fields _prompt_last_summary=
}

# One expansion of all the variables is far quicker than a loop over them, and enough to tell that none has changed.
# Within another expansion, zsh would go through its parameters twice.
# PWD and OLDPWD are in the state too, so that a cd need not gather the rest again.
function _prompt_update_environment {
  local _prompt_summary
  _prompt_summary=\$${(kpj:\x1f$:)parameters[(R)[sif]*-export*]:#(OLD|)PWD} \
    _prompt_summary+=${(e)_prompt_summary}${(pj:\x1f:)${(kv)nameddirs}}
  if [[ $_prompt_summary != "$_prompt_last_summary" ]]; then
    _prompt_collect_environment
    _prompt_last_summary=$_prompt_summary
  fi
}

# Sets $? for the command that follows.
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

# Sets the PROMPT_SEGMENT_ variables. Each is taken out of the reply, so that it counts as changed only once.
function _prompt_set_segment_variables {
  local _prompt_name
  for _prompt_name in ${(k)_prompt_reply[(I)PROMPT_SEGMENT_*]}; do
    [[ -o prompt_bang ]] && _prompt_reply[$_prompt_name]=${_prompt_reply[$_prompt_name]//\!/!!}
    typeset -g $_prompt_name=$_prompt_reply[$_prompt_name]
    unset "_prompt_reply[$_prompt_name]"
    _prompt_segments_changed=1
  done
}

function _prompt_note_problem {
  if [[ $_prompt_reply[problem] != "$_prompt_reported" ]]; then
    _prompt_reported=$_prompt_reply[problem]
    _prompt_pending+=${_prompt_reported:+prompt: $_prompt_reported$'\n'}
  fi
}

# Sets the variables that the prompt strings refer to. With no reply for this prompt, the placeholder stands in.
function _prompt_apply {
  if [[ $_prompt_reply[id] == "$_prompt_id" ]]; then
    _prompt_left=${_prompt_reply[left:$_prompt_keymap]-$_prompt_reply[left]} \
      _prompt_right=${_prompt_reply[right:$_prompt_keymap]-$_prompt_reply[right]} \
      _prompt_continuation=$_prompt_reply[continuation]
    _prompt_set_segment_variables
  elif (( _prompt_id == 1 && $#_prompt_first )); then
    _prompt_use_first
  else
    _prompt_left=$_prompt_init[placeholder] _prompt_right= _prompt_continuation='> '
    [[ $TERM != dumb ]] || _prompt_left=$_prompt_dumb_placeholder
  fi
  # Another hook may have removed or replaced the trap, as direnv's does at each prompt.
  (( ! $+_prompt_reply[transient] )) || _prompt_catch_interrupt
  (( _prompt_at_top )) || _prompt_left=$_prompt_reply[gap]$_prompt_left
  # Under this option, a single ! would be drawn as the history number.
  if [[ -o prompt_bang ]]; then
    _prompt_left=${_prompt_left//\!/!!} _prompt_right=${_prompt_right//\!/!!}
    _prompt_continuation=${_prompt_continuation//\!/!!}
  fi
  _prompt_note_problem
}

# The resident looks for changed files while we gather the state. A folder just left may be a dead mount, so it is
# not looked at. Only a check with an id gets a reply, which we want only if the last reply could be drawn again.
function _prompt_start_check {
  if [[ $_prompt_request_fd != 0 && $_prompt_folder == "$PWD" ]]; then
    if [[ $_prompt_reply[id] == "$_prompt_id" &&
      -z $_prompt_revision &&
      -z $_prompt_buffer ]] &&
      (( ${_prompt_duration:-0} < ${_prompt_reply[reusable]:-0} )); then
      _prompt_check_id=$(( ++_prompt_id )) _prompt_previous_state="$_prompt_compared_state"
    fi
    syswrite -o $_prompt_request_fd $'\0@check\0'${_prompt_check_id:+id=$_prompt_check_id}$'\0@end\0' && _prompt_checked=1
  fi
}

function _prompt_begin_line {
  _prompt_keymap=insert _prompt_typed= _prompt_scanned= _prompt_entered= _prompt_revision=() _prompt_widgets_used=() \
    _prompt_needs_repaint=0 _prompt_is_stale=0 _prompt_spared_below=0 _prompt_prepared=1 _prompt_can_repaint=1
  [[ -o zle && -n ${(%):-%E} ]] || _prompt_can_repaint=0
  [[ -o prompt_cr ]] || (( _prompt_editing )) || _prompt_leave_partial_line
  (( ! _prompt_is_typed_ahead )) || _prompt_look_for_keys
}

# Gathers the fields of the request. A reply can be reused only while those in _prompt_compared_state are unchanged.
function _prompt_collect_state {
  _prompt_folder=$PWD _prompt_columns=COLUMNS _prompt_jobs=${(%):-%j} _prompt_compared_state=(
    status=$_prompt_status "pipestatus=$_prompt_pipes" jobs=$_prompt_jobs repaints=$_prompt_can_repaint
    width=$COLUMNS indent=${ZLE_RPROMPT_INDENT:-1} utf8=$(( $#_prompt_two_byte_letter == 1 ))
    "previous=$OLDPWD" "stack=${(pj:\x1f:)dirstack}" "hooks=$precmd_functions"
    "$_prompt_values[@]"
  ) _prompt_state=(
    "directory=$PWD" pid=$$ history=$HISTCMD empty=$_prompt_empty_enters
    duration=$_prompt_duration "command=${${_prompt_command_text[1,1000]}//$'\0'}" "$_prompt_last_outcome[@]"
    script=$_prompt_init[script] "saved=$_prompt_init[saved]" "launcher=$_prompt_init[launcher]"
    "$_prompt_compared_state[@]"
  )
}

# When nothing has changed on either side, the last reply stands. Any other reply stays in the buffer, for the next read.
function _prompt_try_reuse {
  if [[ -n $_prompt_check_id &&
    $_prompt_previous_state == "$_prompt_compared_state" &&
    $_prompt_environment == "$_prompt_sent_environment" ]]; then
    sysread -t 0.05 -i $_prompt_reply_fd _prompt_buffer || _prompt_buffer=
    if [[ $_prompt_buffer == unchanged$'\x1f'$_prompt_id$'\0' ]]; then
      _prompt_reply[id]=$_prompt_id _prompt_buffer= _prompt_reused=1 _prompt_pending+=$_prompt_reply[before]
    fi
  fi
}

# Has the first prompt saved for the next shell that starts as this one did, unless the user has written their own.
function _prompt_ask_to_save_first {
  _prompt_note_conditions
  [[ $PS1 == *_prompt_left* && $_prompt_can_repaint == 1 ]] || return 0
  _prompt_state+=(
    "conditions=$_prompt_first_key[conditions]" "cache=$_prompt_first_key[cache]" instant=${_prompt_instant_cache:+1}
  )
}

function _prompt_request {
  [[ -n $_prompt_reply[id] ]] || _prompt_ask_to_save_first
  # The placeholder is on the screen, so nothing need wait for the resident to start.
  if (( _prompt_id == 0 && _prompt_editing && _prompt_request_fd )); then
    _prompt_id=1
    # With no line waiting behind it, the reply can wait for what is nearly done, and so save a repaint.
    _prompt_send @prompt "$_prompt_state[@]" unhurried=$(( ! _prompt_is_typed_ahead ))
  elif _prompt_get_reply; then
    # The config has changed, and wants other values from the shell.
    if [[ $_prompt_reply[wants] != "$_prompt_wanted" ]]; then
      _prompt_collect_values
      _prompt_get_reply empty=0 redraw=1 "$_prompt_values[@]"
    fi
  fi
  # The state may be sent again for this prompt, which must not repeat a notification.
  _prompt_state+=(redraw=1)
}

# The work of the precmd hook. Once loaded, this also takes the place of the _prompt_prepare that drew the placeholder.
function _prompt_prepare _prompt_prepare_fully {
  # The steps share these.
  local _prompt_duration= _prompt_pipes= _prompt_two_byte_letter=$'\xc3\xa9' _prompt_checked _prompt_check_id \
    _prompt_previous_state _prompt_reused

  if (( _prompt_editing && ! _prompt_busy )); then
    # zsh-defer, and many a widget, run the hooks again while the line is still being edited.
    if zle; then
      _prompt_on_hooks_rerun
      return 0
    fi
    # Ctrl-C ended the last line.
    _prompt_editing=0
  fi

  _prompt_note_outcome "$@"
  [[ -n $_prompt_reply[reload] ]] && _prompt_reload
  [[ -n $_prompt_reply[wants] || -n $_prompt_wanted ]] && _prompt_collect_values
  _prompt_start_check
  _prompt_keep_hooks
  _prompt_begin_line
  _prompt_update_environment
  _prompt_collect_state
  _prompt_try_reuse
  [[ -n $_prompt_reused ]] || _prompt_request

  # Over the placeholder, it is a repaint that shows the reply.
  (( _prompt_id == 1 && _prompt_editing )) && return 0
  _prompt_apply
  [[ -n $_prompt_pending ]] || return 0
  print -rn -- $_prompt_pending
  _prompt_pending=
}

function _prompt_on_hooks_rerun {
  _prompt_keep_hooks
  _prompt_is_stale=1
  _prompt_repaint_when_idle
}

# The preexec hook.
# Takes the line as typed, and then, with its aliases expanded, in short and in full. The first may be empty.
function _prompt_preexec {
  setopt local_options extended_glob
  unset _prompt_left _prompt_right
  _prompt_at_top=0 _prompt_editing=0 _prompt_command_text=${3:-$1}
  # The screen is cleared if the last command on the line is clear or reset, with any flags.
  [[ ${2:-$1} == (*[\;\&]|)[[:space:]]#(clear|reset|tput (clear|reset))([[:space:]]##-[a-zA-Z]##)#[[:space:]]# ]] &&
    _prompt_at_top=1
  if [[ -n $_prompt_reply[running] ]]; then
    # A title has no use for more of the line than this.
    local line=${${1:-$2}[1,200]}
    print -rn -- ${_prompt_reply[running]//$'\x1d'/${(V)line}}
  fi
  # A resident that left while the shell was idle is back by the time the command ends.
  (( _prompt_request_fd || _prompt_failures )) || _prompt_start || :
  [[ -z $_prompt_on_return ]] || trap $_prompt_on_return EXIT
  _prompt_started=EPOCHREALTIME
  return 0
}

# The prompt strings fall back on this when no request has been sent, as when another hook failed before ours.
function _prompt_print {
  local -i last=$?
  local text output
  sysopen -r -u output <(_prompt_exec print "$@" --shell zsh --shell-pid $$ --path $PWD --status $last \
    --terminal-width $COLUMNS </dev/null)
  if ! sysread -s 65536 -t $_prompt_init[reply_timeout] -i $output text && (( ! $# )); then
    text=$_prompt_init[placeholder]
    [[ $TERM != dumb ]] || text=$_prompt_dumb_placeholder
  fi
  [[ -o prompt_bang ]] && text=${text//\!/!!}
  print -rn -- $text
}
