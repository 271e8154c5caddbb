# Before each prompt and each command: the shell's state goes out, and a reply goes on the screen.
# A command substitution costs fish a pipe and a thread's wake-up, so a usual prompt has as few as can be.

# Whether vi keys are bound. A function of the user's own may have bound them, under any name.
function _prompt_has_vi_keys
    contains -- "$fish_key_bindings" fish_vi_key_bindings fish_hybrid_key_bindings fish_helix_key_bindings
    and return
    test "$fish_key_bindings" != fish_default_key_bindings; and bind --preset -M insert '' &>/dev/null
end

function _prompt_find_keymap
    if not _prompt_has_vi_keys
        set -g _prompt_keymap insert
    else if contains -- $fish_bind_mode operator f F t T
        # fish 4 waits in these for the rest of a command of normal mode.
        set -g _prompt_keymap normal
    else
        set -g _prompt_keymap $fish_bind_mode
    end
end

# Names whatever may be marking prompts with OSC 133 already: a terminal's handlers, or fish 4 itself.
function _prompt_hooks
    functions --handlers-type generic
    status test-feature mark-prompt
    # 1 means that the feature is off. Early releases of fish 4 have no such feature, and always mark.
    test $status = 1; or string match -q '3.*' $version; or echo fish_marks_prompts
end

# Gets a reply, unless the last one still holds.
function _prompt_refresh
    set -l is_ours $_prompt_own_repaints[1]
    set -e _prompt_own_repaints[1]
    set -e _prompt_awaits_repaint
    set -l editor "$fish_bind_mode $fish_key_bindings $COLUMNS"
    # When neither we, a change of mode nor a resize asked for this repaint, a key may have moved to another branch, or
    # a job may have ended.
    if test "$_prompt_place[1]" != "directory=$PWD"; or test "$is_ours$editor" = "$_prompt_editor"
        _prompt_collect_place
        # Of two fields with one key, the later wins.
        set -a _prompt_place empty=0
        set -g _prompt_is_new
    else if test "$editor" = "$_prompt_editor"
        set -q _prompt_is_new; or set -q _prompt_is_stale; or return 0
    end
    set -g _prompt_editor $editor
    _prompt_find_keymap
    set -l revision keymap=$_prompt_keymap width=$COLUMNS
    set -l verb @revise
    if set -q _prompt_is_new
        set verb @prompt
    else if test "$revision" = "$_prompt_revision"; and not set -q _prompt_is_stale
        return
    end
    set -e _prompt_is_new _prompt_is_stale
    set -g _prompt_revision $revision
    set -g _prompt_reply_magic ''
    if not _prompt_get_reply $verb $_prompt_state $_prompt_place $revision
        set -g _prompt_reply_left (string replace -ra '[^[:print:]]' '?' -- $PWD | string join '?')' > '
        set -g _prompt_reply_right ''
        set -e _prompt_reply_transient _prompt_reply_transient_right _prompt_reply_transient_has_clock _prompt_reply_more
    end
    _prompt_watch_line_end
    test -z "$_prompt_reply_more"; or _prompt_watch_keys
end

# Handlers run in the order of their definition. Ours goes last, to see what one such as direnv's did to the environment.
function _prompt_listen_last
    function _prompt_on_prompt --on-event fish_prompt
        _prompt_prepare
    end
end

# Sets _prompt_place to the fields that a key or a job can change. The folder comes first.
function _prompt_collect_place
    set -g STARSHIP_JOBS 0
    if jobs -q
        set -l kind -g
        # Starship's switch for counting processes.
        test "$__starship_fish_use_job_groups" = false; and set kind -p
        set -g STARSHIP_JOBS (count (jobs $kind 2>/dev/null))
    end
    set -l stack
    set -q dirstack[1]; and set stack "$(string join \x1f -- $dirstack)"
    set -g _prompt_place "directory=$PWD" jobs=$STARSHIP_JOBS "stack=$stack"
end

function _prompt_collect_state
    # These two bytes are one letter in UTF-8.
    set -l utf8 0
    string match -qr '^.$' \xc3\xa9; and set utf8 1
    # An empty line defines no handler, but a terminal's script may at the first prompts.
    test $_prompt_empty = 0 -o $_prompt_id -lt 4; and set -g _prompt_handlers "$(_prompt_hooks)"
    set -g _prompt_state $_prompt_result last_$_prompt_statuses pid=$fish_pid indent=0 "hooks=$_prompt_handlers" \
        utf8=$utf8 empty=$_prompt_empty script=$_prompt_script
    _prompt_collect_place
    # When no command runs before the next prompt, the status of this one is not shown again.
    set -g _prompt_result
    set -g _prompt_empty (math $_prompt_empty + 1)
