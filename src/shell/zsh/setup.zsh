# The prompt command, reloading and unloading.

# Loads the executable's current script. The old precmd hook then runs on to its end, so every function and variable
# that a released hook uses after this call must keep its name.
function _prompt_reload {
  unset '_prompt_reply[reload]'
  eval "$(export ARGV0=${_prompt_init[launcher]:-$_prompt_init[executable]}; _prompt_exec init zsh ${_prompt_init[saved]:+--save=$_prompt_init[saved]} </dev/null)"
  _prompt_load
}

# Whether a word after `prompt` is ours. All are but promptinit's flags and themes, so that a typo unloads nothing.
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
    # It is lent the pipe to the resident, to ask what that prompt cost.
    local requests=${_prompt_request_fd:#0}
    PROMPT_REQUEST_FD=${requests:+3} _prompt_run explain --${(M)^_prompt_state:#(status|pipestatus|jobs)=*} \
      --cmd-${^${(M)_prompt_state:#duration=*}%.*} "${@:2}" 3>&${requests:-2}
  elif [[ $1 == doctor ]]; then
    PROMPT_DRAWN_BY=$PS1 _prompt_run "$@"
  else
    _prompt_run "$@"
  fi
}

# Bun reads its options from these variables, and a local hides them from it.
function _prompt_run {
  local BUN_OPTIONS BUN_BE_BUN
  _prompt_find_executable || :
  $_prompt_init[executable] "$@"
}

function _prompt_unload {
  _prompt_stop
  precmd_functions=(${precmd_functions:#_prompt_precmd})
  preexec_functions=(${preexec_functions:#_prompt_preexec})
  _prompt_cancel_idle_repaint
  (( $+widgets[_prompt_collapse] )) && _prompt_remove_widgets
  PS1=$_prompt_original[PS1] RPS1=$_prompt_original[RPS1] PS2=$_prompt_original[PS2]
  [[ -n $_prompt_original[venv] ]] || unset VIRTUAL_ENV_DISABLE_PROMPT
  if [[ $functions[TRAPINT] == *_prompt_on_interrupt* ]]; then
    unfunction TRAPINT
    (( $+functions[_prompt_previous_interrupt] )) && functions[TRAPINT]=$functions[_prompt_previous_interrupt]
  fi
  functions +M _prompt_on_expansion
  unset -m PROMPT_SHELL PROMPT_SESSION PROMPT_TOGGLED 'PROMPT_SEGMENT_*' STARSHIP_SHELL STARSHIP_SESSION_KEY
}
