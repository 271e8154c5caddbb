# A span is KIND TEXT ATTRIBUTES FG BG. A colour is an index into _ep_codes, 0 for none, or fg or bg for that of the
# span before. _ep_lay is where spans go: straight to _ep_draw, or through the powerline blocks.

_ep_begin() {
  _ep_drawn='' _ep_line='' _ep_cells='' _ep_active='' _ep_last_fg='' _ep_last_bg='' _ep_last_kind=''
}

# A span, then the colours to fall back on when there is no span before it.
_ep_put() {
  local kind=$1 text=$2 fg=$4 bg=$5
  case $fg in fg) fg=${_ep_last_fg:-$6} ;; bg) fg=${_ep_last_bg:-$6} ;; esac
  case $bg in fg) bg=${_ep_last_fg:-$7} ;; bg) bg=${_ep_last_bg:-$7} ;; esac
  _ep_last_fg=$fg _ep_last_bg=$bg
  case $kind in
  data) _ep_printable "$text" && text=$_ep_out ;;
  fill | newline) _ep_last_fg='' _ep_last_bg='' ;;
  esac
  [[ -z $text ]] || _ep_lay "$kind" "$text" "$3" "$fg" "$bg"
}

# TEXT and a style: a command's output, whose colours and lines pass through.
_ep_put_output() {
  local rest=$1 stops=$'\n\033' color='^\[[0-9;:]*m' part
  shift
  while part=${rest%%[$stops]*} && _ep_put data "$part" "$@" && rest=${rest#"$part"} && [[ -n $rest ]]; do
    if [[ $rest == $'\n'* ]]; then
      _ep_put newline $'\n' '' 0 0
      rest=${rest#?}
    elif _ep_matches "${rest#?}" "$color"; then
      _ep_put escape "${rest%%m*}m" "$@"
      rest=${rest#*m}
    else
      _ep_put data $'\033' "$@"
      rest=${rest#?}
    fi
  done
}

# ATTRIBUTES FG BG
_ep_switch_style() {
  local ground=${_ep_codes[$3]} wanted=$1
  [[ $ground == 9* ]] && ground=10${ground#9} || ground=${ground:+4${ground#3}}
  wanted+=${ground:+;$ground}${_ep_codes[$2]:+;${_ep_codes[$2]}}
  [[ $_ep_depth == dumb ]] && wanted='' || wanted=${wanted#;}
  [[ $wanted == "$_ep_active" ]] || _ep_add_invisible "${_ep_active:+$_ep_csi}${_ep_active:+0m}${wanted:+$_ep_csi${wanted}m}"
  _ep_active=$wanted
}

_ep_draw() {
  local fg=$4
  # With few colours, text and ground may have become the same one.
  [[ $fg != "$5" && ${_ep_codes[fg]} == "${_ep_codes[$5]}" && $2 == *[[:alnum:]]* ]] && fg=${_ep_legible[$5]}
  _ep_switch_style "$3" "$fg" "$5"
  _ep_last_kind=$1
  case $1 in
  escape) [[ $_ep_depth == dumb || ($_ep_depth == none && $2 == "$_ep_csi"*m) ]] || _ep_add_invisible "$2" ;;
  fill) _ep_line+=$'\037' ;;
  newline) [[ $_ep_side == right ]] || { _ep_end_line && _ep_drawn+=$'\n' _ep_cells=''; } ;;
  *) _ep_add_visible "$2" && _ep_cells+=$2 ;;
  esac
  return 0
}

_ep_end_line() {
  _ep_switch_style '' 0 0
  _ep_finish_line
  _ep_drawn+=$_ep_line _ep_line=''
}

_ep_end() {
  _ep_end_line
  while [[ $_ep_drawn == *$'\n' ]]; do _ep_drawn=${_ep_drawn%?}; done
}

# Programs that drive a shell, such as Emacs's TRAMP, wait for a line whose only #, $, % or > is at its end.
_ep_end_for_dumb_terminal() {
  [[ $_ep_depth == dumb ]] || return 0
  _ep_matches "$_ep_cells" '^[^#$%>]*[#$%>] *$' && return
  _ep_matches "$_ep_cells" '[#$%>]' && _ep_left+=$'\n'
  _ep_left+='> '
}

# EDGE, then the characters of the symbol. Shares the spare cells among the fills of the line.
_ep_expand_fills() {
  [[ $_ep_line == *$'\037'* ]] || return 0
  local rest=$_ep_line marks=${_ep_line//[!$'\037']/} spare=$1 widths=() symbols=() symbol share text at
  shift
  for symbol in "$@"; do
    _ep_width "$symbol"
    ((_ep_out == 0)) || symbols+=("$symbol") widths+=("$_ep_out")
  done
  _ep_width "$_ep_cells"
  spare=$((spare > _ep_out ? spare - _ep_out : 0)) _ep_line=''
  while [[ -n $marks ]]; do
    share=$(((spare + ${#marks} - 1) / ${#marks})) text='' marks=${marks#?}
    spare=$((spare - share))
    for ((at = 0; ${#widths[@]} > 0 && share >= widths[at]; at = (at + 1) % ${#widths[@]})); do
      text+=${symbols[at]} share=$((share - widths[at]))
    done
    while ((share-- > 0)); do text+=' '; done
    _ep_line+=${rest%%$'\037'*} rest=${rest#*$'\037'}
    _ep_add_visible "$text"
  done
  _ep_line+=$rest
}
