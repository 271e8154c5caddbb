# The end of a line, by Enter or by Ctrl-C: what stays in the scrollback.

function _prompt_on_line_finish {
  [[ $CONTEXT == (start|cont) ]] && _prompt_entered=$PREBUFFER$BUFFER$'\n'
  [[ $CONTEXT == start ]] || return 0
  # Most lines leave _prompt_collapse nothing to do, and a call costs time.
  if (( _prompt_id <= 1 || _prompt_needs_repaint || _prompt_answer_due || $+_prompt_reply[transient] || $#_prompt_reply[more] )); then
    _prompt_collapse || :
  fi
  _prompt_editing=0
}

# Leaves the prompt as it will stay in the scrollback.
function _prompt_collapse {
  [[ $CONTEXT == start ]] && (( _prompt_editing && _prompt_can_repaint )) || return 0
  local -i _prompt_busy=1
  # The terminal's answer would be echoed, or reach the command.
  _prompt_hear_answer
  # Whatever is below the line goes with it.
  _prompt_widgets_used=()
  # A line typed ahead can end before the resident has started, and does not wait for it.
  ! _prompt_awaits_first || _prompt_await $_prompt_reply_fd --drain || :
  [[ -z $_prompt_reply[more]$_prompt_reply[transient_has_clock] ]] || _prompt_get_final_reply
  local -a transient
  if [[ $_prompt_reply[id] == "$_prompt_id" ]]; then
    transient=("${(@v)_prompt_reply[(I)transient]}" "${(@v)_prompt_reply[(I)transient_right]}")
  elif (( _prompt_id == 1 )); then
    transient=("${(@v)_prompt_first[(I)transient]}" "${(@v)_prompt_first[(I)transient_right]}")
  fi
  [[ -z $_prompt_reply[transient_same_folder] || $PWD == "$_prompt_ended_in" ]] || transient=()
  _prompt_ended_in=$PWD
  if (( $#transient )); then
    _prompt_left=$transient[1] _prompt_right=$transient[2]
    [[ -o prompt_bang ]] && _prompt_left=${_prompt_left//\!/!!} _prompt_right=${_prompt_right//\!/!!}
    _prompt_redraw
  else
    _prompt_show
  fi
  _prompt_editing=0
}

# Gets the prompt for the scrollback, in which a segment that is still running is marked as late. Updates then stop.
function _prompt_get_final_reply {
  [[ $_prompt_reply[id] == "$_prompt_id" ]] || return 0
  # The resident is turned off, or has left while the line waited.
  if (( ! _prompt_request_fd && $+_prompt_reply[transient_has_clock] )); then
    # What goes above this prompt has been written already.
    local _prompt_pending
    _prompt_get_reply "$_prompt_revision[@]" empty=0 || _prompt_reply[id]=$_prompt_id
  fi
  (( ++_prompt_id ))
  _prompt_send @finish && _prompt_await $_prompt_reply_fd || _prompt_reply[id]=$_prompt_id
  # A reply with late segments is never drawn again for the next prompt.
  _prompt_reply[reusable]=
}

# Whether a trap command is set for INT. It takes a file, since a subshell would not list the traps of this shell.
function _prompt_has_interrupt_trap {
  local writer reader traps
  _prompt_open_temporary writer reader || return
  {
    trap >&$writer
    sysread -s 1048576 -i $reader traps && [[ $traps == *$' INT\n'* ]]
  } always {
    exec {writer}>&- {reader}<&-
  }
}

# Ctrl-C ends a line without zle-line-finish. A TRAPINT function is kept and called; a trap command is left alone.
function _prompt_catch_interrupt {
  if [[ $functions[TRAPINT] == *_prompt_on_interrupt* ]]; then
    return 0
  elif (( $+functions[TRAPINT] )); then
    functions[_prompt_previous_interrupt]=$functions[TRAPINT]
  elif _prompt_has_interrupt_trap; then
    return 0
  else
    unset 'functions[_prompt_previous_interrupt]'
  fi
  # This and the code below run under the user's options, and set -x would trace them to the screen.
  functions[TRAPINT]='{ set +x; } 2>/dev/null; _prompt_on_interrupt "$@" || return $?'
  # zsh puts a trap back after a local one, such as completion's, only if it was set outside every function that runs.
  # So it is set again by the EXIT trap of our outermost function. Within zle even that counts as inside one, so it is
  # set once more before the next command.
  _prompt_on_return='{ functions[TRAPINT]="${functions[TRAPINT]}"; \builtin zle || _prompt_on_return=; } 2>/dev/null'
}

function _prompt_on_interrupt {
  local -i result=$(( 128 + $1 ))
  # The trap that we call may be a plugin's, which calls the copy that it kept of ours.
  (( $+_prompt_in_trap )) && return result
  local _prompt_in_trap=
  if (( $+functions[_prompt_previous_interrupt] )); then
    _prompt_previous_interrupt "$@"
    result=$?
  fi
  if (( result )) && zle; then
    zle _prompt_collapse
    # The trap's return carries over into the first function before the next prompt: precmd, or else the decoy.
    [[ $CONTEXT != (start|cont) || $precmd_functions[1] == _prompt_decoy ]] ||
      precmd_functions=(_prompt_decoy precmd $precmd_functions)
  fi
  return result
}

# Does nothing, so that nothing is lost when zsh skips it.
function _prompt_decoy {
}

function _prompt_resume_after_interrupt {
  local -i _prompt_at=$precmd_functions[(I)_prompt_decoy]
  # _prompt_on_interrupt added two hooks: the decoy, and precmd after it.
  (( _prompt_at )) && precmd_functions[_prompt_at,_prompt_at+1]=()
  # Ours may be the hook that zsh skips after a TRAPINT of the user's.
  (( ! _prompt_prepared && $+_prompt_left )) || return 0
  local -i _prompt_busy=1
  _prompt_editing=1
  _prompt_prepare_fully 0 || :
  (( ! _prompt_can_repaint )) || _prompt_redraw
}
