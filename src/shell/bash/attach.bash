# Our place in PROMPT_COMMAND, PS0 and PS1, which terminals, plugins and the user all rewrite.
#
# PROMPT_COMMAND stays a string if it was one: much code appends to it as text, and VS Code wraps only its first
# element and takes whatever runs after that for a command of the user's.

# A redirection that changes nothing. Its word notes how the last command ended, which leaves $?, PIPESTATUS and $_ as
# they are and sets no DEBUG trap off. The start time is the index, so that a note left unread is not taken for the next.
# Of $_, which can be a whole script, it keeps enough to know "clear".
_prompt_capture='2>&"${_prompt_stderr#"${_prompt_seen[_prompt_started]:=$?/${PIPESTATUS[@]}/${_::6}}"}"'

# PS0 is expanded as a command starts, so its arithmetic can note the time with no DEBUG trap.
# The arithmetic is the length of a slice of an empty string, so nothing is printed. Without EPOCHREALTIME it uses SECONDS.
_prompt_timer='${_prompt_blank:0:(_prompt_started = ${EPOCHREALTIME:+${EPOCHREALTIME//[^0-9]/} + 0 *} SECONDS * 1000000 + 1) * 0}'

# A whole prompt from one process, for when our hook has not run.
_prompt_alone='$(_prompt_print_alone "$?" \j 2>/dev/null)'

# Expands like _prompt_alone, and from 5.1 puts a hook in PROMPT_COMMAND. Both subscripts are there only to print nothing.
_prompt_rescue=$_prompt_alone'${_prompt_read_only[$(_prompt_may_hook; echo $?)]-${_prompt_discard[${PROMPT_COMMAND[99]:=_prompt_reattach $_prompt_id $_prompt_capture >&2 2>/dev/null}]-}}'

_prompt_print_alone() {
  (_prompt_exec print --shell bash --status "$1" --jobs "$2" --path "$PWD" --terminal-width "${COLUMNS-}") || printf '$ '
}

# Whether PROMPT_COMMAND can be set. Declaring a local fails if the variable is read-only.
_prompt_may_hook() {
  local PROMPT_COMMAND
} 2>/dev/null

# PS1 only refers to variables, so no name from the world is ever expanded. The hook sets _prompt_left and clears
# _prompt_started: if it has not, something has replaced PROMPT_COMMAND, and the last prompt must not be drawn again.
_prompt_take_ps1() {
  local otherwise
  otherwise=$_prompt_alone
  ! _prompt_bash_at_least 501 || otherwise='${_prompt_rescue@P}'
  PS1='${_prompt_left[_prompt_started]-'$otherwise'}'
}

# A PS1 is left alone if it wraps ours, or is built from shell_variables.
_prompt_keep_ps1() {
  [[ ${PS1-} == *_prompt_left* || ${PS1-} == *PROMPT_SEGMENT_* ]] || _prompt_take_ps1
}

# Hooks in front of ours change $? and PIPESTATUS, so the capture goes around the element that holds us. If none
# does, a plugin in the first element calls us. The count is limited, since other code may insist on being first too.
_prompt_keep_capture() {
  _prompt_checked=${PROMPT_COMMAND[*]-}
  [[ -z ${BP_PIPESTATUS-} && -z ${BLE_VERSION-} ]] && ((_prompt_captures < 8)) || return 0
  local index holder
  holder=0
  for index in "${!PROMPT_COMMAND[@]}"; do
    [[ ${PROMPT_COMMAND[index]} != *"$_prompt_entry"* ]] || holder=$index
  done
  case ${PROMPT_COMMAND[holder]-} in '' | "$_prompt_entry"* | $'{ \n'*) return 0 ;; esac
  _prompt_captures=$((_prompt_captures + 1))
  _prompt_may_hook && _prompt_set_element "$holder" $'{ \n'"${PROMPT_COMMAND[holder]}"$'\n} '"$_prompt_capture"
}

# Runs at each prompt, since anything loaded later may have changed these.
_prompt_keep_strings() {
  shopt -s promptvars
  [[ ${PS0-} == *_prompt_started* ]] || PS0=${PS0-}$_prompt_timer'${_prompt_running}'
  _prompt_keep_ps1
  # bash-preexec runs its functions before us. Ghostty's would wrap another PS1, and bring it back at each command.
  [[ -z ${BP_PIPESTATUS-} || ${precmd_functions[*]-} == *_prompt_keep_ps1* ]] ||
    precmd_functions=(_prompt_keep_ps1 ${precmd_functions[@]+"${precmd_functions[@]}"})
  # Another bash would find names in them that it does not have.
  export -n PS0 PS1 PS2 PROMPT_COMMAND
}

