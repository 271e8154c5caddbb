# Drawing the prompt again, so that nothing changes that the line editor holds or shows.
# Any widget of our own would become the last one, and so end a chain of kills, yanks or searches. zsh does not
# count .reset-prompt, so that is called directly.

# Sets `editor` to the state of the line editor. Outside a widget, only a trap can see that.
function _prompt_look_at_editor {
  trap 'editor=(context "$CONTEXT" widget "$WIDGET" last "$LASTWIDGET" length $#BUFFER rows "$BUFFERLINES" history "$HISTNO" pending $(( PENDING + KEYS_QUEUED_COUNT )))' EXIT
}

# Has zle draw what is due, as it does after any trap. Unlike `zle -R`, that keeps the line of an incremental search.
function _prompt_flush {
  # One trap does not run within another, such as that for Ctrl-C.
  if [[ $ZSH_EVAL_CONTEXT == *trap* || -n $funcstack[(r)TRAP*] ]]; then
    zle -R
  else
    trap '(( 1 ))' EXIT
  fi
}

function _prompt_repaint_when_idle {
  _prompt_needs_repaint=1
  (( ! _prompt_repaint_fd )) || return 0
  sysopen -r -o cloexec -u _prompt_repaint_fd /dev/null && zle -F $_prompt_repaint_fd _prompt_on_idle
}

function _prompt_cancel_idle_repaint {
  (( _prompt_repaint_fd )) || return 0
  zle -F $_prompt_repaint_fd
  exec {_prompt_repaint_fd}<&-
  _prompt_repaint_fd=0
}

function _prompt_on_idle {
  local -i _prompt_busy=1
  {
    _prompt_cancel_idle_repaint
    _prompt_repaint
  } always {
    (( TRY_BLOCK_INTERRUPT <= 0 )) || _prompt_wake_editor
  }
}

