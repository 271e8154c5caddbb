# While a line is edited: repaints, vi modes, typed commands, resizing, and collapsing the finished prompt.

# A repaint would wipe a completion list or menu, so it waits for the next key that is not a completion.
function _prompt_repaint {
  _prompt_needs_repaint=1
  if [[ -n $BUFFER ]]; then
    [[ $widgets[$WIDGET] == completion:* ]] && return 0
    [[ $WIDGET == *(complet|menu|list-)* ]] && return 0
  fi
  _prompt_show "$@"
}

# Draws the prompt again if it has changed. The argument is "idle" when no key is being handled.
function _prompt_show {
  _prompt_needs_repaint=0
  [[ $CONTEXT == start ]] && (( _prompt_editing )) || return 0
  local drawn=$_prompt_left$'\0'$_prompt_right
  _prompt_segments_changed=0
  _prompt_apply
  # While a key is being handled the line may be ending, and a message would be drawn over; it waits for the next prompt.
  if [[ $1 == idle ]]; then
    # Lines of text take the prompt's place, so it must be drawn again below them.
    if [[ $_prompt_pending == *$'\n'* ]]; then
      zle -I && drawn=
    fi
    print -rn -- $_prompt_pending
    _prompt_pending=
  fi
  [[ $drawn == "$_prompt_left"$'\0'"$_prompt_right" ]] && (( ! _prompt_segments_changed )) && return 0
  zle .reset-prompt
  zle -R
  return 0
}

# empty=0 keeps magic enter from running again.
function _prompt_revise {
  _prompt_revision=(keymap=$_prompt_keymap "typed=$_prompt_typed" width=$COLUMNS)
  _prompt_get_reply "$_prompt_revision[@]" empty=0 || :
}

# A widget has changed the folder, and no precmd hook runs for that.
function _prompt_follow_folder {
  _prompt_state=("directory=$PWD" "${(@)_prompt_state:#(directory|empty|width)=*}" width=$COLUMNS)
  _prompt_folder=$PWD _prompt_compared_state=()
  _prompt_keymap=insert _prompt_typed= _prompt_revision=() _prompt_needs_repaint=1
  _prompt_collect_environment
  _prompt_get_reply || :
}

