# Run by fish 3, after answer.bash, since fish cannot read with a deadline. Arguments: LACKS_STATUS, and then one of:
#   ask MILLISECONDS   Ask, unless keys are waiting, and print when the answer is due.
#   hear DUE START     Read the rest of the answer. Print whether there was one, LACKS_STATUS, the colour and the keys.
[[ -n $EPOCHREALTIME && -t 0 ]] || exit
_prompt_lacks_status=$1
if [[ $2 == ask ]]; then
  read -t 0 && exit
  if [[ -n $1 ]]; then printf '\033]11;?\a'; else printf '\033]11;?\a\033[5n'; fi >/dev/tty || exit
  _prompt_set_due "$3"
  echo "$_prompt_due"
else
  _prompt_due=$3 _prompt_heard=$4
  [[ -z $4 ]] || _prompt_set_due 500
  _prompt_quiet_terminal || exit
  _prompt_hear_answer
  command -p stty "$_prompt_modes"
  _prompt_split_answer
  printf '%s\0' "$?" "$_prompt_lacks_status" "$_prompt_colour" "$_prompt_keys"
fi
