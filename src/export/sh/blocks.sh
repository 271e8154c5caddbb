# Powerline blocks. A segment's spans are held between _ep_open_block and _ep_close_block, and then drawn as one block
# of the chain; anything else ends the chain. _ep_joints is the start, separator, thin separator and end in force.

_ep_begin_blocks() {
  _ep_in_block='' _ep_chain_bg='' _ep_pointing=$1
  if [[ $1 == right ]]; then _ep_joints=("${_ep_right_joints[@]}"); else _ep_joints=("${_ep_left_joints[@]}"); fi
}

# With an argument, the block continues the one before it.
_ep_open_block() {
  _ep_in_block=1 _ep_attached=${1-} _ep_held=()
}

_ep_lay_in_blocks() {
  if [[ -n $_ep_in_block && $1 != newline ]]; then
    _ep_held+=("$@")
    return
  fi
  local reopen=$_ep_in_block
  [[ -z $reopen ]] || _ep_close_block
  if [[ $1 == fill || ($1 != newline && $2 != ' '*) ]]; then _ep_end_chain spaced; else _ep_end_chain; fi
  _ep_draw "$@"
  if [[ $1 == fill || $_ep_side == right ]]; then
    _ep_begin_blocks right
  elif [[ $1 == newline ]]; then
    _ep_begin_blocks left
  fi
  [[ -z $reopen ]] || _ep_open_block
}

# TEXT FG BG
_ep_paint() {
  [[ -z $1 ]] || _ep_draw text "$1" '' "$2" "$3"
}

# JOINT COLOR. Without colours, a solid joint would stand between nothing.
_ep_cap() {
  if [[ -n $1 && -z ${_ep_codes[1]} ]]; then _ep_paint "${_ep_joints[2]}" 0 0; else _ep_paint "$1" "$2" 0; fi
}

_ep_end_chain() {
  [[ -n $_ep_chain_bg ]] || return 0
  _ep_paint "$_ep_padding" "$_ep_chain_fg" "$_ep_chain_bg"
  _ep_cap "${_ep_joints[3]}" "$_ep_chain_bg"
  [[ -z ${1-} ]] || _ep_paint ' ' 0 0
  _ep_chain_bg=''
}

# FG BG
_ep_join_block() {
  if [[ -z $_ep_chain_bg ]]; then
    [[ $_ep_last_kind != fill ]] || _ep_paint ' ' 0 0
    _ep_cap "${_ep_joints[0]}" "$2"
  else
    _ep_paint "$_ep_padding" "$_ep_chain_fg" "$_ep_chain_bg"
    if [[ -z ${_ep_codes[1]} || $2 == "$_ep_chain_bg" ]]; then
      _ep_paint "${_ep_joints[2]}" "$_ep_chain_fg" "$_ep_chain_bg"
    elif [[ $_ep_pointing == right ]]; then
      _ep_paint "${_ep_joints[1]}" "$2" "$_ep_chain_bg"
    else
      _ep_paint "${_ep_joints[1]}" "$_ep_chain_bg" "$2"
    fi
  fi
  _ep_chain_fg=$1 _ep_chain_bg=$2
  _ep_paint "$_ep_padding" "$1" "$2"
}

# A segment's first background is its block's. Failing that, it takes the shared one, or else its first text
# colour becomes the background.
_ep_close_block() {
  local at first='' last='' fg=0 bg=0 borrowed=0 text
  _ep_in_block=''
  for ((at = 0; at < ${#_ep_held[@]}; at += 5)); do
    [[ ${_ep_held[at]} != escape && ${_ep_held[at + 1]} == *[![:space:]]* ]] || continue
    first=${first:-$at} last=$at
    ((bg)) || fg=${_ep_held[at + 3]} bg=${_ep_held[at + 4]}
    ((borrowed)) || borrowed=${_ep_held[at + 3]}
  done
  [[ -n $first ]] || return 0
  if [[ -n $_ep_attached && -n $_ep_chain_bg ]]; then
    borrowed=0
    _ep_paint ' ' "$_ep_chain_fg" "$_ep_chain_bg"
  else
    if ((bg)); then
      borrowed=0
    elif ((_ep_is_shared)); then
      fg=$((borrowed ? borrowed : _ep_plain_fg)) bg=$_ep_plain_bg borrowed=0
    elif ((borrowed)); then
      fg=0 bg=$borrowed
    else
      fg=$_ep_plain_fg bg=$_ep_plain_bg
    fi
    ((fg)) || fg=${_ep_legible[bg]}
    _ep_join_block "$fg" "$bg"
  fi
  for ((at = 0; at < ${#_ep_held[@]}; at += 5)); do
    text=${_ep_held[at + 1]} fg=${_ep_held[at + 3]} bg=${_ep_held[at + 4]}
    if [[ ${_ep_held[at]} == text ]]; then
      ((at > first)) || text=${text#"${text%%[![:space:]]*}"}
      ((at < last)) || text=${text%"${text##*[![:space:]]}"}
    fi
    ((bg)) || bg=$_ep_chain_bg
    ((fg && fg != bg && !borrowed)) || fg=$_ep_chain_fg
    [[ -z $text ]] || _ep_draw "${_ep_held[at]}" "$text" "${_ep_held[at + 2]}" "$fg" "$bg"
  done
}
