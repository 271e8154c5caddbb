# Two underscores: unloading the prompt removes every function that begins with _prompt_.
__prompt_complete() {
  local -a specs
  if (( CURRENT == 2 )); then
    __prompt_completion_specs ''
    _describe command specs
    return
  fi
  if [[ $words[2] == config && $PREFIX != -* && $words[CURRENT-1] != --[^=]## ]]; then
    specs=(${(f)"$(${~words[1]} config-words -- "${(@Q)words[3,CURRENT-1]}" "$PREFIX" 2>/dev/null)"})
    # The name of a table is only the start of a key.
    compadd -S '' -- ${(M)specs:#*.}
    compadd -- ${specs:#*.}
    return
  fi
  __prompt_completion_specs $words[2]
  shift words
  (( CURRENT-- ))
  _arguments -S : $specs
}

# From a file in fpath this is the body of the completion function; from an rc file it has to register one.
if [[ $zsh_eval_context[-1] == loadautofunc || $funcstack[1] == _prompt ]]; then
  __prompt_complete "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
  compdef __prompt_complete prompt
fi
