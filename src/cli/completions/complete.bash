_prompt_complete() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]}
  local offer='' word
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then
    current=''
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if ((COMP_CWORD == 1)); then
    _prompt_completion_offer commands
  elif [[ $command == config && $previous != --?* && $current != -* ]]; then
    local words=()
    for word in "${COMP_WORDS[@]:2:COMP_CWORD-2}"; do
      if [[ $word != = ]]; then words[${#words[@]}]=$word; fi
    done
    offer=$("${COMP_WORDS[0]}" config-words -- ${words[@]+"${words[@]}"} "$current" 2>/dev/null | tr '\n' ' ')
  elif ! _prompt_completion_offer "$command $previous"; then
    if [[ $current == -* ]]; then
      _prompt_completion_offer "$command flags"
    else
      _prompt_completion_offer "$command operands"
    fi
  fi

  COMPREPLY=()
  while IFS= read -r word; do
    COMPREPLY[${#COMPREPLY[@]}]=$word
  done < <(
    case $offer in
      '<files>') compgen -f -- "$current" ;;
      '<folders>') compgen -d -- "$current" ;;
      *) IFS=' ' compgen -W "$offer" -- "$current" ;;
    esac
  )
  # Bash 3.2 has no compopt, and quotes no file name.
  if [[ $offer == '<'* ]]; then compopt -o filenames 2>/dev/null; fi
  # The name of a table is only the start of a key.
  if [[ $command == config && ${COMPREPLY[0]-} == *. ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}

complete -F _prompt_complete prompt
