# State, widgets, the prompt command, and unloading.

function _prompt_declare {
  zmodload zsh/datetime zsh/parameter zsh/system zsh/zselect
  typeset -gA _prompt_reply
  typeset -ga _prompt_state _prompt_values _prompt_revision
  typeset -gi _prompt_requests _prompt_replies _prompt_failures _prompt_installed _prompt_prepared _prompt_traps_checked
  typeset -gi _prompt_status _prompt_empty_enters _prompt_line_was_empty _prompt_editing _prompt_held _prompt_uses_vi
  typeset -gi _prompt_at_top _prompt_segments_changed
  typeset -gF _prompt_started _prompt_retry_at
  typeset -g _prompt_buffer _prompt_pending _prompt_reported _prompt_pid _prompt_failed_in _prompt_keymap _prompt_typed
  typeset -g _prompt_environment _prompt_sent_environment _prompt_wanted _prompt_build

  (( _prompt_id )) || _prompt_at_top=1
  [[ $_prompt_build == "$_prompt_known[executable] $_prompt_known[script]" ]] || _prompt_stop
  _prompt_build="$_prompt_known[executable] $_prompt_known[script]" _prompt_installed=0
  # Until there is a reply, the settings that init found stand in for one.
  _prompt_reply=("${(@kv)_prompt_known}")
}

# Waits for the first prompt, by when plugins loaded after us have made their widgets.
function _prompt_install {
  _prompt_installed=1
  [[ -o zle ]] && zle -N _prompt_repaint && zle -N _prompt_collapse || return 0
  autoload -Uz add-zle-hook-widget
  local hook handler
  local -a listed
  for hook handler in zle-line-init _prompt_on_line_init zle-line-finish _prompt_on_line_finish \
    zle-line-pre-redraw _prompt_on_redraw zle-keymap-select _prompt_on_redraw; do
    zle -N $handler
    zstyle -g listed $hook widgets || listed=()
    if (( ! $+widgets[$hook] && ! $#listed )); then
      # With no other hook to call, the dispatcher would only cost time. One added later keeps ours, as user:NAME.
      zle -N $hook $handler
    elif [[ -n ${(M)${(k)widgets[(R)user:$handler]}:#*$hook*} ]]; then
      # It is bound so already, or a plugin has wrapped it since.
      continue
    elif [[ $widgets[$hook] != user:azhw:* && -n $listed && -n ${(k)widgets[(R)user:azhw:$hook]} ]]; then
      # A plugin has wrapped the hook's dispatcher; adding it to itself would recurse.
      (( $listed[(I)*:$handler] )) || zstyle $hook widgets $listed 99:$handler
    else
      add-zle-hook-widget $hook ${${${(M)listed:#*:$handler}[1]#*:}:-$handler} || :
    fi
  done
}

function _prompt_remove_widgets {
  local hook widget
  for hook in zle-line-init zle-line-finish zle-line-pre-redraw zle-keymap-select; do
    add-zle-hook-widget -D $hook '(user:|)_prompt_on_*'
  done
  for widget in ${(k)widgets[(R)user:_prompt_*]}; do
    if [[ $widget == ((user:|)_prompt_|zle-)* ]]; then
      zle -D $widget
    else
      # A plugin's wrapper goes on calling its copy.
      functions[prompt_unloaded_hook]=:
      zle -N $widget prompt_unloaded_hook
    fi
  done
}

function _prompt_reload {
  unset '_prompt_reply[reload]'
  eval "$(_prompt_exec init zsh ${_prompt_known[saved]:+--save=$_prompt_known[saved]} </dev/null)"
  _prompt_load
}

# Runs in a subshell. The resident would keep the user's locks held, pipes open and volumes busy.
function _prompt_close_descriptors {
  local descriptor
  for descriptor in /dev/fd/<3->(N:t); do exec {descriptor}>&-; done 2>/dev/null
}

# All but promptinit's flags and themes, so that a mistyped command gets a hint and unloads nothing.
function _prompt_is_ours {
  (( ! $+functions[_prompt_themes] )) || [[ " $_prompt_known[commands] " == *" $1 "* ]] ||
    { [[ $1 != (-[chlps]*|random) ]] && (( ! ${prompt_themes[(Ie)$1]:-0} )) }
}

function _prompt_command {
  local toggled
  if [[ $1 == toggle && $# == 2 && $2 != -* ]]; then
    toggled=$(_prompt_run toggle --print $2) && export PROMPT_TOGGLED=$toggled
  elif [[ $1 == explain ]]; then
    # The prompt on the screen is the one to explain. A later flag wins.
    _prompt_run explain --${(M)^_prompt_state:#(status|pipestatus|jobs)=*} \
      --cmd-${^${(M)_prompt_state:#duration=*}%.*} "${@:2}"
  else
    _prompt_run "$@"
  fi
}

function _prompt_run {
  local BUN_OPTIONS BUN_BE_BUN
  $_prompt_known[executable] "$@"
}

function _prompt_unload {
  _prompt_stop
  precmd_functions=(${precmd_functions:#_prompt_precmd}) preexec_functions=(${preexec_functions:#_prompt_preexec})
  (( $+widgets[_prompt_repaint] )) && _prompt_remove_widgets
  PS1=$_prompt_before[PS1] RPS1=$_prompt_before[RPS1] PS2=$_prompt_before[PS2]
  [[ -n $_prompt_before[venv] ]] || unset VIRTUAL_ENV_DISABLE_PROMPT
  if [[ $functions[TRAPINT] == *_prompt_on_interrupt* ]]; then
    unfunction TRAPINT
    (( $+functions[_prompt_previous_interrupt] )) && functions[TRAPINT]=$functions[_prompt_previous_interrupt]
  fi
  functions +M _prompt_on_resize
  unset -m PROMPT_SHELL PROMPT_SESSION PROMPT_TOGGLED 'PROMPT_SEGMENT_*'
}
