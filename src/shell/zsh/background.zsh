# Asking the terminal for its background, under background = "terminal".
#
# The question goes out once the prompt is drawn and the editor is idle, and a key binding takes the answer. So a key
# that is typed in reply to the prompt comes after the answer. Only one that was on its way already can overtake it.

typeset -g _prompt_answer_due       # until when an answer is awaited; empty if none is
typeset -gi _prompt_has_asked       # whether the question has gone out on this line
typeset -gi _prompt_has_answered    # whether the terminal has ever answered
typeset -gi _prompt_knows_colour    # whether it has ever told its colour
typeset -gi _prompt_lacks_status    # whether it answers with the colour alone
typeset -gi _prompt_unanswered      # questions in a row that got no answer

# Runs in _prompt_repaint, which has set `editor`.
function _prompt_ask_background {
  (( ! _prompt_has_asked && ! _prompt_answer_due && _prompt_unanswered <= _prompt_has_answered )) || return 0
  # Any other widget may be waiting for a key of its own, as a search or a menu does.
  [[ -z ${${(k)_prompt_widgets_used}:#(.|)(self-insert|magic-space|accept-line|autosuggest-*|)} ]] || return 0
  [[ $editor[pending] == 0 ]] || return 0
  local keymap
  zle -N _prompt_on_answer
  for keymap in main emacs viins vicmd; do
    bindkey -M $keymap '\e]11;' _prompt_on_answer '\e[0n' _prompt_on_answer
  done
  # Ctrl-D and Ctrl-C can overtake the answer too.
  (( ${${zshexit_functions[(I)_prompt_hear_answer]}:-0} )) || zshexit_functions+=(_prompt_hear_answer)
  _prompt_catch_interrupt
  # A terminal that does not tell its colour still reports its status, so nothing waits for it in vain.
  local question=$'\e]11;?\a'
  (( _prompt_lacks_status )) || question+=$'\e[5n'
  _prompt_has_asked=1 _prompt_answer_due=$(( EPOCHREALTIME + (_prompt_has_answered ? 3 : 0.5) ))
  { print -rn -- $question >/dev/tty } 2>/dev/null
}

function _prompt_on_answer {
  _prompt_answer_due=$(( EPOCHREALTIME + 0.5 ))
  _prompt_hear_answer $KEYS
}

# After a key that has overtaken the answer. Plain typing goes on, but any other key may lead to a search, a menu or a
# vi command, which would take the answer for keys.
function _prompt_on_early_key {
  [[ $KEYMAP == (main|emacs|viins) && $KEYS == [[:print:]] ]] && (( EPOCHREALTIME < _prompt_answer_due )) || _prompt_hear_answer
}

# Reads the rest of the answer, given its start, and hands any keys among it back to the editor.
function _prompt_hear_answer {
  (( _prompt_answer_due && ZSH_SUBSHELL == 0 )) || return 0
  local heard=$1 key colour start=$'\e]11;' end=$'(\a|\e\\\\)' report=$'\e[0n'
  local -F due=_prompt_answer_due seconds_left
  until [[ $heard == *$report || ( $_prompt_lacks_status == 1 && $heard == *$start*$~end ) ]]; do
    (( (seconds_left = due - EPOCHREALTIME) > 0 )) || break
    read -s -k 1 -t $seconds_left key || continue
    heard+=$key
    # With a short KEYTIMEOUT, the answer's first byte may have been taken for the Escape key, and vi's `a` undoes that.
    if [[ $KEYS == $'\e' && $heard == (']11;'|'[0n') ]]; then
      heard=$'\e'$heard
      [[ $_prompt_keymap != insert ]] || heard=a$heard
    fi
    # An answer that has begun gets the time to end.
    [[ $heard != *$start* ]] || due=$(( EPOCHREALTIME + 0.5 ))
  done
  _prompt_answer_due=

  local keys=${heard%$report}
  if [[ $heard == *$start*$~end* ]]; then
    colour=${${heard#*$start}%%$~end*} keys=${(S)keys/$start*$~end}
    [[ $heard == *$report ]] || _prompt_lacks_status=1
  fi
  if [[ $keys != "$heard" ]]; then
    _prompt_has_answered=1 _prompt_unanswered=0
  else
    (( ++_prompt_unanswered ))
  fi
  zle || return 0
  [[ -z $keys ]] || zle -U -- $keys
  (( ! $+_prompt_in_trap )) || _prompt_wake_editor
  # A terminal that has told its colour may miss a question, and keeps that colour.
  [[ -n $colour ]] && _prompt_knows_colour=1
  [[ $colour != "$PROMPT_BACKGROUND" && ( -n $colour || $_prompt_knows_colour == 0 ) ]] || return 0
  export PROMPT_BACKGROUND=$colour
  _prompt_is_stale=1
  _prompt_repaint_when_idle
}
