# Run by fish, after exchange.bash: EXECUTABLE PID CHANNEL, then "quit", "rest" or the arguments of _prompt_exchange.
_prompt_executable=$1 _prompt_shell=fish _prompt_session=$2 _prompt_channel=$3
shift 3
if (($# == 1)); then
  _prompt_tell "$1"
elif _prompt_exchange "$@"; then
  _prompt_split_reply
  printf '%s\0' "${_prompt_frame[@]}"
fi
