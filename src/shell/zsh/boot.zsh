# All that runs before the first prompt is drawn. The rest waits as text until it is needed. Safe to run twice.

function _prompt_setup {
  typeset -gA _prompt_known _prompt_before
  typeset -ga precmd_functions preexec_functions
  typeset -gi _prompt_id _prompt_idle _prompt_columns=COLUMNS
  _prompt_known=("$@")
  if (( ! $#_prompt_before )); then
    _prompt_before=(PS1 "$PS1" RPS1 "$RPS1" PS2 "$PS2" venv "$VIRTUAL_ENV_DISABLE_PROMPT")
    _prompt_before+=(prompt_subst $options[prompt_subst] prompt_percent $options[prompt_percent])
  fi
  local name
  for name in _prompt_{prepare_fully,preexec,print,on_resize,is_ours,unload}; do
    functions[$name]="_prompt_load; $name \"\$@\""
  done

  [[ $PROMPT_SESSION == $$ ]] || unset PROMPT_TOGGLED
  export PROMPT_SHELL=zsh PROMPT_SESSION=$$ VIRTUAL_ENV_DISABLE_PROMPT=1
  # The strings only refer to variables, so no name from the world is ever expanded.
  typeset -g +x PS1 PS2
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
  if (( _prompt_idle )); then
    zle -F $_prompt_idle
    exec {_prompt_idle}<&-
    _prompt_idle=0
  fi
  emulate zsh -o no_aliases -o no_xtrace -o no_bg_nice -o no_auto_name_dirs -c $_prompt_rest[1]
  _prompt_declare
}

# The first prompt is the placeholder, and zle calls the handler as soon as that is drawn. A line typed ahead, or a message
# to show, makes it wait for a real reply instead.
function _prompt_prepare {
  local -a ready
  if (( _prompt_id || _prompt_idle )) || [[ ! -o zle || -z $_prompt_known[resident] || -n $_prompt_known[problem] ]] ||
    ! zmodload zsh/zselect || zselect -a ready -t 0 -r 0; then
    _prompt_prepare_fully "$@"
    return
  fi
  typeset -g _prompt_left=$_prompt_known[placeholder] _prompt_right=
  [[ -o prompt_bang ]] && _prompt_left=${_prompt_left//\!/!!}
  exec {_prompt_idle}</dev/null
  zle -F $_prompt_idle _prompt_on_first_idle
}

function _prompt_on_first_idle {
  _prompt_load
  _prompt_editing=1
  _prompt_prepare_fully 0 || :
  _prompt_prepared=0
  (( _prompt_requests )) || zle _prompt_repaint -- idle
}
