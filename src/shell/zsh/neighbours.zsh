# Keeping our hooks among those of plugins and terminals, which may come, go and move at any time.

# Runs before each prompt. The first is late enough for plugins loaded after us to have made their widgets.
function _prompt_keep_hooks {
  [[ $precmd_functions[-1] == _prompt_precmd || "$precmd_functions" == "$_prompt_hook_order" ]] || _prompt_move_hook
  (( $preexec_functions[(I)_prompt_preexec] )) || preexec_functions+=(_prompt_preexec)
  if [[ $_prompt_hook_widgets != "$widgets[zle-line-init] $widgets[zle-line-finish] $widgets[zle-line-pre-redraw]" ]]; then
    _prompt_install
    _prompt_hook_widgets="$widgets[zle-line-init] $widgets[zle-line-finish] $widgets[zle-line-pre-redraw]"
  fi
}

# Moves our hook to the end. One that takes the last place back keeps it, or the two would trade places for ever.
function _prompt_move_hook {
  local last=$precmd_functions[-1]
  [[ $last != "$_prompt_overtaken" ]] || _prompt_last_hooks=(${_prompt_last_hooks:#$last} $last)
  _prompt_place_hook $_prompt_last_hooks
  _prompt_overtaken=$last _prompt_hook_order="$precmd_functions"
}

# Sets REPLY to the code of a widget: that of its function, of the widgets that it wraps, and of the functions that those name.
function _prompt_read_widget {
  setopt local_options extended_glob
  local -aU names=(${${(M)${(v)widgets[(I)(|*-)${(b)1}]}:#user:*}#user:})
  local -i at
  local word
  REPLY=
  # The limit keeps a large plugin from delaying a key.
  for (( at = 1; at <= $#names && at <= 24; at++ )); do
    REPLY+=$functions[$names[at]]$'\n'
    for word in ${(u)${=functions[$names[at]]}}; do
      (( $+functions[$word] )) && [[ $word != _prompt_* ]] && names+=($word)
    done
  done
}

function _prompt_install {
  [[ -o zle ]] || return 0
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
  # A wrapper may also call the function itself, as zsh-vi-mode's does.
  local REPLY
  _prompt_read_widget $hook
  [[ $widgets[$hook] != user:azhw:* && $REPLY == *$handler* ]] && return 0

  local dispatcher_copies=${(k)widgets[(R)user:azhw:$hook]}
  local our_entry=$listed[(r)*:$handler]
  if [[ $widgets[$hook] != user:azhw:* && -n $listed && ( -n $dispatcher_copies || $REPLY == *azhw:$hook* ) ]]; then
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
