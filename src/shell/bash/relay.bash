# Run by fish and Nushell, after exchange.bash. Prints the keys and values of the reply, each ended by NUL.
# Arguments: SHELL EXECUTABLE SESSION CHANNEL, then a verb that has no reply, or RESIDENT REPLY_TIMEOUT PID ID @VERB FIELD…
_prompt_shell=$1 _prompt_executable=$2 _prompt_session=$3 _prompt_channel=$4
if (($# == 5)); then
  _prompt_send_verb "$5"
  # The next prompt must not find a resident that is about to leave.
  [[ $5 != quit ]] || _prompt_remove_channel "$_prompt_channel"
else
  _prompt_resident=$5 _prompt_reply_timeout=$6 _prompt_pid=$7 _prompt_id=$8
  _prompt_exchange "${@:9}" &&
    printf '%s\0' pid "$_prompt_pid" channel "$_prompt_channel" executable "$_prompt_executable" "${_prompt_reply[@]}" ''
fi
