# The globals. boot.zsh declares the few that the first prompt needs.

# Runs at each load. A variable that exists keeps its value, so a reload loses nothing.
function _prompt_declare {
  zmodload zsh/datetime zsh/parameter zsh/system zsh/zselect

  # The resident
  typeset -gi _prompt_request_fd         # the pipe to it; 0 when there is no resident
  typeset -gi _prompt_reply_fd           # the pipe from it
  typeset -g _prompt_pid                 # its process, or the one that answers once in its place
  typeset -g _prompt_build               # the executable and script that it was started for
  typeset -g _prompt_buffer              # what has been read of a reply that is not yet whole
  typeset -gi _prompt_failures           # requests in a row that got no reply
  typeset -g _prompt_failed_in           # the folder of the last of those
  typeset -gF _prompt_retry_at           # when to try that folder again

  # The request
  typeset -ga _prompt_state              # the fields that describe the shell at this prompt
  typeset -ga _prompt_compared_state     # those of them that must not change if the reply is to be reused
  typeset -g _prompt_folder              # the folder that they name
  typeset -ga _prompt_revision           # the fields that have changed while the line was edited
  typeset -g _prompt_environment         # the exported variables and named folders, as fields
  typeset -g _prompt_sent_environment    # the same, as the resident last got them
  typeset -g _prompt_wanted              # the [zsh.NAME] segments whose values were last collected
  typeset -ga _prompt_values             # those values, as fields

  # The last command
  typeset -gF _prompt_started            # when it began; 0 once its prompt has been made
  typeset -gi _prompt_status             # its exit status
  typeset -gi _prompt_line_was_empty     # whether the last line ended with nothing on it
  typeset -gi _prompt_empty_enters       # how many lines in a row have ended so

  # The screen. _prompt_apply sets _prompt_left, _prompt_right and _prompt_continuation: unset, they mean "no reply".
  typeset -gA _prompt_reply              # the latest reply; src/resident/protocol.ts describes its keys
  typeset -g _prompt_pending             # text that waits to be written above the prompt
  typeset -g _prompt_reported            # the problem with the config that was last shown
  typeset -gi _prompt_at_top             # whether the prompt is first on the screen, and so needs no gap
  typeset -gi _prompt_needs_repaint      # whether a repaint is waiting for its turn
  typeset -gi _prompt_segments_changed   # whether a PROMPT_SEGMENT_ variable was set since the last repaint

  # The line editor
  typeset -gi _prompt_installed          # whether our widgets are in place
  typeset -gi _prompt_prepared           # whether our precmd hook ran for the line that is about to start
  typeset -gi _prompt_editing            # whether a line is being edited under our prompt
  typeset -g _prompt_keymap              # insert, normal, visual or replace
  typeset -gi _prompt_uses_vi            # whether vi's normal mode has ever been entered
  typeset -g _prompt_typed               # the commands on the line that some segment waits for
  typeset -gi _prompt_traps_checked      # whether we have tried to catch Ctrl-C

  (( $+_prompt_before )) && _prompt_adopt_older_script
  (( _prompt_id )) || _prompt_at_top=1
  local build="$_prompt_init[executable] $_prompt_init[script]"
  [[ $_prompt_build == "$build" ]] || _prompt_stop
  _prompt_build=$build _prompt_installed=0
  # Until there is a reply, the settings that init found stand in for one.
  _prompt_reply=("${(@kv)_prompt_init}")
}

# A shell that was open during an upgrade may hold its state under the names of the first releases. Its precmd hook,
# which is what loaded this script, goes on to its end with those names too.
function _prompt_adopt_older_script {
  _prompt_original=("${(@kv)_prompt_before}")
  _prompt_request_fd=${_prompt_requests:-0} _prompt_reply_fd=${_prompt_replies:-0} _prompt_folder=$PWD
  unset _prompt_before _prompt_rest _prompt_replies
  typeset -g _prompt_requests=0
  _prompt_known=("${(@kv)_prompt_init}")
  functions[_prompt_ask]='_prompt_get_reply "$@"'
}
