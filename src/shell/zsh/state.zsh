# The globals. boot.zsh declares the few that the first prompt needs.

# Runs at each load. A variable that exists keeps its value, so a reload loses nothing.
function _prompt_declare {
  zmodload zsh/datetime zsh/parameter zsh/system zsh/zselect

  # The resident
  typeset -gi _prompt_request_fd         # the pipe to it; 0 when there is no resident
  typeset -gi _prompt_reply_fd           # the pipe from it
  typeset -g _prompt_pid                 # its process, or the one that replies once in its place
  typeset -gF _prompt_starting_until     # until when its silence may mean that it is still starting
  typeset -g _prompt_build               # the executable and script that it was started for
  typeset -gi _prompt_is_replaced        # whether it has left for a new executable's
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
  typeset -g _prompt_sent_environment    # those fields, as the resident last got them
  typeset -g _prompt_last_summary        # their names and values, to see that they are unchanged
  typeset -gi _prompt_columns            # the width that the prompt was made for
  typeset -gi _prompt_jobs               # the count of jobs that it was made for
  typeset -g _prompt_wanted              # the [zsh.NAME] segments whose values were last collected
  typeset -ga _prompt_values             # those values, as fields

  # The last command
  typeset -gF _prompt_started            # when it began; 0 once its prompt has been made
  typeset -g _prompt_command_text        # its text, as zsh ran it
  typeset -gi _prompt_status             # its exit status, until an empty line clears that
  typeset -ga _prompt_last_outcome       # its statuses as fields, which no empty line clears
  typeset -g _prompt_seen_pipes          # pipestatus, when it last held several
  typeset -g _prompt_entered             # the line that was last entered, with its newline; empty after Ctrl-C
  typeset -g _prompt_ended_in            # the folder in which the last line was finished, under a transient prompt
  typeset -gi _prompt_empty_enters       # how many lines in a row have been empty

  # The screen. _prompt_apply sets _prompt_left, _prompt_right and _prompt_continuation: unset, they mean "no reply".
  typeset -gA _prompt_reply              # the latest reply; src/resident/protocol.ts describes its keys
  typeset -g _prompt_pending             # text that waits to be written above the prompt
  typeset -g _prompt_reported            # the problem with the config that was last shown
  typeset -gi _prompt_at_top             # whether the prompt is first on the screen, and so needs no gap
  typeset -gi _prompt_can_repaint        # whether zsh can draw a prompt again in place on this terminal
  typeset -gi _prompt_needs_repaint      # whether a repaint is waiting for its turn
  typeset -gi _prompt_is_stale           # whether that repaint needs a new reply first
  typeset -gi _prompt_repaint_fd         # always readable, so that zle calls us when it next waits for a key
  typeset -gi _prompt_spared_below       # whether a repaint has left a list or message below the line
  typeset -gi _prompt_segments_changed   # whether a PROMPT_SEGMENT_ variable was set since the last repaint

  # The line editor
  typeset -g _prompt_hook_widgets        # what its hooks were bound to once ours were in place
  typeset -gA _prompt_widgets_used       # the widgets that have run on this line, as keys
  typeset -gA _prompt_widget_draws       # what each of those may draw below the line
  typeset -gi _prompt_history_line       # the entry of the history that is being edited
  typeset -gi _prompt_prepared           # whether our precmd hook ran for the line that is about to start
  typeset -g _prompt_keymap              # insert, normal, visual or replace
  typeset -gi _prompt_uses_vi            # whether vi's normal mode has ever been entered
  typeset -g _prompt_typed               # the commands on the line that some segment waits for
  typeset -g _prompt_scanned             # the line in which those were found, if it ended in a command's arguments
  typeset -g _prompt_on_return           # code to run once no function of ours is running

  # Other hooks
  typeset -g _prompt_hook_order          # precmd_functions as we last left it
  typeset -g _prompt_overtaken           # the hook that ours was then moved behind
  typeset -ga _prompt_last_hooks         # those that took the last place back, and may keep it

  (( $+_prompt_before )) && _prompt_adopt_older_script
  (( _prompt_id )) || _prompt_at_top=1
  # The hook of an older script, which may be loading this one, does not set it.
  [[ -o zle && -n ${(%):-%E} ]] && _prompt_can_repaint=1
  local build="$_prompt_init[executable] $_prompt_init[script]"
  [[ $_prompt_build == "$build" ]] || _prompt_stop
  _prompt_build=$build _prompt_hook_widgets=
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
  PS1=${PS1/'COLUMNS == _prompt_columns || _prompt_on_resize()'/$_prompt_expansion_hook}
  _prompt_known=("${(@kv)_prompt_init}")
  functions[_prompt_ask]='_prompt_get_reply "$@"'
}
