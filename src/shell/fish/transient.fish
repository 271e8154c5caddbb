# The prompt that stays in the scrollback. Before 4.1 fish has no transient prompt, so the keys that end a line draw it.

# Whether this drawing is the line's last, given the arguments of fish_prompt. From 4.1 fish says so itself.
function _prompt_is_line_end
    contains -- --final-rendering $argv; and return
    set -q _prompt_ends_line; and set -e _prompt_ends_line
end

# Whether finished prompts collapse. The config decides, unless Starship's commands have, or the user has set fish_transient_prompt.
function _prompt_is_transient
    if set -q _prompt_transience
        test $_prompt_transience = on
    else if set -q _prompt_reply_transient
        true
    else
        contains -- --final-rendering $argv; and not set -q _prompt_watches_line_end
    end
end

# With transient_same_folder, the first line that is finished in a folder keeps its whole prompt.
function _prompt_collapses_here
    set -l before "$_prompt_ended_in"
    set -g _prompt_ended_in $PWD
    test -z "$_prompt_reply_transient_same_folder"; or test "$before" = "$PWD"
end

function _prompt_has_final_form
    test -n "$_prompt_reply_more"; or _prompt_is_transient
end

# The state goes along, since the resident may be turned off, or have left while the line waited.
function _prompt_get_final_reply
    _prompt_get_reply @finish $_prompt_state $_prompt_place $_prompt_revision empty=0
    set -g _prompt_reply_more ''
    set -g _prompt_is_stale
end

function _prompt_draw_transient
    # Before 4.2, fish leaves the lower lines of a prompt that has shrunk.
    test "$TERM" = dumb; or printf '\e[0J'
    _prompt_call_starship_function starship_transient_prompt_func; and return
    if set -q _prompt_reply_transient
        printf %s $_prompt_reply_transient
    else if contains -- "$TERM" dumb linux; or contains utf8=0 $_prompt_state
        printf '> '
    else
        printf '\e[1;32m❯\e[0m '
    end
end

# Draws the final form of the prompt once, then runs an input function. If the line goes on, as when Enter only picks a
# completion, the second repaint brings the full prompt back.
function _prompt_end_line_with -a action
    if _prompt_has_final_form
        set -g _prompt_ends_line
        set -a _prompt_own_repaints 1
        commandline -f repaint $action repaint
    else
        commandline -f $action
    end
end

# Checks for vi keys each time, since the user can change bindings at any time.
function _prompt_return_to_insert
    _prompt_has_vi_keys; and set fish_bind_mode insert
end

function _prompt_accept
    # The usual case, which need not look at the line.
    if test "$fish_key_bindings" = fish_default_key_bindings -a -z "$_prompt_reply_more"; and not _prompt_is_transient
        commandline -f execute
        return
    end
    _prompt_return_to_insert
    if commandline --is-valid; or test -z "$(commandline)"
        _prompt_end_line_with execute
    else
        commandline -f execute repaint-mode
    end
end

function _prompt_cancel
    _prompt_return_to_insert
    if test -n "$(commandline)"
        _prompt_end_line_with cancel-commandline
    else
        commandline -f cancel-commandline repaint-mode
    end
end

function _prompt_watch_line_end
    if set -q _prompt_needs_keys
        set -q _prompt_watches_line_end; and return
        _prompt_has_final_form; and _prompt_bind_keys
    else if not _prompt_has_final_form
        set -q _prompt_watches_line_end; and set -e _prompt_watches_line_end; and set -eg fish_transient_prompt
    else if test "$fish_transient_prompt" != 1
        set -g _prompt_watches_line_end
        set -g fish_transient_prompt 1
    end
end

# Binds the keys that end a line, unless the user has bound them.
function _prompt_bind_keys
    set -g _prompt_watches_line_end
    for mode in default insert replace
        for key in \r \n
            bind --user -M $mode $key &>/dev/null; or bind -M $mode $key _prompt_accept
        end
        # In fish 4, Ctrl-C empties the line and keeps its prompt.
        string match -q '4.*' $version; or bind --user -M $mode \cc &>/dev/null; or bind -M $mode \cc _prompt_cancel
    end
end
