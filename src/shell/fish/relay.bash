# Run by fish, after exchange.bash. Prints the keys and values of the reply, each ended by NUL.
# EXECUTABLE SESSION CHANNEL, then a verb that has no reply, or RESIDENT REPLY_TIMEOUT PID ID FIELD…
_prompt_shell=fish _prompt_executable=$1 _prompt_session=$2 _prompt_channel=$3
if (($# == 4)); then
  _prompt_tell "$4"
  # The next prompt must not find a resident that is about to leave.
  [[ $4 != quit ]] || _prompt_remove_channel "$_prompt_channel"
else
  _prompt_resident=$4 _prompt_reply_timeout=$5 _prompt_pid=$6 _prompt_id=$7
  _prompt_exchange "${@:8}" && printf '%s\0' pid "$_prompt_pid" "${_prompt_reply[@]}" ''
fi