end

# What goes above the prompt is written here, so that a repaint does not repeat it.
function _prompt_write_preamble
    if test "$_prompt_reply_problem" != "$_prompt_reported"
        set -g _prompt_reported $_prompt_reply_problem
        test -z "$_prompt_reported"; or printf 'prompt: %s\n' $_prompt_reported >&2
    end
    printf %s $_prompt_reply_before
    test -z "$_prompt_reply_magic"; or printf '%s\n' $_prompt_reply_magic
    set -g _prompt_reply_before ''
end

# On a dumb terminal fish writes the whole prompt again at each key, so it is given only the last line.
function _prompt_write_upper_lines
    set -l lines (string split \n -- "$_prompt_gap$_prompt_reply_left")
    set -q lines[2]; and printf '%s\n' $lines[1..-2]
end

function _prompt_prepare
    _prompt_collect_state
    set -g _prompt_is_new
    # One is for this call, and one for the drawing that follows it.
    set -a _prompt_own_repaints 1 1
    _prompt_refresh
    # The state is sent again at each repaint, which must not repeat a notification.
    set -a _prompt_state redraw=1
    _prompt_write_preamble
    set -g _prompt_gap $_prompt_reply_gap
    set -q _prompt_at_top; and set -g _prompt_gap ''
    set -e _prompt_at_top
    test "$TERM" = dumb; and _prompt_write_upper_lines
    test -z "$_prompt_reply_title"; or _prompt_take_title
    if test $_prompt_id = 1
        # This once, handlers that were defined after init are still to run.
        _prompt_listen_last
        set -g _prompt_is_new
    end
    set -q _prompt_reply_asks; and _prompt_follow_background
    set -q _prompt_reply_reload; and _prompt_load_again
end

function _prompt_on_preexec --on-event fish_preexec
    set -g _prompt_running
    if test -n "$_prompt_reply_running"
        set -l line (string sub -l 200 -- $argv[1] | string replace -ra '[^[:print:]]' '?' | string join ' ')
        printf %s (string replace -a -- \x1d "$line" "$_prompt_reply_running")
    end
    string match -qr '(^|[;&])\s*(tput )?(clear|reset)\s*$' -- $argv[1]; and set -g _prompt_at_top
    # The resident watches our process, which an exec does not end.
    if string match -qr '(^|[;&\n])\s*exec\s' -- $argv[1]
        _prompt_relay $_prompt_channel quit
    else if test -n "$_prompt_reply_more"
        # Updates to the finished prompt are of no use now.
        _prompt_relay $_prompt_channel cancel
    end
end

function _prompt_on_postexec --on-event fish_postexec
    set -l statuses status=$status "pipestatus=$pipestatus"
    # A job sent to the background leaves the status of the command before it.
    test "$status_generation" != "$_prompt_generation"; or set statuses
    set -g _prompt_statuses $statuses
    # Sets command_start.
    string match -qr -- '(?s)^(?<command_start>.{0,1000})' $argv[1]
    set -g _prompt_result $statuses duration=$CMD_DURATION "command=$command_start"
    set -g _prompt_generation $status_generation
    set -g _prompt_empty 0
    set -e _prompt_running
    _prompt_listen_last
end

function fish_prompt
    set -e _prompt_is_collapsed
    # This drawing has ended whatever a repaint could.
    set -q _prompt_watches_keys; and _prompt_forget_keys
    if not _prompt_is_line_end $argv
        _prompt_refresh
    else if _prompt_is_transient $argv; and _prompt_collapses_here
        set -g _prompt_is_collapsed
        set -q _prompt_reply_transient_has_clock; and _prompt_get_final_reply
        _prompt_draw_transient
        return
    else if test -n "$_prompt_reply_more"
        # What is still being worked out must not stay in the scrollback as if it were known.
        _prompt_get_final_reply
    end
    if test "$TERM" = dumb
        printf %s (string split \n -- "$_prompt_reply_left")[-1]
    else
        printf %s $_prompt_gap $_prompt_reply_left
    end
end

function fish_right_prompt
    if set -q _prompt_is_collapsed
        _prompt_call_starship_function starship_transient_rprompt_func; or printf %s $_prompt_reply_transient_right
    else
        printf %s $_prompt_reply_right
    end
end

# Empty, since the character segment shows the vi mode.
function fish_mode_prompt
end

function _prompt_take_title
    set -q _prompt_has_title; and return
    set -g _prompt_has_title
    # Printing nothing keeps fish from replacing our title.
    function fish_title
    end
end