# Sets REPLY to the commands on the line that some segment waits for.
function _prompt_find_typed {
  setopt local_options extended_glob
  local word
  local -a watched=(${=_prompt_reply[watch]}) found
  local -i at_command=1
  # This runs at each key, so a long paste is not read to its end.
  for word in ${(z)BUFFER[1,2000]}; do
    case $word in
      (';'|'|'|'||'|'|&'|'&'|'&&'|'('|'{'|'!'|do|then|else|if|while) at_command=1 ;;
      ([[:IDENT:]]##=*|-*|sudo|command|exec|env|time|watch|noglob|nohup|xargs) ;;
      (*)
        # The command counts, and so does the first word of its alias.
        (( at_command )) && found+=(${word:t} ${${(z)aliases[$word]}[(w)1]:t})
        at_command=0 ;;
    esac
  done
  REPLY=${(j: :)${(ou)found:*watched}}
}

function _prompt_find_keymap { # inline
  if [[ $KEYMAP == (vicmd|viopp|visual) ]]; then
    keymap=normal _prompt_uses_vi=1
    (( REGION_ACTIVE )) && keymap=visual
  elif (( _prompt_uses_vi )) && [[ $ZLE_STATE == *overwrite* ]]; then
    keymap=replace
  else
    keymap=insert
  fi
}

function _prompt_on_redraw {
  [[ $CONTEXT == start && $_prompt_editing == 1 ]] || return 0
  # Most keys change nothing.
  [[ $KEYMAP == main &&
    $_prompt_uses_vi == 0 &&
    $_prompt_needs_repaint == 0 &&
    -z $_prompt_reply[watch] &&
    $LASTWIDGET != *clear-screen &&
    $_prompt_folder == "$PWD" ]] && return 0

  [[ $_prompt_folder == "$PWD" ]] || _prompt_follow_folder
  local keymap REPLY=
  _prompt_find_keymap
  [[ -z $_prompt_reply[watch] ]] || _prompt_find_typed
  # After Ctrl-L the gap above the prompt goes.
  if [[ $LASTWIDGET == *clear-screen && $WIDGET != *accept-line ]] && (( ! _prompt_at_top )); then
    _prompt_at_top=1 _prompt_needs_repaint=1
  fi
  if [[ $keymap != "$_prompt_keymap" || $REPLY != "$_prompt_typed" ]]; then
    # A reply from a process that has ended holds the prompt of every mode.
    local -i has_mode=$+_prompt_reply[left:$keymap]
    [[ $REPLY == "$_prompt_typed" ]] || has_mode=0
    _prompt_keymap=$keymap _prompt_typed=$REPLY _prompt_needs_repaint=1
    (( has_mode )) || _prompt_revise
  fi
  (( _prompt_needs_repaint )) && zle _prompt_repaint
  return 0
}

function _prompt_on_line_init {
  [[ $CONTEXT == start ]] || return 0
  # Either one shows that Ctrl-C ended the last line.
  if (( ! _prompt_prepared || $precmd_functions[(I)_prompt_decoy] )); then
    _prompt_resume_after_interrupt
  fi
  _prompt_editing=1 _prompt_prepared=0
  [[ $KEYMAP != vicmd ]] || _prompt_on_redraw
}

function _prompt_resume_after_interrupt {
  local -i _prompt_at=$precmd_functions[(I)_prompt_decoy]
  # _prompt_on_interrupt added two hooks: the decoy, and precmd after it.
  (( _prompt_at )) && precmd_functions[_prompt_at,_prompt_at+1]=()
  # Ours may be the hook that zsh skips after a TRAPINT of the user's.
  (( ! _prompt_prepared && $+_prompt_left )) || return 0
  _prompt_editing=1
  _prompt_prepare_fully 0 || :
  zle .reset-prompt
}

# Leaves the prompt as it will stay in the scrollback.
function _prompt_collapse {
  [[ $CONTEXT == start ]] && (( _prompt_editing )) || return 0
  # A line typed ahead can end before the resident has started. It should not stay in the scrollback half drawn.
  if (( _prompt_id == 1 && _prompt_request_fd )) && [[ $_prompt_reply[id] != 1 ]]; then
    _prompt_await $_prompt_reply_fd && _prompt_show
  fi
  _prompt_editing=0
  # Tells the resident that later replies for this prompt are of no use now.
  [[ -z $_prompt_reply[more] ]] || _prompt_send @rest
  (( $+_prompt_reply[transient] )) || return 0
  [[ $_prompt_reply[id] == "$_prompt_id" ]] || return 0
  _prompt_left=$_prompt_reply[transient] _prompt_right=
  [[ -o prompt_bang ]] && _prompt_left=${_prompt_left//\!/!!}
  zle .reset-prompt
  zle -R
}

function _prompt_on_line_finish {
  [[ $CONTEXT == start ]] || return 0
  # Most lines leave it nothing to do, and a call costs time.
  if (( _prompt_id <= 1 || $+_prompt_reply[transient] || $#_prompt_reply[more] )); then
    _prompt_collapse || :
  fi
  _prompt_editing=0 _prompt_line_was_empty=$(( ! $#BUFFER ))
}

# Takes a temporary file, since a subshell would not list the traps of this shell.
function _prompt_has_interrupt_trap {
  trap >| $1
  [[ $(<$1) == *' INT'(|$'\n'*) ]]
}

# Ctrl-C ends a line without zle-line-finish. A TRAPINT function is kept and called; a trap command is left alone.
function _prompt_catch_interrupt {
  _prompt_traps_checked=1
  if (( $+functions[TRAPINT] )); then
    functions[_prompt_previous_interrupt]=$functions[TRAPINT]
  elif _prompt_has_interrupt_trap =(:) 2>/dev/null; then
    return
  fi
  functions[TRAPINT]='_prompt_on_interrupt "$@" || return $?'
}

function _prompt_on_interrupt {
  local -i result=$(( 128 + $1 ))
  if (( $+functions[_prompt_previous_interrupt] )); then
    _prompt_previous_interrupt "$@"
    result=$?
  fi
  if (( result )) && zle; then
    zle _prompt_collapse
    # The trap's return carries over into the first function before the next prompt: precmd, or else the decoy.
    [[ $CONTEXT != (start|cont) || $precmd_functions[1] == _prompt_decoy ]] ||
      precmd_functions=(_prompt_decoy precmd $precmd_functions)
  fi
  return result
}

# Does nothing, so that nothing is lost when zsh skips it.
function _prompt_decoy {
}

# Called from the prompt string, which zsh expands again after a resize: no trap is taken from the user.
function _prompt_on_resize {
  _prompt_columns=COLUMNS
  if (( _prompt_editing )); then
    _prompt_revise
    _prompt_apply
  fi
  return 0
}
