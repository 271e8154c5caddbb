# The few functions that must see or change the user's own options. They are read under those options and aliases.
# Commands are quoted, so that no alias replaces them.

# Each turns set -x off, which lasts until it returns. The || keeps a ZERR trap out of it.
function _prompt_precmd {
  { 'builtin' 'set' '+x' '--' "$?" "${pipestatus[@]}"; } 2>'/dev/null'
  _prompt_prepare "$@" || 'builtin' ':'
  'builtin' 'setopt' 'no_local_options' 'prompt_subst' 'prompt_percent'
  [[ -z "${_prompt_on_return-}" || -o posix_traps ]] || 'builtin' 'trap' "$_prompt_on_return" 'EXIT'
  # promptinit may run later in the rc file, or from a deferred plugin, and replace our function.
  (( _prompt_id > 2 )) || _prompt_define_command
}

# Where init ran from the line editor, as under zsh-defer, its options were local and no hook has set them since.
function _prompt_on_first_idle {
  { 'builtin' 'set' '+x'; } 2>'/dev/null'
  if [[ ! -o prompt_subst ]]; then
    'builtin' 'setopt' 'no_local_options' 'prompt_subst' 'prompt_percent'
    'builtin' 'zle' '.reset-prompt'
    'builtin' 'zle' '-R'
  fi
  _prompt_replace_placeholder || 'builtin' ':'
  [[ -z "${_prompt_on_return-}" || -o posix_traps ]] || 'builtin' 'trap' "$_prompt_on_return" 'EXIT'
}

# promptinit has a function named prompt too, before or after us: it keeps its theme names and flags.
function _prompt_define_command {
  [[ "${functions[prompt]-}" != *_prompt_command* ]] || 'builtin' 'return' 0
  [[ -z "${functions[prompt]-}" ]] || functions[_prompt_themes]="${functions[prompt]}"
  function prompt {
    { 'builtin' 'set' '+x'; } 2>'/dev/null'
    if _prompt_is_ours "$@"; then
      _prompt_command "$@"
    elif [[ "$1" == -* ]]; then
      _prompt_themes "$@"
    else
      prompt_plugin_unload
      'prompt' "$@"
    fi
  }
}

function prompt_plugin_unload {
  _prompt_unload
  'builtin' 'setopt' 'no_local_options'
  options[prompt_subst]="${_prompt_original[prompt_subst]}" options[prompt_percent]="${_prompt_original[prompt_percent]}"
  'builtin' 'unfunction' 'prompt'
  [[ -z "${functions[_prompt_themes]-}" ]] || functions[prompt]="${functions[_prompt_themes]}"
  'builtin' 'unfunction' '-m' '_prompt_*' 'prompt_plugin_unload'
  'builtin' 'unset' '-m' '_prompt_*'
}

_prompt_define_command
'builtin' 'setopt' 'prompt_subst' 'prompt_percent'
_prompt_start_if_late
