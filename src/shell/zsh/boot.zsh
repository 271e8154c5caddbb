# All that runs before the first prompt is drawn. The rest waits as text until it is needed. Safe to run twice.

function _prompt_setup {
  typeset -gA _prompt_init             # what `prompt init` passed: the executable, the placeholder and the settings
  typeset -gA _prompt_original         # the user's prompts and options, to put back on unloading
  typeset -gA _prompt_first            # the drawing that stands in until the first reply
  typeset -gi _prompt_id               # the number of the last request; 0 before the first
  typeset -gi _prompt_idle_fd          # always readable, so that zle calls us once the first prompt is drawn
  typeset -gi _prompt_is_typed_ahead   # whether the shell is still working through what was typed as it started
  typeset -gi _prompt_editing          # whether a line is being edited under our prompt
  typeset -gi _prompt_busy             # set, as a local, while we work within the line editor
  typeset -ga precmd_functions preexec_functions
  _prompt_init=("$@")
  if (( ! $#_prompt_original )); then
    _prompt_original=(PS1 "$PS1" RPS1 "${RPS1:-$RPROMPT}" PS2 "$PS2" venv "$VIRTUAL_ENV_DISABLE_PROMPT")
    _prompt_original+=(prompt_subst $options[prompt_subst] prompt_percent $options[prompt_percent])
  fi
  # Whichever of these is called first loads the deferred script, which defines it again.
  local name
  for name in _prompt_{prepare_fully,preexec,print,on_expansion,on_readable,on_request_closed,is_ours,unload}; do
    functions[$name]="_prompt_load; $name \"\$@\""
  done

  # Toggled segments belong to one shell, and not to those that it starts.
  [[ $PROMPT_SESSION == $$ ]] || unset PROMPT_TOGGLED
  export PROMPT_SHELL=zsh PROMPT_SESSION=$$ VIRTUAL_ENV_DISABLE_PROMPT=1
  # Custom commands written for Starship read these.
  export STARSHIP_SHELL=zsh STARSHIP_SESSION_KEY=${(r:16::0:)${:-$RANDOM$RANDOM$RANDOM$RANDOM}}
  # It tells us when someone else draws the prompt again.
  typeset -g _prompt_expansion_hook='_prompt_editing && ! _prompt_busy && _prompt_on_expansion()'
  # After an upgrade, the strings stay as the user has made them.
  (( $funcstack[(I)_prompt_reload] )) || _prompt_take_strings
  functions -M _prompt_on_expansion 0 0

  # A promptinit theme would set its own prompt again from these hooks.
  precmd_functions=(${precmd_functions:#prompt_${prompt_theme[1]:-:}_precmd})
  preexec_functions=(${preexec_functions:#(_prompt_preexec|prompt_${prompt_theme[1]:-:}_preexec)} _prompt_preexec)
  _prompt_place_hook
}

# The strings only refer to variables, so no name from the world is ever expanded.
function _prompt_take_strings {
  typeset -g +x PS1 PS2
  # The first part expands to nothing.
  PROMPT='${${:-$(('$_prompt_expansion_hook'))}+}${_prompt_left-$(_prompt_print)}'
  # The two names share a value, but each looks unset until it is assigned, and zsh-defer then empties it.
  RPROMPT='${_prompt_right-$(_prompt_print --right)}' RPS1=$RPROMPT
  PROMPT2='${_prompt_continuation-$(_prompt_print --continuation)}'
}

# Hooks such as direnv's change the environment, so ours goes after them. Those of kitty and Ghostty mark the prompt
# only from the last place, so it goes before these, and before any that are named.
function _prompt_place_hook {
  local last="(_ksi_*|_ghostty_*|${(j:|:)${(@b)argv}})"
  precmd_functions=(${precmd_functions:#(_prompt_precmd|$~last)} _prompt_precmd ${(M)precmd_functions:#$~last})
}

# Under NO_PROMPT_CR a prompt may start after other text, which a repaint would erase. A row of spaces wraps only then.
function _prompt_leave_partial_line {
  [[ -z ${(%):-%E} ]] || print -rn -- ${(l:COLUMNS:)}$'\r'
}

# With --start, the resident starts up while the larger part of the script is read.
function _prompt_load {
  # An emulation leaves these options as the user has them: the resident would run niced, and our variables name folders.
  local -a _prompt_emulation=(zsh -o no_aliases -o no_xtrace -o no_bg_nice -o no_auto_name_dirs -c)
  if (( _prompt_idle_fd )); then
    zle -F $_prompt_idle_fd
    exec {_prompt_idle_fd}<&-
    _prompt_idle_fd=0
  fi
  emulate $_prompt_emulation $_prompt_deferred[1]
  _prompt_declare
  [[ $1 != --start ]] || (( _prompt_request_fd )) || _prompt_start || :
  local _prompt_part
  for _prompt_part in $_prompt_deferred[2,-1]; do emulate $_prompt_emulation $_prompt_part; done
}

# Whether the first prompt may be drawn before any reply. Not with a problem to report, unless zle is running
# already; nor on a terminal where zsh cannot draw a prompt again in place, which is when %E expands to nothing.
function _prompt_may_defer {
  [[ $_prompt_id == 0 && $_prompt_idle_fd == 0 ]] &&
    [[ -o zle && -n ${(%):-%E} ]] &&
    { zle || [[ -n $_prompt_init[resident] && -z $_prompt_init[problem] ]] } &&
    zmodload zsh/zselect
}

function _prompt_use_first {
  typeset -g _prompt_left=$_prompt_first[left] _prompt_right=$_prompt_first[right]
  typeset -g _prompt_continuation=$_prompt_first[continuation]
}

# Notes whether a whole line, or Ctrl-D, has been typed ahead.
function _prompt_look_for_keys {
  local -a ready
  local -i descriptor
  (( ! $+_prompt_instant )) || descriptor=$_prompt_instant[input]
  _prompt_is_typed_ahead=0
  ! zselect -a ready -t 0 -r $descriptor || _prompt_is_typed_ahead=1
}

# The first prompt is a saved one or the placeholder, and waits for no process.
function _prompt_prepare {
  # A plugin runs the hooks again, from the line editor.
  (( _prompt_idle_fd )) && zle && return 0
  if ! _prompt_may_defer; then
    _prompt_prepare_fully "$@"
    return
  fi
  _prompt_recall_first || _prompt_first=(left "$_prompt_init[placeholder]" "${(@ps:\x1f:)_prompt_init[first]}")
  zle || _prompt_look_for_keys
  [[ -o prompt_cr ]] || zle || _prompt_leave_partial_line
  if (( _prompt_is_typed_ahead || $+_prompt_instant )); then
    # zle calls no handler while keys wait, and our hooks must see them. Under an instant prompt, nobody sees the delay.
    _prompt_request_first
    _prompt_editing=0
    _prompt_apply
    return 0
  fi
  _prompt_use_first
  if [[ -o prompt_bang ]]; then
    _prompt_left=${_prompt_left//\!/!!} _prompt_right=${_prompt_right//\!/!!}
  fi
  exec {_prompt_idle_fd}</dev/null
  zle -F $_prompt_idle_fd _prompt_on_first_idle
}

# Where init runs while a line is being edited, as in zinit's turbo mode, no precmd hook comes before the next line.
function _prompt_start_if_late {
  (( _prompt_id == 0 )) && zle || return 0
  _prompt_prepare 0 || :
  zle .reset-prompt
  # The plugin manager may reset it too, and two resets with no drawing between would erase output.
  zle -R
  [[ $ZSH_EVAL_CONTEXT == *sched* ]] && (( _prompt_idle_fd )) || return 0
  _prompt_replace_placeholder
  (( ! _prompt_request_fd )) || _prompt_await $_prompt_reply_fd || :
  _prompt_poll
}

# Starts the resident and sends the first request, without waiting for the reply.
function _prompt_request_first {
  local -i _prompt_busy=1
  _prompt_load --start
  _prompt_editing=1
  _prompt_prepare_fully 0 || :
  # Ctrl-C may come before the reply.
  (( ! $+_prompt_first[transient] )) || _prompt_catch_interrupt
}

# zle calls this as soon as the first prompt is drawn.
function _prompt_replace_placeholder {
  # zle may call a handler that another has just removed.
  (( _prompt_idle_fd )) || return 0
  local -i _prompt_busy=1
  {
    _prompt_request_first
    _prompt_prepared=0
    # A resident's reply brings the repaint. Without one, the reply is here already.
    (( _prompt_request_fd )) || _prompt_repaint
  } always {
    (( TRY_BLOCK_INTERRUPT <= 0 )) || _prompt_wake_editor
  }
}

# zle overlooks a Ctrl-C that comes during a handler, until some signal wakes it: that of a child's end will do.
function _prompt_wake_editor {
  : <(zselect -t 10)
}
