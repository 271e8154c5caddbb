# Steps through the last pipeline, setting _ep_piped, and _ep_more before all but its last status.
_ep_next_status() {
  ((_ep_cursor < ${#_ep_pipes[@]})) || return
  _ep_piped=${_ep_pipes[_ep_cursor]} _ep_cursor=$((_ep_cursor + 1)) _ep_more=''
  ((_ep_cursor == ${#_ep_pipes[@]})) || _ep_more=1
}

_ep_is_macos() {
  [[ $OSTYPE == darwin* ]]
}

# The names of virtual environments that go by their parent folder's.
_ep_virtualenv() {
  local folder=${VIRTUAL_ENV%/} name='' key value generic
  _ep_read "$folder/pyvenv.cfg"
  while IFS='=' read -r key value; do
    [[ ${key%% *} == prompt ]] && _ep_trim "$value" && name=$_ep_out
  done <<<"$_ep_out"
  case $name in \"*\" | \'*\') name=${name#?} name=${name%?} ;; esac
  _ep_trim "$name"
  [[ $_ep_out != \(*\) ]] || _ep_out=${_ep_out#?} _ep_out=${_ep_out%?}
  _ep_out=${_ep_out:-${folder##*/}}
  for generic in "$@"; do
    [[ $_ep_out == "$generic" ]] && _ep_out=${folder%/*} _ep_out=${_ep_out##*/} && return
  done
}

# FOLDER: sets _ep_charge, in percent of all batteries together, and _ep_charge_states.
_ep_read_batteries() {
  local supply key value percent now full sum=0 count=0 weighted=0 weights=0 sized=0 size state
  _ep_charge='' _ep_charge_states=''
  for supply in "$1"/*; do
    _ep_read "$supply/type" && [[ $_ep_out == Battery ]] || continue
    _ep_read "$supply/scope" && [[ $_ep_out == Device ]] && continue
    _ep_read "$supply/uevent" && [[ $_ep_out != *_PRESENT=0* ]] || continue
    percent='' now=0 full=0 size=0 state=''
    while IFS='=' read -r key value; do
      [[ $key != *_STATUS ]] || state=$value
      [[ -n $value && $value != *[!0-9]* ]] || continue
      case ${key#POWER_SUPPLY_} in
      CAPACITY) percent=$value ;;
      ENERGY_NOW | CHARGE_NOW) now=$value ;;
      ENERGY_FULL | CHARGE_FULL) full=$value size=$((value / 1000)) ;;
      esac
    done <<<"$_ep_out"
    [[ -n $percent ]] || { ((full > 0)) && percent=$(((100 * now + full / 2) / full)); } || continue
    ((percent <= 100)) || percent=100
    sum=$((sum + percent)) count=$((count + 1)) weighted=$((weighted + percent * size)) weights=$((weights + size))
    sized=$((sized + (size > 0))) _ep_charge_states+="<$state>"
  done
  ((sized < count)) || sum=$weighted count=$weights
  ((count == 0)) || _ep_charge=$(((sum + count / 2) / count))
}
