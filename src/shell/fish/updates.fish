# Drawing an update while the line is being edited.
#
# Before 4.7 fish takes a repaint for one more key, which ends a run of kills, a yank that Alt-Y could replace, and a
# completion that Tab could go on with or Escape undo. It does not tell which key came last, so after one of those we
# wait until the line is seen to change. The resident repeats its signal until we send a request.
#
# In a signal's handler, fish 3.6 gives the line as it was at the last space, or the last key that ran a function.
# So a change proves that another key has come, but nothing else can be read from it.

function _prompt_on_update --on-signal URG
    set -q _prompt_running; and return
    set -g _prompt_is_stale
    # A prompt is drawn as one of these, and fish drops a repaint that is asked for during another.
    status is-command-substitution; and return
    set -q _prompt_repaint_is_key; and _prompt_must_delay_repaint; and return
    set -g _prompt_awaits_repaint
    set -a _prompt_own_repaints 1
    commandline -f repaint
end

# Whether a repaint now would disturb the line editor.
function _prompt_must_delay_repaint
    # While vi's f or t waits for its letter, fish 3 puts a repaint off, and aborts if it is asked for a second.
    set -q _prompt_awaits_repaint; and return
    # The third function out is one that the signal has interrupted, and whose key has yet to take effect.
    test "$(status -L 3 function)" = "$(status -L 999 function)"; or return 0
    # fish 3 loses the selection's style in a repaint.
    test "$fish_bind_mode" = visual; and return
    set -l now "$(commandline --cursor) $(commandline)"
    _prompt_may_have_killed $now; and return
    set -q _prompt_is_in_list; and commandline --paging-mode; and return 1
    # A Tab that the user has bound is known only by its list.
    _prompt_may_have_completed $now; or commandline --paging-mode
end

# Whether the last key may have been a kill, given the cursor and the line.
# Every kill changes the ring, whatever key it is on, and so does Alt-Y.
function _prompt_may_have_killed -a now
    if test "$fish_killring" != "$_prompt_killring"
        set -g _prompt_killring "$fish_killring"
        set -g _prompt_killed_at $now
    end
    test "$now" = "$_prompt_killed_at"
end

# Whether the last key may have been Tab, given the cursor and the line.
# fish does not report the end of a completion, so their first change may be its work.
function _prompt_may_have_completed -a now
    set -q _prompt_completed_at[1]; or return 1
    contains -- $now $_prompt_completed_at; or set -a _prompt_completed_at $now
    not set -q _prompt_completed_at[3]
end

function _prompt_forget_keys --on-event fish_cancel
    set -g _prompt_killring "$fish_killring"
    set -g _prompt_killed_at
    set -g _prompt_completed_at
end

function _prompt_on_complete
    _prompt_forget_keys
    set -e _prompt_is_in_list
    if commandline --paging-full-mode
        # This Tab picks an entry, and fish remembers that through a repaint.
        set -g _prompt_is_in_list
    else
        set -g _prompt_completed_at "$(commandline --cursor) $(commandline)"
    end
    commandline -f complete
end

# A yank leaves the ring as it is, so we take it for changed.
function _prompt_on_yank
    set -g _prompt_killring
    commandline -f yank
end

# No kill can go on from one that has reached the start of the text, so the ring that it leaves is taken as seen.
function _prompt_on_backward-kill-line
    _prompt_forget_keys
    set -l ring (commandline --cut-at-cursor | string match -v '') $fish_killring
    set -g _prompt_killring "$ring"
    commandline -f backward-kill-line
end

# Wraps Tab, Ctrl-Y and Ctrl-U to learn when they are pressed, but only where they still have fish's own bindings.
function _prompt_watch_keys
    set -q _prompt_repaint_is_key; and not set -q _prompt_watches_keys; or return
    set -g _prompt_watches_keys
    _prompt_forget_keys
    set -l keys \t \cy \cu
    set -l actions complete yank backward-kill-line
    for mode in default insert
        for at in 1 2 3
            bind --user -M $mode $keys[$at] &>/dev/null; and continue
            string match -q "* $actions[$at]" -- (bind --preset -M $mode $keys[$at] 2>/dev/null)
            and bind -M $mode $keys[$at] _prompt_on_$actions[$at]
        end
    end
end
