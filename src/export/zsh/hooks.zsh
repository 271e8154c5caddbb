_ep_add_visible() {
  _ep_line+=${1//\%/%%}
}

_ep_add_invisible() {
  _ep_line+="%{${1//\%/%%}%}"
}

_ep_width() {
  _ep_out=${(m)#1}
}

_ep_read_to_end() {
  local descriptor more
  sysopen -r -o nonblock -u descriptor $1 || return
  sysread -i $descriptor -s 262144 _ep_out
  sysread -i $descriptor -s 1 more
  exec {descriptor}<&-
  [[ -z $more && $_ep_out != *$'\0'* ]]
}

# PATTERN ZONE
_ep_clock() {
  local LC_ALL=C
  [[ -z $2 ]] || local -x TZ=$2
  strftime -s _ep_out "$1" $EPOCHSECONDS
}

_ep_count_jobs() {
  _ep_out=${#jobstates[@]}
}

_ep_user_name() {
  _ep_out=$USERNAME
}

_ep_named_directories() {
  local name
  for name in ${(k)nameddirs[@]}; do _ep_bookmark "${nameddirs[$name]%/}" "~$name"; done
}

_ep_redraw() {
  local bang=${options[promptbang]}
  emulate -L zsh -o ksh_arrays -o null_glob
  _ep_columns=$COLUMNS _ep_indent=${ZLE_RPROMPT_INDENT:-1}
  [[ -z $1 ]] || _ep_collect
  _ep_compose
  _ep_left=$_ep_gap$_ep_left
  [[ $bang == off ]] || _ep_left=${_ep_left//!/!!} _ep_right=${_ep_right//!/!!} _ep_continuation=${_ep_continuation//!/!!}
} 2>/dev/null

_ep_preexec() {
  _ep_started=$EPOCHREALTIME
}

_ep_precmd() {
  _ep_status=$? _ep_pipes=("${pipestatus[@]}") _ep_duration='' _ep_keymap=insert
  if [[ -n ${_ep_started-} ]]; then
    local -i elapsed='(EPOCHREALTIME - _ep_started) * 1000'
    _ep_duration=$elapsed _ep_started=''
  else
    _ep_status=0 _ep_pipes=(0)
  fi
  _ep_gap=${_ep_next_gap-} _ep_next_gap=${_ep_adds_newline:+$'\n'}
  _ep_redraw collect
}

_ep_on_keymap() {
  [[ $KEYMAP == vicmd ]] && _ep_keymap=normal || _ep_keymap=insert
  _ep_redraw ''
  zle reset-prompt
}

_ep_install() {
  [[ -o interactive ]] || return 0
  zmodload zsh/datetime zsh/parameter zsh/system
  autoload -Uz add-zsh-hook add-zle-hook-widget
  add-zsh-hook precmd _ep_precmd
  add-zsh-hook preexec _ep_preexec
  zmodload zsh/zle && add-zle-hook-widget keymap-select _ep_on_keymap
  setopt prompt_subst prompt_percent
  export VIRTUAL_ENV_DISABLE_PROMPT=1
  # The strings only refer to variables, so no name from the world is ever expanded.
  PROMPT='${_ep_left-}' RPROMPT='${_ep_right-}' PS2='${_ep_continuation-}'
}
