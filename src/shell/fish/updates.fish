# Drawing a newer reply while the line is being edited.
#
# Before 4.7 fish takes a repaint for one more key, which ends a run of kills, a yank that Alt-Y could replace, and a
# completion that Tab could go on with or Escape undo. It does not tell which key came last, so we wait for as long as
# that key can have been one of those. The resident repeats its signal until we have asked.

function _prompt_on_update --on-signal URG
    set -q _prompt_running; and return
    set -g _prompt_is_stale
    # A prompt is drawn as one of these, and fish drops a repaint that is asked for during another.
    status is-command-substitution; and return
    set -q _prompt_repaint_is_key; and _prompt_must_hold; and return
    set -a _prompt_own_repaints 1
    commandline -f repaint
end

function _prompt_must_hold
    # The third function out is one that the signal has interrupted, and whose key has yet to take effect.
    test "$(status -L 3 function)" = "$(status -L 999 function)"; or return 0
    set -l now "$(commandline --cursor) $(commandline)"
    # Nothing can go on from an empty line, but for a Tab that was pressed there.
    test "$now" = '0 ' -a "$now" != "$_prompt_completed_at[1]"; and return 1
    _prompt_may_have_killed $now
    or _prompt_may_have_completed $now
    or _prompt_may_have_yanked
    # A Tab that the user has bound is known only by its list.
    or commandline --paging-mode
    # fish 3 loses the selection's style in a repaint.
    or test "$fish_bind_mode" = visual
end

# Takes the cursor and the line. Every kill changes the ring, and another key has come once they have changed since.
function _prompt_may_have_killed -a now
    if test "$fish_killring" != "$_prompt_killring"
        set -g _prompt_killring "$fish_killring"
        set -g _prompt_killed_at $now
    end
    test "$now" = "$_prompt_killed_at"
end

# A yank leaves the head of the ring before the cursor. Each of the two is printed with a newline after it.
function _prompt_may_have_yanked
    set -q fish_killring[1]; or return 1
    set -l yanked (string escape --style=regex -- $fish_killring[1] | string collect -N)
    string match -qr -- "$yanked\z" (commandline --cut-at-cursor | string collect -N)
end

# Takes the cursor and the line. Nothing tells when a completion is over, so their first change may be its work.
function _prompt_may_have_completed -a now
    set -q _prompt_completed_at[1]; or return 1
    contains -- $now $_prompt_completed_at; or set -a _prompt_completed_at $now
    set -q _prompt_completed_at[3]; or return 0
    set -g _prompt_completed_at
    return 1
end

function _prompt_on_tab
    set -g _prompt_completed_at "$(commandline --cursor) $(commandline)"
    commandline -f complete
end

function _prompt_forget_keys
    set -g _prompt_killring "$fish_killring"
    set -g _prompt_killed_at
    set -g _prompt_completed_at
end

# A Tab that the user has bound keeps its binding.
function _prompt_watch_tab
    set -q _prompt_repaint_is_key; and not set -q _prompt_watches_tab; or return
    set -g _prompt_watches_tab
    for mode in default insert
        bind --user -M $mode \t &>/dev/null; or bind -M $mode \t _prompt_on_tab
    end
end
