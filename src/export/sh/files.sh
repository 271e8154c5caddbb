# A whole regular file, less its final line ends. Fails for one that holds a NUL or is over 256 KiB.
_ep_read() {
  _ep_out=''
  [[ -f $1 && -r $1 ]] && _ep_read_to_end "$1" || return
  while [[ $_ep_out == *[$'\r\n'] ]]; do _ep_out=${_ep_out%?}; done
}

# PROGRAM: without the developer tools, this one of macOS's opens a window that offers to install them.
_ep_is_apple_stub() {
  [[ $1 == /usr/bin/git && $OSTYPE == darwin* && ! -d ${DEVELOPER_DIR-} && ! -d /var/db/xcode_select_link &&
    ! -d /Applications/Xcode.app && ! -d /Library/Developer/CommandLineTools ]]
}

# The path of a program, never one found through a relative PATH entry.
_ep_which() {
  local rest=$PATH:
  _ep_out=$1
  [[ $1 != '~/'* ]] || _ep_out=$HOME${1#?}
  [[ $_ep_out != /* ]] || return 0
  while [[ -n $rest ]]; do
    _ep_out=${rest%%:*}/$1 rest=${rest#*:}
    [[ $_ep_out != "/$1" && $_ep_out == /* && -f $_ep_out && -x $_ep_out ]] && ! _ep_is_apple_stub "$_ep_out" && return
  done
  return 1
}

# INPUT PROGRAM ARGUMENT…: what it prints.
_ep_run() {
  local input=$1
  _ep_which "$2" || return
  shift 2
  _ep_out=$(exec "$_ep_out" "$@" <<<"$input")
}

# The nearest folder that holds one of these markers, in _ep_root, and which it holds, in _ep_marker. Going up by ".."
# follows the physical path, which bash could not name without a subshell.
_ep_find_root() {
  _ep_root=.
  while [[ -d $_ep_root ]]; do
    for _ep_marker in "$@"; do
      [[ ! -e $_ep_root/$_ep_marker ]] || return 0
    done
    [[ ! $_ep_root -ef $_ep_root/.. ]] || break
    _ep_root+=/..
  done
  _ep_root='' _ep_marker=''
  return 1
}

# _ep_root as the current path spells it, or nothing.
_ep_spell_root() {
  _ep_out=$PWD
  while [[ -n $_ep_out && ! $_ep_out -ef $_ep_root ]]; do _ep_out=${_ep_out%/*}; done
}

# The home as the current path spells it, which may be through a link or without one.
_ep_spell_home() {
  local folder=$PWD
  _ep_out=$HOME
  [[ $PWD/ != "$HOME"/* ]] || return 0
  while [[ $folder == /?* ]]; do
    [[ ! $folder -ef $HOME || (-L $folder && ${folder##*/} != "${HOME##*/}") ]] || _ep_out=$folder
    folder=${folder%/*}
  done
}

# REGEX: whether it matches the current path, with or without ~ for the home.
_ep_is_in() {
  _ep_matches "$PWD" "$1" || { _ep_spell_home && [[ $PWD/ == "$_ep_out"/* ]] && _ep_matches "~${PWD#"$_ep_out"}" "$1"; }
}

_ep_has_extension() {
  local name
  for name in ./*."$1"; do
    [[ ! -e $name || -d $name ]] || return 0
  done
  return 1
}
