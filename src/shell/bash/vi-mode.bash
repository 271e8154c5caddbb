# readline redraws nothing but its mode string when the vi mode changes, so the last line of the prompt goes in there.

# Notes the user's own settings, to keep their strings in front of ours and to put them back.
_prompt_save_mode_strings() {
  local line
  _prompt_own_show=off _prompt_own_insert='' _prompt_own_normal='' _prompt_own_emacs=''
  while IFS= read -r line; do
    case $line in
    'set show-mode-in-prompt '*) _prompt_own_show=${line#* * } ;;
    'set vi-ins-mode-string '*) _prompt_own_insert=${line#* * } ;;
    'set vi-cmd-mode-string '*) _prompt_own_normal=${line#* * } ;;
    'set emacs-mode-string '*) _prompt_own_emacs=${line#* * } ;;
    esac
  done <<<"$(bind -v)"
}

# _prompt_set_mode_string vi-ins|vi-cmd|emacs TEXT
_prompt_set_mode_string() {
  local text
  text=${2//\\/\\\\}
  bind "set $1-mode-string \"${text//\"/\\\"}\""
}

# Moves the last lines of _prompt_left and _prompt_normal into the mode strings, if they differ.
_prompt_show_vi_mode() {
  local insert normal
  insert=${_prompt_left##*$'\n'} normal=${_prompt_normal##*$'\n'}
  if [[ -n $_prompt_normal && $insert != "$normal" ]]; then
    [[ -n $_prompt_own_show ]] || _prompt_save_mode_strings
    # An empty prompt would get no mode string.
    _prompt_left=${_prompt_left%"$insert"}$'\001\033[0m\002'
    [[ $_prompt_own_show == off ]] || insert=$_prompt_own_insert$insert normal=$_prompt_own_normal$normal
    _prompt_set_mode_string vi-ins "$insert"
    _prompt_set_mode_string vi-cmd "$normal"
    # fzf's keys, for one, pass through emacs mode.
    _prompt_set_mode_string emacs "$insert"
    bind 'set show-mode-in-prompt on'
  elif [[ -n $_prompt_own_show ]]; then
    _prompt_set_mode_string vi-ins "$_prompt_own_insert"
    _prompt_set_mode_string vi-cmd "$_prompt_own_normal"
    _prompt_set_mode_string emacs "$_prompt_own_emacs"
    bind "set show-mode-in-prompt $_prompt_own_show"
    _prompt_own_show=''
  fi
}