# Sets an element of PROMPT_COMMAND. The first takes no subscript, which would turn a string into an array.
_prompt_set_element() {
  if (($1 == 0)); then PROMPT_COMMAND=$2; else PROMPT_COMMAND[$1]=$2; fi
}

# Sets _prompt_entry to our text in PROMPT_COMMAND, which calls the function named and goes on with the second argument.
# What it prints goes where the prompt goes, and a set -x trace nowhere.
_prompt_make_entry() {
  _prompt_entry="{ $1 $$.$_prompt_entries \"\$_\"${2-}; } $_prompt_capture >&2 2>/dev/null"
}

# Adds our hook after those that are there, so as to see what one such as direnv's does to the environment.
_prompt_add_entry() {
  [[ -z $_prompt_entry || "${PROMPT_COMMAND[*]-} ${__vsc_original_prompt_command[*]-}" != *"$_prompt_entry"* ]] || return 0
  local last index earlier tail
  last=0
  # From 5.1 it may be an array, with gaps.
  if _prompt_bash_at_least 501; then
    for index in "${!PROMPT_COMMAND[@]}"; do last=$index; done
  fi
  earlier=${PROMPT_COMMAND[last]-}
  _prompt_entries=$((_prompt_entries + 1))
  # The && keeps set -e and an ERR trap away from the status that the hook hands on.
  _prompt_make_entry _prompt_hook ' && : "$_"'
  # bash-preexec takes whatever runs after these for a command of the user's.
  for tail in "${__bp_install_string-}" __bp_interactive_mode ''; do
    [[ -z $tail || $earlier != *"$tail" ]] || break
  done
  if [[ -n $tail ]]; then
    _prompt_set_element "$last" "${earlier%"$tail"}$_prompt_entry"$'\n'"$tail"
  elif [[ ${PROMPT_COMMAND-} == *__vsc_prompt_cmd* ]] && declare -F __vsc_prompt_cmd_original >/dev/null; then
    # So does VS Code, which is given ours as if it had found it there.
    __vsc_original_prompt_command+=$'\n'$_prompt_entry
    [[ $PROMPT_COMMAND == *_cmd_original* ]] || PROMPT_COMMAND=${PROMPT_COMMAND/__vsc_prompt_cmd/__vsc_prompt_cmd_original}
  elif [[ -n $_prompt_debug_trap && -n $earlier && $earlier != *_prompt_hook* ]]; then
    # So may any DEBUG trap, but it does not see inside a function.
    _prompt_earlier=$earlier
    _prompt_make_entry _prompt_hook_after_earlier
    _prompt_set_element "$last" "$_prompt_entry"
  elif ((last > 0)); then
    PROMPT_COMMAND+=("$_prompt_entry")
  else
    PROMPT_COMMAND=${earlier:+$earlier$'\n'}$_prompt_entry
  fi
  # Appending "; more" to nothing is a syntax error.
  [[ -n ${PROMPT_COMMAND-} ]] || PROMPT_COMMAND=:
}

# Our prompt command. Only the newest entry acts, since a plugin may have kept an older one. Returns the last status.
_prompt_hook() {
  # set -x may trace to a descriptor of its own, and set -a would export all that we assign.
  [[ $- != *[ax]* ]] || ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 404)) || { local - && set +ax; }
  local "_prompt_outcome=${_prompt_seen[_prompt_started]-0//}"
  [[ $1 != "$$.$_prompt_entries" ]] || _prompt_precmd || :
  return "${_prompt_outcome%%/*}"
}

_prompt_hook_after_earlier() {
  eval "$_prompt_earlier" 2>&1
  _prompt_hook "$1" || :
}

# The hook that PS1 adds. Takes the number of the last prompt: if there has been another, our entry is still there.
_prompt_reattach() {
  unset 'PROMPT_COMMAND[99]'
  ((_prompt_id == $1)) || return 0
  _prompt_add_entry
  _prompt_hook "$$.$_prompt_entries" || :
}
