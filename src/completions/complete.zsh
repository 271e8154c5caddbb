_prompt_complete() {
  local -a specs
  if (( CURRENT == 2 )); then
    _prompt_completion_specs ''
    _describe command specs
    return
  fi
  _prompt_completion_specs $words[2]
  shift words
  (( CURRENT-- ))
  _arguments -S : $specs
}

# From a file in fpath this is the body of the completion function; from an rc file it has to register one.
if [[ $zsh_eval_context[-1] == loadautofunc || $funcstack[1] == _prompt ]]; then
  _prompt_complete "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
  compdef _prompt_complete prompt
fi
