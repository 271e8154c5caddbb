# Finding the first prompt that a resident has saved for a shell like this one. src/resident/first-prompt/ writes the files.

# Notes what could change the look, as it is now. The instant line does so before the rc file has set anything.
function _prompt_note_conditions {
  typeset -gA _prompt_first_key
  (( ! $#_prompt_first_key )) || return 0
  local conditions=$TERM:${LC_ALL:-${LC_CTYPE:-$LANG}}:${${SSH_CONNECTION:-${SSH_CLIENT:-$SSH_TTY}}:+ssh}:${STY:+screen}
  conditions+=:$HOST:$COLORTERM:$TERM_PROGRAM:$NO_COLOR:$COLORFGBG:$LOGNAME:$SUDO_USER:$GIT_DIR:$GIT_WORK_TREE
  conditions+=:$PROMPT_PRESET:$PROMPT_MINIMAL:$PROMPT_CONFIG:$STARSHIP_CONFIG:$XDG_CONFIG_HOME:$ZDOTDIR:$HOME
  local cache=${_prompt_instant_cache:-${XDG_CACHE_HOME:-$HOME/.cache}/prompt}
  _prompt_first_key=(conditions "$conditions" cache "$cache" file "$cache/first/${${conditions//[^a-zA-Z0-9]}[1,120]}")
}

# Sets _prompt_first to the drawing for this folder and width, or else to the one for any.
function _prompt_recall_first {
  typeset -gA _prompt_first
  _prompt_note_conditions
  [[ $_prompt_first_key[file] == /* && -s $_prompt_first_key[file] ]] || return
  local name=${PWD//[^a-zA-Z0-9]}
  _prompt_read_first $_prompt_first_key[file].$COLUMNS.${name[$#name > 100 ? -100 : 1,-1]} $PWD ||
    _prompt_read_first $_prompt_first_key[file] ''
}

# Takes a saved drawing, if no one else could have written it and every file that it was made from is unchanged.
function _prompt_read_first {
  local -a own=($1(N.U^IW)) found
  (( $#own )) || return
  local -A saved=()
  local call file stamp
  found=("${(@0)"$(<$1)"}")
  (( $#found % 2 == 0 )) && saved=("$found[@]")
  [[ $saved[version] == 1 && $saved[conditions] == "$_prompt_first_key[conditions]" && $saved[folder] == "$2" ]] || return
  for call file stamp in ${(ps:\x1f:)saved[files]}; do
    case $stamp in
      (absent) [[ ! -e $file ]] ;;
      (folder) [[ -d $file ]] ;;
      # The size and the time of the last change.
      (*) zmodload -F zsh/stat b:zstat && zstat -A found ${${(M)call:#linkStat}:+-L} -- $file &&
        [[ $found[8]:$found[11] == "$stamp" ]] ;;
    esac 2>/dev/null || return
  done
  # A clock with no leading zero is a cell wider from ten o'clock, and has a drawing of its own for those hours.
  local key hour='%D{%L}'
  if [[ ${(%)hour} == ?? ]]; then
    for key in ${(k)saved[(I)*:long_hour]}; do saved[${key%:*}]=$saved[$key]; done
  fi
  # It stands until the terminal has answered, so that the colours do not change twice.
  [[ -z $saved[background] ]] || export PROMPT_BACKGROUND=${PROMPT_BACKGROUND:-$saved[background]}
  _prompt_first=("${(@kv)saved}")
}
