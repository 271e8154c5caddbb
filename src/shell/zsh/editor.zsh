# While a line is edited: following vi modes, typed commands, the width, and whatever a widget has changed.

function _prompt_awaits_first {
  [[ $_prompt_request_fd != 0 && -z $_prompt_reply[id] ]]
}

# Tells the resident of a change within this prompt. empty=0 keeps magic enter from running again.
function _prompt_revise {
  if _prompt_awaits_first; then
    # No key waits for the resident to start. Its first reply brings a repaint, which sends the change.
    _prompt_is_stale=1
    return 0
  fi
  _prompt_columns=COLUMNS _prompt_revision=(keymap=$_prompt_keymap "typed=$_prompt_typed" width=$COLUMNS)
  _prompt_get_reply "$_prompt_revision[@]" empty=0 || :
}

# Requests the whole prompt again, since anything may have changed. Only the last command is as it was.
function _prompt_refresh {
  setopt local_options extended_glob
  local _prompt_unwritten=$_prompt_pending _prompt_left_folder=$_prompt_folder
  _prompt_folder=$PWD _prompt_columns=COLUMNS _prompt_jobs=${(%):-%j} _prompt_is_stale=0 _prompt_compared_state=() \
    _prompt_scanned=
  [[ -z $_prompt_wanted ]] || _prompt_collect_values
  _prompt_state=(
    "${(@)_prompt_state:#(directory|previous|stack|jobs|width|keymap|typed|empty|value:[^=]#)=*}"
    "directory=$PWD" "previous=$OLDPWD" "stack=${(pj:\x1f:)dirstack}" jobs=$_prompt_jobs width=$COLUMNS
    keymap=$_prompt_keymap "typed=$_prompt_typed" "$_prompt_values[@]"
  )
  _prompt_collect_environment
  _prompt_get_reply || :
  # The terminal has heard of the command's end already. It need only hear of a new folder.
  _prompt_pending=${_prompt_pending//$'\e]133;D;'<->$'\a'}
  [[ $_prompt_left_folder != "$PWD" ]] || _prompt_pending=$_prompt_unwritten
}

# Called from the prompt string, when zsh expands it again for someone else: after `zle reset-prompt`, Ctrl-L, a job's
# notice or a resize. No trap or widget is taken from the user.
function _prompt_on_expansion {
  (( ZSH_SUBSHELL == 0 )) || return 0
  local -i _prompt_busy=1
  if [[ $_prompt_reply[id] != "$_prompt_id" ]] && (( _prompt_request_fd )); then
    # The reply that is on its way brings a repaint.
    _prompt_is_stale=1
    return 0
  fi
  # Only a widget can see the mode. Many draw the prompt again just for that.
  (( ! $+KEYMAP )) || _prompt_follow_mode || :
  if (( COLUMNS != _prompt_columns )); then
    _prompt_revise
  elif [[ $WIDGET != zle-* && -z $funcstack[(r)zvm_select_vi_mode] ]]; then
    _prompt_refresh
  fi
  _prompt_apply
  # Reports of a new folder wait to be written.
  [[ -z $_prompt_pending ]] || _prompt_repaint_when_idle
  return 0
}

# Sets REPLY to the commands on the line that some segment waits for.
function _prompt_find_typed {
  setopt local_options extended_glob
  # This may run at each key, so a long paste is not read to its end.
  local line=$BUFFER[1,2000] word place=command
  local -a watched=(${=_prompt_reply[watch]}) found
  for word in ${(z)line}; do
    case $place:$word in
      ([a-z]##:(';'|'|'|'||'|'|&'|'&'|'&&'|'('|')'|'{'|'!'|']]'|'(('*'))')) place=command ;;
      (arguments:*) ;;
      (name:*) place=arguments ;;
      (command:([[:IDENT:]]##=*|-*|do|then|else|if|while|sudo|command|exec|env|time|watch|noglob|nohup|xargs)) ;;
      # The command counts, and so does the first word of its alias.
      (*) place=name found+=(${word:t} ${${(z)aliases[$word]}[(w)1]:t}) ;;
    esac
  done
  [[ $place == arguments ]] && _prompt_scanned=$line || _prompt_scanned=
  REPLY=${(j: :)${(ou)found:*watched}}
}

# Notes the vi mode, and revises the prompt for it. Fails if the mode is unchanged.
function _prompt_follow_mode {
  local _prompt_mode=insert
  if [[ $KEYMAP == (vicmd|viopp|visual) ]]; then
    _prompt_mode=normal _prompt_uses_vi=1
    # zsh-vi-mode keeps these two modes to itself.
    [[ $REGION_ACTIVE != 0 || $ZVM_MODE == (v|vl) ]] && _prompt_mode=visual
    [[ $ZVM_MODE == r ]] && _prompt_mode=replace
  elif (( _prompt_uses_vi )) && [[ $ZLE_STATE == *overwrite* ]]; then
    _prompt_mode=replace
  fi
  [[ $_prompt_mode != "$_prompt_keymap" ]] || return
  _prompt_keymap=$_prompt_mode
  # A reply from a process that has ended holds the prompt of every mode.
  (( $+_prompt_reply[left:$_prompt_mode] )) || _prompt_revise
}

function _prompt_follow_typed {
  local REPLY
  _prompt_find_typed
  [[ $REPLY != "$_prompt_typed" ]] || return 0
  _prompt_typed=$REPLY _prompt_needs_repaint=1
  _prompt_revise
}

# Runs after each key, within completion menus, and when the keymap changes.
function _prompt_on_redraw {
  [[ $CONTEXT == start && $_prompt_editing == 1 && $_prompt_can_repaint == 1 ]] || return 0
  _prompt_widgets_used[$LASTWIDGET]=
  # Of the keys that were typed while the shell started, only the last needs handling.
  (( _prompt_id == 1 )) && [[ $_prompt_reply[id] != 1 && $PENDING != 0 ]] && return 0
  # Most keys change nothing. Text added to a command's arguments starts no other command, unless it has an operator.
  [[ $KEYMAP == (main|viins) &&
    ( $_prompt_uses_vi == 0 || $_prompt_keymap == insert && $ZLE_STATE != *overwrite* ) &&
    $_prompt_needs_repaint == 0 &&
    $_prompt_spared_below == 0 &&
    -z $_prompt_answer_due &&
    ( -z $_prompt_reply[watch] ||
      -n $_prompt_scanned && $BUFFER == "$_prompt_scanned"* && $BUFFER != "$_prompt_scanned"*[\]\;\|\&\(\){\!$'\n']* ) &&
    $LASTWIDGET != *clear-screen &&
    $_prompt_folder == "$PWD" ]] && return 0

  local -i _prompt_busy=1 _prompt_is_urgent
  [[ -z $_prompt_answer_due ]] || _prompt_on_early_key
  (( ! _prompt_spared_below )) || _prompt_clear_spared
  _prompt_follow_mode && _prompt_is_urgent=1
  if [[ $_prompt_folder != "$PWD" ]]; then
    _prompt_refresh
    _prompt_is_urgent=1 _prompt_needs_repaint=1
  fi
  # After Ctrl-L the gap above the prompt goes.
  if [[ $LASTWIDGET == *clear-screen ]]; then
    _prompt_widgets_used=()
    (( _prompt_at_top )) || _prompt_at_top=1 _prompt_is_urgent=1
  fi
  [[ -z $_prompt_reply[watch] ]] || _prompt_follow_typed
  # A hook cannot tell whether a menu is open, so only what no menu does is drawn from here.
  (( ! _prompt_needs_repaint )) || _prompt_repaint_when_idle
  (( ! _prompt_is_urgent )) || _prompt_show
  return 0
}

# Gives zle the keys that it would miss of those typed as the shell started.
function _prompt_restore_keys {
  local keys=$_prompt_kept_keys key
  unset _prompt_kept_keys
  # Linux holds an early Ctrl-D as the end of an empty line, which turns into a NUL once zle has the terminal.
  if [[ -z $keys ]]; then
    while read -t 0 -k 1 key && keys+=$key && [[ $key == $'\0' ]]; do :; done
    [[ $keys != $'\0'* || $keys == *[^$'\0'] ]] || keys=$'\C-d'
  fi
  [[ -z $keys ]] || zle -U -- $keys
}

function _prompt_on_line_init {
  if [[ $CONTEXT != start ]]; then
    [[ $CONTEXT != cont ]] || _prompt_entered=
    return 0
  fi
  # Either one shows that Ctrl-C ended the last line.
  if (( ! _prompt_prepared || $precmd_functions[(I)_prompt_decoy] )); then
    _prompt_resume_after_interrupt
  fi
  _prompt_editing=1 _prompt_prepared=0 _prompt_has_asked=0
  (( ! (_prompt_is_typed_ahead || $+_prompt_kept_keys) )) || _prompt_restore_keys
  # A job may have ended since it was counted, or the terminal's background have changed.
  (( (! _prompt_jobs || _prompt_jobs == ${(%):-%j}) && ! $+_prompt_reply[asks] )) || _prompt_repaint_when_idle
  [[ $KEYMAP != vicmd ]] || _prompt_on_redraw
}
