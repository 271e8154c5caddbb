# Widgets, the prompt command, reloading and unloading.

# Waits for the first prompt, by when plugins loaded after us have made their widgets.
function _prompt_install {
  _prompt_installed=1
  [[ -o zle ]] || return 0
  zle -N _prompt_repaint
  zle -N _prompt_collapse
  autoload -Uz add-zle-hook-widget
  _prompt_add_hook zle-line-init _prompt_on_line_init
  _prompt_add_hook zle-line-finish _prompt_on_line_finish
  _prompt_add_hook zle-line-pre-redraw _prompt_on_redraw
  _prompt_add_hook zle-keymap-select _prompt_on_redraw
}

# add-zle-hook-widget binds a hook to a dispatcher, azhw:HOOK, which calls the widgets that a style lists as ORDER:NAME.
function _prompt_add_hook {
  local hook=$1 handler=$2
  local -a listed
  zle -N $handler
  zstyle -g listed $hook widgets || listed=()
  if (( ! $+widgets[$hook] && ! $#listed )); then
    # With no other hook to call, the dispatcher would only cost time. One added later keeps ours, as user:NAME.
    zle -N $hook $handler
    return
  fi
  # It is bound so already, or a plugin has wrapped it since.
  local our_bindings=${(M)${(k)widgets[(R)user:$handler]}:#*$hook*}
  [[ -z $our_bindings ]] || return 0

  local dispatcher_copies=${(k)widgets[(R)user:azhw:$hook]}
  local our_entry=$listed[(r)*:$handler]
  if [[ $widgets[$hook] != user:azhw:* && -n $listed && -n $dispatcher_copies ]]; then
    # A plugin has wrapped the hook's dispatcher; adding it to itself would recurse.
    [[ -n $our_entry ]] || zstyle $hook widgets $listed 99:$handler
  else
    # Under the name that it is listed by, it is not added twice.
    add-zle-hook-widget $hook ${${our_entry#*:}:-$handler} || :
  fi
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

# The hook that calls this goes on afterwards, so the names that it uses must work in the next script too.
function _prompt_reload {
  unset '_prompt_reply[reload]'
  eval "$(_prompt_exec init zsh ${_prompt_init[saved]:+--save=$_prompt_init[saved]} </dev/null)"
  _prompt_load
}

# Runs in a subshell. The resident would keep the user's locks held, pipes open and volumes busy.
function _prompt_close_descriptors {
  local descriptor
  for descriptor in /dev/fd/<3->(N:t); do exec {descriptor}>&-; done 2>/dev/null
}

# All but promptinit's flags and themes, so that a mistyped command gets a hint and unloads nothing.
function _prompt_is_ours {
  (( $+functions[_prompt_themes] )) || return 0
  [[ " $_prompt_init[commands] " == *" $1 "* ]] && return 0
  [[ $1 == (-[chlps]*|random) ]] && return 1
  local -i is_theme=${prompt_themes[(Ie)$1]:-0}
  (( ! is_theme ))
}

function _prompt_command {
  local toggled
  if [[ $1 == toggle && $# == 2 && $2 != -* ]]; then
    # Only the shell can change its own environment.
    toggled=$(_prompt_run toggle --print $2) && export PROMPT_TOGGLED=$toggled
  elif [[ $1 == explain ]]; then
    # The prompt on the screen is the one to explain. A later flag wins.
    _prompt_run explain --${(M)^_prompt_state:#(status|pipestatus|jobs)=*} \
      --cmd-${^${(M)_prompt_state:#duration=*}%.*} "${@:2}"
  else
    _prompt_run "$@"
  fi
}

# Bun takes orders from these variables, and a local hides them from it.
function _prompt_run {
  local BUN_OPTIONS BUN_BE_BUN
  $_prompt_init[executable] "$@"
}

function _prompt_unload {
  _prompt_stop
  precmd_functions=(${precmd_functions:#_prompt_precmd})
  preexec_functions=(${preexec_functions:#_prompt_preexec})
  (( $+widgets[_prompt_repaint] )) && _prompt_remove_widgets
  PS1=$_prompt_original[PS1] RPS1=$_prompt_original[RPS1] PS2=$_prompt_original[PS2]
  [[ -n $_prompt_original[venv] ]] || unset VIRTUAL_ENV_DISABLE_PROMPT
  if [[ $functions[TRAPINT] == *_prompt_on_interrupt* ]]; then
    unfunction TRAPINT
    (( $+functions[_prompt_previous_interrupt] )) && functions[TRAPINT]=$functions[_prompt_previous_interrupt]
  fi
  functions +M _prompt_on_resize
  unset -m PROMPT_SHELL PROMPT_SESSION PROMPT_TOGGLED 'PROMPT_SEGMENT_*'
}
