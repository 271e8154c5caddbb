# Drawing a newer reply while the line is being edited.
#
# To fish a repaint is one more key, which ends a run of kills, a yank that Alt-Y could replace, and a list that the
# next Tab would enter. It also drops a repaint that is asked for during another. So at such times we do nothing,
# and the resident repeats its signal until we have asked.

function _prompt_on_update --on-signal URG
    set -q _prompt_running; and return
    set -g _prompt_is_stale
    # A prompt is drawn as one of these.
    status is-command-substitution; and return
    _prompt_must_hold; and return
    set -e _prompt_was_signalled
    set -a _prompt_own_repaints 1
    commandline -f repaint
end

function _prompt_must_hold
    set -l line "$(commandline)"
    test -n "$line"; or return 1
    # The first signal may have come while fish was still acting on a key.
    if not set -q _prompt_was_signalled
        set -g _prompt_was_signalled
        return 0
    end
    # fish 3 loses the selection's style in a repaint.
    test "$fish_bind_mode" = visual; and return
    set -l now "$(commandline --cursor) $line"
    test "$now" = "$_prompt_held_at[1]"; or set -g _prompt_held_at
    _prompt_has_killed $now; or commandline --paging-mode; or _prompt_has_yanked; or return
    # Those are guesses, so they give way after a dozen signals, about three seconds, with no key pressed.
    set -q _prompt_held_at[12]; and return 1
    set -a _prompt_held_at $now
    true
end

# Takes the cursor and the line. The last key may have been a kill until one of those has changed since.
function _prompt_has_killed -a now
    if test "$fish_killring[1]" != "$_prompt_last_kill"
        set -g _prompt_last_kill $fish_killring[1]
        set -g _prompt_killed_at $now
    end
    test "$now" = "$_prompt_killed_at"
end

function _prompt_has_yanked
    set -q fish_killring[2]; or return 1
    set -l killed (string escape --style=regex -- $fish_killring[1] | string collect)
    string match -qr -- "$killed\$" "$(commandline --cut-at-cursor)"
end
