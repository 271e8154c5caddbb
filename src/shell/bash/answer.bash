# Reading the terminal's answer about its background, for bash and for fish 3. It needs bash 5, for the clock.
#
# The question is followed by one for the terminal's status. A terminal that does not tell its colour still answers
# that, so nothing waits for it in vain.
#
# The caller has these variables:
#   _prompt_heard         what has been read: the answer, and any keys that came before it
#   _prompt_due           until when to read, in microseconds
#   _prompt_lacks_status  whether the terminal answers with the colour alone
#   _prompt_modes         the terminal's modes, to put back
#   _prompt_colour        the colour that was heard
#   _prompt_keys          the keys that were heard

# Stops the echo, and has Ctrl-C and its like read as keys, so that nothing ends the hook before the modes are put back.
_prompt_quiet_terminal() {
  _prompt_modes=$(command -p stty -g) && command -p stty -echo -icanon min 1 time 0 intr undef quit undef susp undef
}

_prompt_set_due() {
  _prompt_due=$((${EPOCHREALTIME//[^0-9]/} + $1 * 1000))
}

_prompt_has_heard_all() {
  [[ $_prompt_heard == *$'\033[0n' ]] || [[ -n $_prompt_lacks_status && $_prompt_heard == *$'\033]11;'*[$'\a\\\\'] ]]
}

# Reads up to the end of the answer. Fails if it is due first.
_prompt_hear_answer() {
  local left byte LC_ALL
  LC_ALL=C
  until _prompt_has_heard_all; do
    left=$((_prompt_due - ${EPOCHREALTIME//[^0-9]/}))
    ((left > 0)) || return 1
    printf -v left %d.%06d $((left / 1000000)) $((left % 1000000))
    IFS= read -r -d '' -n 1 -t "$left" byte || return 1
    _prompt_heard+=$byte
    # An answer that has begun gets the time to end.
    [[ $_prompt_heard != *$'\033]11;'* ]] || _prompt_set_due 500
  done
}

# Sets _prompt_colour and _prompt_keys. Fails if there was no answer at all.
_prompt_split_answer() {
  local rest
  _prompt_colour='' _prompt_keys=${_prompt_heard%$'\033[0n'}
  if [[ $_prompt_keys == *$'\033]11;'*[$'\a\\\\']* ]]; then
    [[ $_prompt_keys != "$_prompt_heard" ]] || _prompt_lacks_status=1
    rest=${_prompt_keys#*$'\033]11;'}
    _prompt_colour=${rest%%[$'\a\033']*} _prompt_keys=${_prompt_keys%%$'\033]11;'*}${rest#*[$'\a\\\\']}
  fi
  [[ $_prompt_keys != "$_prompt_heard" ]] || set -- unanswered
  # As in the terminal's own buffer, Ctrl-C drops what was typed before it.
  _prompt_keys=${_prompt_keys##*$'\003'}
  (($# == 0))
}
