# Keeps to bash 3.2, where the time and the job count cost a process. The duration needs 4.4.

_ep_has() {
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= $1))
}

_ep_add_visible() {
  _ep_line+=$1
}

_ep_add_invisible() {
  _ep_line+=$'\001'$1$'\002'
}

# Decodes UTF-8 by hand, since bash knows no widths. _ep_widths holds pairs of a code point and the width from there on.
_ep_width() {
  local LC_ALL=C at byte code=0 awaited=0 low high
  _ep_out=${#1}
  [[ $1 == *[!\ -~]* ]] || return 0
  _ep_out=0
  for ((at = 0; at < ${#1}; at++)); do
    printf -v byte %d "'${1:at:1}"
    if (((byte &= 255) < 128)); then
      code=$byte awaited=0
    elif ((byte >= 192)); then
      awaited=$((1 + (byte >= 224) + (byte >= 240)))
      code=$((byte & (63 >> awaited)))
    else
      code=$((code << 6 | byte & 63)) awaited=$((awaited - 1))
    fi
    ((awaited <= 0)) || continue
    for ((low = 0, high = ${#_ep_widths[@]} / 2; high - low > 1; )); do
      if ((code < 16#${_ep_widths[(low + high) / 2 * 2]})); then high=$(((low + high) / 2)); else low=$(((low + high) / 2)); fi
    done
    _ep_out=$((_ep_out + _ep_widths[low * 2 + 1]))
  done
}

# `read` succeeds when it stops at a NUL or at the limit.
_ep_read_to_end() {
  ! IFS='' read -r -d '' -n 262144 _ep_out <"$1"
}

# PATTERN ZONE
_ep_clock() {
  [[ -z $2 ]] || local -x TZ=$2
  if _ep_has 402; then LC_ALL=C printf -v _ep_out "%($1)T" -1; else LC_ALL=C _ep_run '' date "+$1"; fi
}

_ep_count_jobs() {
  _ep_out='\j'
  if _ep_has 404; then _ep_out=${_ep_out@P}; else set -- $(jobs -pr) $(jobs -ps) && _ep_out=$#; fi
}

_ep_user_name() {
  _ep_out='\u'
  if _ep_has 404; then _ep_out=${_ep_out@P}; else _ep_out=${USER:-${LOGNAME:-$EUID}}; fi
}

# bash has no right prompt: the last line draws it, returns, and counts it as taking no room. _ep_cells is the right's.
_ep_attach_right() {
  local last=${_ep_left##*$'\n'} column
  _ep_width "$_ep_cells"
  column=$((_ep_columns - _ep_out))
  _ep_width "$_ep_left_cells"
  ((column < _ep_columns && _ep_out + 2 < column)) || return 0
  _ep_left=${_ep_left%"$last"}$'\001'$_ep_csi${column}G${_ep_right//[$'\001\002']/}$'\r\002'$last
}

_ep_capture() {
  _ep_status=$? _ep_pipes=("${PIPESTATUS[@]}")
  return "$_ep_status"
}

_ep_precmd() {
  local given=$_ep_status flags=${-//[!efu]/} IFS=$' \t\n' now=${EPOCHREALTIME:-${SECONDS}000000}
  set +efu
  _ep_duration='' _ep_keymap=insert _ep_columns=${COLUMNS:-80} _ep_indent=1
  if ((_ep_started)); then
    _ep_duration=$(((${now//[!0-9]/} - _ep_started) / 1000))
  elif _ep_has 404; then
    _ep_status=0 _ep_pipes=(0)
  fi
  [[ -z $_ep_gap_due ]] || echo
  _ep_gap_due=$_ep_adds_newline _ep_started=0
  { _ep_collect; _ep_compose; } 2>/dev/null
  [[ -z $flags ]] || set "-$flags"
  return "$given"
}

_ep_install() {
  [[ $- == *i* ]] || return 0
  shopt -s promptvars checkwinsize
  export VIRTUAL_ENV_DISABLE_PROMPT=1
  export -n PS0 PS1 PS2 PROMPT_COMMAND
  # The strings only refer to variables, so no name from the world is ever expanded.
  PS1='${_ep_left}' PS2='${_ep_continuation}'
  [[ ${PROMPT_COMMAND[*]-} != *_ep_precmd* ]] || return 0
  _ep_started=0 _ep_gap_due='' _ep_blank=''
  # PS0 is expanded as a command starts, so its arithmetic can note the time with no DEBUG trap.
  PS0=${PS0-}'${_ep_blank:0:(_ep_started = ${EPOCHREALTIME:+${EPOCHREALTIME//[!0-9]/} + 0 *} SECONDS * 1000000 + 1) * 0}'
  if _ep_has 501; then
    # Each element of the array starts with $? and PIPESTATUS as the command left them.
    PROMPT_COMMAND[0]=${PROMPT_COMMAND[0]-}
    PROMPT_COMMAND+=('_ep_capture && :; _ep_precmd && :')
  else
    PROMPT_COMMAND=$'_ep_capture && :\n'${PROMPT_COMMAND-}$'\n_ep_precmd && :'
  fi
}