# Repaints while zle waits for a key. With a menu or a question open, which that would wipe, it waits for the next key.
function _prompt_repaint {
  (( _prompt_editing && _prompt_can_repaint )) || return 0
  if (( _prompt_is_stale || _prompt_jobs != ${(%):-%j} )) && [[ $_prompt_reply[id] == "$_prompt_id" ]]; then
    _prompt_refresh
  fi
  local -A editor
  local REPLY
  _prompt_look_at_editor
  [[ $editor[context] == start ]] || return 0
  # On a line that no key has touched, the widget is that of the line before.
  if (( $editor[length] || $#_prompt_widgets_used )); then
    _prompt_classify_widget $editor[widget]
    _prompt_needs_repaint=1
    [[ $REPLY == question ]] && return 0
    # zsh's own completion tells us of a single match, which opens nothing.
    [[ $REPLY == list && ! ( $widgets[$editor[widget]] == *:_main_complete && $_lastcomp[nmatches] == 1 ) ]] && return 0
  fi
  # zsh-syntax-highlighting 0.7 drops the colour of a suggestion once that is drawn. A widget has just run, so ours ends no chain.
  if [[ $editor[last] == autosuggest-suggest && -n $_ZSH_AUTOSUGGEST_LAST_HIGHLIGHT ]]; then
    zle -N _prompt_colour_suggestion
    zle _prompt_colour_suggestion
  fi
  _prompt_show idle
  (( ! $+_prompt_reply[asks] )) || _prompt_ask_background
}

function _prompt_colour_suggestion {
  region_highlight=(${region_highlight:#$_ZSH_AUTOSUGGEST_LAST_HIGHLIGHT} $_ZSH_AUTOSUGGEST_LAST_HIGHLIGHT)
}

# Sets REPLY to what a widget may draw below the line: a list, a question, a message or nothing. zsh does not say what is
# there, so a function is judged by its code.
function _prompt_classify_widget {
  REPLY=$_prompt_widget_draws[$1]
  [[ -z $REPLY ]] || return 0
  setopt local_options extended_glob
  local completes='*(complet|menu|list-|-list)*'
  _prompt_read_widget $1
  if [[ $widgets[$1] == completion:* || $1 == $~completes || $REPLY == *'zle '[._a-z-]#(complet|menu-|list-)* ]]; then
    REPLY=list
  elif [[ $REPLY == *'zle -R'(c|)' '[\"\'\$[:alpha:]]* ]]; then
    REPLY=question
  elif [[ $1 == (|.)(what-cursor-position|describe-key-briefly|where-is) || $REPLY == *'zle -M'* ]]; then
    REPLY=message
  else
    REPLY=nothing
  fi
  _prompt_widget_draws[$1]=$REPLY
}

# Draws the prompt again if it has changed. The argument is "idle" when no key is being handled.
function _prompt_show {
  local drawn_left=$_prompt_left drawn_right=$_prompt_right
  _prompt_needs_repaint=0 _prompt_segments_changed=0
  _prompt_apply
  # While a key is being handled the line may be ending, and a message would be drawn over; it waits.
  if [[ $1 == idle && -n $_prompt_pending ]]; then
    # Lines of text take the prompt's place, and zle draws it again below them.
    [[ $_prompt_pending != *$'\n'* ]] || zle -I
    print -rn -- $_prompt_pending
    _prompt_pending=
    _prompt_flush
  fi
  [[ $drawn_left == "$_prompt_left" && $drawn_right == "$_prompt_right" ]] && (( ! _prompt_segments_changed )) && return 0
  if _prompt_may_have_text_below && _prompt_keeps_its_height $drawn_left; then
    _prompt_redraw_above
  else
    _prompt_redraw
  fi
}

# Each reset moves the cursor up to the prompt's first line. A second, with no drawing between, would erase output.
function _prompt_redraw {
  _prompt_spared_below=0
  _prompt_flush
  zle .reset-prompt
  if (( _prompt_at_top )); then
    # Clearing from the top left corner would have tmux keep the old drawing in its scrollback.
    local REPLY _prompt_clearing=$'\e[C\e[J\r\e[K'
    zle -T tc _prompt_clear_own_rows
  fi
  _prompt_flush
}

function _prompt_may_have_text_below {
  local widget REPLY
  for widget in ${(k)_prompt_widgets_used}; do
    _prompt_classify_widget $widget
    [[ $REPLY == message ]] && return 0
    # A single match is not listed.
    [[ $REPLY == list && $_lastcomp[nmatches] != [01] ]] && return 0
  done
  return 1
}

# Whether the prompt has as many rows as the one given, with a row for each line.
function _prompt_keeps_its_height {
  [[ $PS1 == *_prompt_left* && $PS1 != *$'\n'* && ${1//[^$'\n']} == "${_prompt_left//[^$'\n']}" ]] || return
  local line both=$1$'\n'$_prompt_left
  for line in ${(f)${(S)both//\%\{*\%\}}}; do
    (( ${(m)#line} <= COLUMNS )) || return
  done
}

# zle starts a repaint by clearing the rest of the screen. This has it clear only the rows that it draws again.
function _prompt_redraw_above {
  local -A editor
  local REPLY row_down=$'\e[B\e[2K' row_up=$'\e[A'
  _prompt_look_at_editor
  local -i rows=$editor[rows]
  local -i more_rows=$(( ${#_prompt_left//[^$'\n']} + rows - 1 ))
  local _prompt_clearing=$'\e[2K'
  repeat $more_rows _prompt_clearing+=$row_down
  repeat $more_rows _prompt_clearing+=$row_up
  zle .reset-prompt
  zle -T tc _prompt_clear_own_rows
  _prompt_flush
  _prompt_look_at_editor
  # The line wraps in another way now, and has run into the text or left a gap above it.
  if (( $editor[rows] != rows )); then
    _prompt_redraw
    return 0
  fi
  # An empty message makes zle clear below the line when that ends, as it would have.
  zle -M ''
  _prompt_flush
  _prompt_spared_below=1 _prompt_history_line=$editor[history]
}

# Stands in for the next terminal code that zle writes.
function _prompt_clear_own_rows {
  zle -Tr tc
  REPLY=$_prompt_clearing
}

# zle has forgotten that a list is there, so we clear it after the keys that would have.
function _prompt_clear_spared {
  [[ $LASTWIDGET == *(kill-line|kill-whole-line|kill-buffer|open-line*) || $HISTNO != "$_prompt_history_line" ]] || return 0
  _prompt_spared_below=0 _prompt_widgets_used=()
  zle -Rc
}
