# The files in this folder run in bash 3.2 and, under KSH_ARRAYS, in zsh. A function's result is in _ep_out.

# TEXT REGEX
_ep_matches() {
  [[ $1 =~ $2 ]]
}

# TEXT FROM TO
_ep_replace() {
  _ep_out=${1//"$2"/"$3"}
}

# Spells out control characters, as ^[ or <202e>.
_ep_printable() {
  local LC_ALL=C at
  _ep_out=$1
  [[ $1 == *[!\ -~]* ]] || return 0
  for ((at = 0; at < ${#_ep_controls[@]}; at += 2)); do
    [[ $_ep_out != *"${_ep_controls[at]}"* ]] || _ep_replace "$_ep_out" "${_ep_controls[at]}" "${_ep_controls[at + 1]}"
  done
}

_ep_trim() {
  _ep_out=${1#"${1%%[![:space:]]*}"}
  _ep_out=${_ep_out%"${_ep_out##*[![:space:]]}"}
}

# TEXT MARK: what comes before the first mark.
_ep_before() {
  _ep_out=${1%%"$2"*}
}

# TEXT LENGTH SYMBOL
_ep_truncate() {
  _ep_out=$1
  ((${#1} <= $2)) || _ep_out=${1:0:$2}$3
}

# KEY, then pairs of a key and its value. A key that is not among them stands for itself.
_ep_lookup() {
  _ep_out=$1
  shift
  while (($# > 0)) && [[ $1 != "$_ep_out" ]]; do shift 2; done
  (($# == 0)) || _ep_out=$2
}

# PATH COUNT
_ep_last_parts() {
  local rest=${1%/} tail='' count=$2
  while ((count-- > 0)) && [[ $rest == */* ]]; do
    tail=/${rest##*/}$tail rest=${rest%/*}
  done
  if ((count < 0)) && [[ -n $rest ]]; then _ep_out=${tail#/}; else _ep_out=$1; fi
}

_ep_hexadecimal() {
  printf -v _ep_out '0x%X' "$1"
}

_ep_decode_url() {
  local encoded=${1//&amp;/%26} escape='\x'
  encoded=${encoded//&apos;/%27}
  _ep_replace "$encoded" % "$escape"
  printf -v _ep_out %b "$_ep_out"
}

# MILLISECONDS, then pairs of a unit and its size.
_ep_format_duration() {
  local left=$1
  _ep_out=''
  shift
  while (($# > 0)); do
    if [[ -n $_ep_out ]] || ((left >= $2 || $# == 2)); then _ep_out+=$((left / $2))$1; fi
    left=$((left % $2))
    shift 2
  done
}

# MILLISECONDS DECIMALS
_ep_format_seconds() {
  local scale=$((10 ** $2))
  local rounded=$((($1 * scale + 500) / 1000))
  local fraction=$((scale + rounded % scale))
  _ep_out=$((rounded / scale))
  (($2 == 0)) || _ep_out+=.${fraction#1}
}
