# Questions that the rc file asks while the instant prompt holds its output, and so would hide them.

# Puts a function in front of the read builtin. Unlike the DEBUG trap, it costs other commands nothing, at any depth.
function _prompt_hear_questions {
  # Oh My Zsh offers its update only if the output is a terminal, or this says that an instant prompt holds it.
  (( $+POWERLEVEL9K_INSTANT_PROMPT )) || typeset -g +x POWERLEVEL9K_INSTANT_PROMPT=prompt
  (( ! $+functions[read] )) || return 0
  # It has no locals, which would hide the variables that it is to set. Most calls read a file or a pipe.
  function read {
    [[ -z $_prompt_instant_mark || ! -c /dev/fd/0 && "$*" != *-*[kq]* ]] || _prompt_show_question "$@" || :
    builtin read "$@"
  }
}

function _prompt_stop_hearing_questions {
  [[ $POWERLEVEL9K_INSTANT_PROMPT != prompt ]] || unset POWERLEVEL9K_INSTANT_PROMPT
  [[ $functions[read] != *_prompt_show_question* ]] || unfunction read
}

# Takes the arguments of a read. If it waits for the user's answer, shows the question and gives the terminal back.
function _prompt_show_question {
  local flags=${(j::)${(M)argv:#-[a-zA-Z]*}} has_prompt=${(M)argv:#*\?*}
  [[ $flags != *[pzcln]* && ( $flags != *u* || "$*" == *u(| )0* ) ]] || return
  local -i reads_terminal
  [[ -t 0 || $flags == *[kq]* && $flags != *u* ]] && reads_terminal=1
  (( reads_terminal )) || [[ /dev/fd/0 -ef /dev/null ]] || return
  # What a subshell takes out of the file is lost with it, unless it is shown.
  (( ZSH_SUBSHELL == 0 || reads_terminal || $#has_prompt )) || return
  _prompt_collect_held
  if [[ -z $has_prompt ]]; then
    local last_line=${${_prompt_instant[earlier]%$'\n'}##*$'\n'}
    [[ -n $_prompt_instant[earlier] ]] || return
    # It may have been given no terminal on purpose, so there must be a sign of a question.
    (( reads_terminal )) || [[ $_prompt_instant[earlier] != *$'\n' || $last_line == *\?* ]] || return
  fi
  # With a time limit, it may be the terminal that is to answer.
  [[ -z $_prompt_instant[is_drawn] || $flags == *t* ]] || _prompt_keep_keys
  _prompt_erase_instant || :
  # What the rc file has redirected stays so.
  [[ ! /dev/fd/0 -ef /dev/null ]] || exec <&$_prompt_instant[input]
  [[ ! /dev/fd/1 -ef /dev/fd/$_prompt_instant[held] ]] || exec >&$_prompt_instant[output]
  [[ ! /dev/fd/2 -ef /dev/fd/$_prompt_instant[held] ]] || exec 2>&$_prompt_instant[errors]
  # The shell itself will erase the drawing again, from the saved position.
  (( ZSH_SUBSHELL == 0 )) || print -rnu $_prompt_instant[output] -- $'\e7'
}

# Keys that were typed at the instant prompt are no answer. They are set aside for the first line.
function _prompt_keep_keys {
  (( ZSH_SUBSHELL == 0 )) || return 0
  local key
  while builtin read -s -t 0 -k 1 key; do typeset -g _prompt_kept_keys=$_prompt_kept_keys${key/$'\0'/$'\C-d'}; done
}
