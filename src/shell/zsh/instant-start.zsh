# Takes the terminal, once the instant prompt is drawn and its functions are defined.

() {
  local input output errors
  exec {input}<&0 {output}>&1 {errors}>&2
  _prompt_instant+=(input $input output $output errors $errors)
}
_prompt_hold_terminal
_prompt_hear_questions
typeset -ga zshexit_functions=(_prompt_end_instant $zshexit_functions)
# Unlike a hook, this cannot be dropped by a plugin. The second command lets the trap see that it is over.
sched +0 '_prompt_hand_over; :'

# zsh tells of an exec only through a DEBUG trap. In a function that needs no watching, the trap takes itself away, and
# `arm` sets it again on the way out. Both are read under the user's options.
_prompt_instant[arm]='[[ -z "${_prompt_instant_mark-}" || -n "${functions[TRAPDEBUG]-}" ]] || trap "${_prompt_instant[trap]}" DEBUG'
_prompt_instant[trap]='if [[ -z "${_prompt_instant_mark-}" ]]; then
  trap - DEBUG
elif [[ "$ZSH_DEBUG_CMD" == _prompt_deferred=* || "$ZSH_DEBUG_CMD" == ?builtin?" "?emulate* ]]; then
  (( 1 ))  # our own script, which is long and slow to search
elif [[ "${funcstack[1]-}" == read ]]; then
  (( 1 ))  # our function, which looks for itself
elif [[ -n "${_prompt_instant[lent_at]-}" || "$ZSH_EVAL_CONTEXT" == *shfunc* ||
  "$ZSH_DEBUG_CMD" == *"exec "* || "$ZSH_DEBUG_CMD" == *"builtin read "* || "$ZSH_DEBUG_CMD" == */dev/std* ]] &&
  ! _prompt_watch_instant "$ZSH_DEBUG_CMD"; then
  trap - DEBUG
  [[ -o posix_traps ]] || trap "${_prompt_instant[arm]}" EXIT
fi'
trap $_prompt_instant[arm] EXIT
