# All that runs before the first prompt is drawn. The rest waits as text until it is needed. Safe to run twice.

function _prompt_setup {
  typeset -gA _prompt_init             # what `prompt init` passed: the executable, the placeholder and the settings
  typeset -gA _prompt_original         # the user's prompts and options, to put back on unloading
  typeset -gi _prompt_id               # the number of the last request; 0 before the first
  typeset -gi _prompt_idle_fd          # always readable, so that zle calls us once the first prompt is drawn
  typeset -gi _prompt_columns=COLUMNS  # the width that the prompt was made for
  typeset -ga precmd_functions preexec_functions
  _prompt_init=("$@")
  if (( ! $#_prompt_original )); then
    _prompt_original=(PS1 "$PS1" RPS1 "$RPS1" PS2 "$PS2" venv "$VIRTUAL_ENV_DISABLE_PROMPT")
    _prompt_original+=(prompt_subst $options[prompt_subst] prompt_percent $options[prompt_percent])
  fi
  # Whichever of these is called first loads the deferred script, which defines it again.
  local name
  for name in _prompt_{prepare_fully,preexec,print,on_resize,is_ours,unload}; do
    functions[$name]="_prompt_load; $name \"\$@\""
  done

  # Toggled segments belong to one shell, and not to those that it starts.
  [[ $PROMPT_SESSION == $$ ]] || unset PROMPT_TOGGLED
  export PROMPT_SHELL=zsh PROMPT_SESSION=$$ VIRTUAL_ENV_DISABLE_PROMPT=1
  # The strings only refer to variables, so no name from the world is ever expanded.
  typeset -g +x PS1 PS2
  # The first part expands to nothing. It is there to call _prompt_on_resize when the width has changed.
  PROMPT='${${:-$((COLUMNS == _prompt_columns || _prompt_on_resize()))}+}${_prompt_left-$(_prompt_print)}'
  RPROMPT='${_prompt_right-$(_prompt_print --right)}'
  PROMPT2='${_prompt_continuation-$(_prompt_print --continuation)}'
  functions -M _prompt_on_resize 0 0

  # A promptinit theme would set its own prompt again from these hooks.
  precmd_functions=(${precmd_functions:#(_prompt_precmd|prompt_${prompt_theme[1]:-:}_precmd)} _prompt_precmd)
  preexec_functions=(${preexec_functions:#(_prompt_preexec|prompt_${prompt_theme[1]:-:}_preexec)} _prompt_preexec)
}

# An emulation leaves these options as the user has them: the resident would run niced, and our variables name folders.
function _prompt_load {
  if (( _prompt_idle_fd )); then
    zle -F $_prompt_idle_fd
    exec {_prompt_idle_fd}<&-
    _prompt_idle_fd=0
  fi
  emulate zsh -o no_aliases -o no_xtrace -o no_bg_nice -o no_auto_name_dirs -c $_prompt_deferred[1]
  _prompt_declare
}

# A line typed ahead, or a message to show, makes the first prompt wait for a real reply.
function _prompt_may_defer {
  local -a typed_ahead
  [[ $_prompt_id == 0 && $_prompt_idle_fd == 0 ]] &&
    [[ -o zle ]] &&
    [[ -n $_prompt_init[resident] ]] &&
    [[ -z $_prompt_init[problem] ]] &&
    zmodload zsh/zselect &&
    ! zselect -a typed_ahead -t 0 -r 0
}

# The first prompt is the placeholder, and zle calls the handler as soon as that is drawn.
function _prompt_prepare {
  if ! _prompt_may_defer; then
    _prompt_prepare_fully "$@"
    return
  fi
  typeset -g _prompt_left=$_prompt_init[placeholder] _prompt_right=
  [[ -o prompt_bang ]] && _prompt_left=${_prompt_left//\!/!!}
  exec {_prompt_idle_fd}</dev/null
  zle -F $_prompt_idle_fd _prompt_on_first_idle
}

function _prompt_on_first_idle {
  _prompt_load
  _prompt_editing=1
  _prompt_prepare_fully 0 || :
  _prompt_prepared=0
  # A resident answers later, and its reply brings the repaint. Without one, the reply is here already.
  (( _prompt_request_fd )) || zle _prompt_repaint -- idle
}
