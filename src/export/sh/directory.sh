# FOLDER LABEL: shows the folder as the label, if it is the deepest so far that holds the current one.
_ep_bookmark() {
  [[ ${#1} -gt 1 && ${#1} -gt $_ep_named && $PWD/ == "$1"/* ]] || return 0
  _ep_named=${#1} _ep_whole=$2${PWD#"$1"}
}

# Appends the names of a path to _ep_names.
_ep_add_names() {
  local rest=$1/
  while [[ -n $rest ]]; do
    _ep_names+=("${rest%%/*}") rest=${rest#*/}
  done
}

# Sets _ep_names, _ep_above (how many are above the git repository that the path starts at) and _ep_root_at.
_ep_split_path() {
  local start=$_ep_whole top=$_ep_start_root root=$_ep_marked_root above=''
  _ep_names=() _ep_root_at=-1
  if [[ $top != "$_ep_home" && ${#top} -gt $_ep_named ]]; then
    start=${PWD#"${top%/*}/"}
    _ep_add_names "${_ep_whole%"/$start"}"
  fi
  _ep_above=${#_ep_names[@]}
  _ep_substitute "$start"
  _ep_add_names "$_ep_out"
  [[ -n $root && ${#root} -ge $_ep_named ]] || return 0
  _ep_substitute "${PWD#"${root%/*}/"}"
  above=${_ep_out//[!\/]/}
  _ep_root_at=$((${#_ep_names[@]} - ${#above} - 1))
}

# PART LOOK TEXT
_ep_add_step() {
  _ep_steps+=("$@")
}

# LENGTH KEEP_FIRST KEEP_ROOT INITIALS SHORTENED_SYMBOL SEPARATOR TRUNCATION_SYMBOL STYLE_ROOT
# Sets _ep_steps to the path as it is shown, and _ep_root_shown when the repository's top folder has a part to itself.
_ep_shorten_path() {
  local count=${#_ep_names[@]} at name look joint part=rest head=$2 tail absolute='' gap=''
  tail=$(($1 > 0 && count - $1 > _ep_above ? count - $1 : _ep_above))
  [[ -n ${_ep_names[0]} || $_ep_named != 0 ]] || absolute=1 head=$((head + 1))
  _ep_steps=() _ep_root_shown=''
  if [[ -n $8 ]] && ((_ep_root_at >= 0 && (_ep_root_at >= tail || _ep_root_at < head || $3))); then
    _ep_root_shown=1 part=before
  fi
  [[ $PWD != / ]] || { _ep_add_step rest last / && return; }
  for ((at = 0; at < count; at++)); do
    name=${_ep_names[at]} look=plain joint=$6
    [[ -z $_ep_root_shown || $at != "$_ep_root_at" ]] || part=root
    if [[ -n $absolute && $at == 0 ]]; then
      # The leading slash goes with the first folder.
      ((head > 1 || tail <= 1 || $4 || (_ep_root_at == 1 && $3))) || continue
      [[ $6 == / ]] || name=/
    elif ((at >= tail || at < head || (at == _ep_root_at && $3))); then
      gap=''
      ((at < count - 1)) || look=last joint=''
    elif (($4)); then
      [[ $name == .* ]] && name=${name:0:$(($4 + 1))} || name=${name:0:$4}
      if ((at == 0 && _ep_named)) || [[ $name == "${_ep_names[at]}" ]]; then name=${_ep_names[at]}; else name+=$5 look=short; fi
    else
      [[ -z $gap ]] || continue
      gap=1 look=short name=$7
      if ((${#_ep_steps[@]} > 0)); then name=${name:-…}; elif [[ $name != */ ]]; then joint=''; fi
      name=${name%/}
    fi
    _ep_add_step "$part" "$look" "$name"
    [[ $part != root ]] || part=rest
    [[ -z $joint ]] || _ep_add_step "$part" separator "$joint"
  done
}

# PART: steps through that part of the path, setting _ep_look and _ep_step.
_ep_next_step() {
  while ((_ep_cursor < ${#_ep_steps[@]})); do
    _ep_look=${_ep_steps[_ep_cursor + 1]} _ep_step=${_ep_steps[_ep_cursor + 2]} _ep_cursor=$((_ep_cursor + 3))
    [[ ${_ep_steps[_ep_cursor - 3]} != "$1" ]] || return 0
  done
  return 1
}

_ep_has_part() {
  local _ep_cursor=0
  while _ep_next_step "$1"; do [[ -z $_ep_step ]] || return 0; done
  return 1
}
