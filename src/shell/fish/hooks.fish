# Before each prompt and each command: the shell's state goes out, and a reply goes on the screen.

function _prompt_has_vi_keys
    contains -- "$fish_key_bindings" fish_vi_key_bindings fish_hybrid_key_bindings
end

function _prompt_keymap
    if not _prompt_has_vi_keys
        echo insert
    else if contains -- $fish_bind_mode operator f F t T
        # fish 4 waits in these for the rest of a command of normal mode.
        echo normal
    else
        echo $fish_bind_mode
    end
end

# Names whatever may be marking prompts with OSC 133 already: a terminal's handlers, or fish 4 itself.
function _prompt_hooks
    functions --handlers-type generic
    status test-feature mark-prompt
    test $status = 1; or string match -q '3.*' $version; or echo fish_marks_prompts
end

function _prompt_refresh
    set -l revision keymap=(_prompt_keymap) width=$COLUMNS
    set -l verb @revise
    # A key such as Alt-Left changes the folder, and only repaints.
    if test "$_prompt_state[1]" != "directory=$PWD"
        set -g _prompt_state "directory=$PWD" $_prompt_state[2..] empty=0
        set -g _prompt_is_new
    end
    if set -q _prompt_is_new
        set verb @prompt
    else if test "$revision" = "$_prompt_revision"; and not set -q _prompt_is_stale
        return
    end
    set -e _prompt_is_new _prompt_is_stale
    set -g _prompt_revision $revision
    set -g _prompt_reply_magic ''
    if not _prompt_ask $verb $_prompt_state $revision
        set -g _prompt_reply_left (string replace -ra '[^[:print:]]' '?' -- $PWD | string join '?')' > '
        set -g _prompt_reply_right ''
        set -e _prompt_reply_transient
    end
end

# Handlers run in the order of their definition. Ours goes last, to see what one such as direnv's did to the environment.
function _prompt_listen_last
    function _prompt_on_prompt --on-event fish_prompt
        _prompt_prepare
    end
end

function _prompt_prepare
    set -l sample (string length -- \xc3\xa9)
    set -g _prompt_state "directory=$PWD" $_prompt_result jobs=(count (jobs -g 2>/dev/null)) indent=0 \
        "hooks=$(_prompt_hooks)" utf8=(test $sample = 1; and echo 1; or echo 0) empty=$_prompt_empty "stack="(string join \x1f -- $dirstack | string collect; or echo)
    # When no command runs before the next prompt, the status of this one is not shown again.
    set -g _prompt_result
    set -g _prompt_empty (math $_prompt_empty + 1)
    set -g _prompt_is_new
    _prompt_refresh
    if test "$_prompt_reply_problem" != "$_prompt_reported"
        set -g _prompt_reported $_prompt_reply_problem
        test -z "$_prompt_reported"; or printf 'prompt: %s\n' $_prompt_reported >&2
    end
    printf %s $_prompt_reply_before
    test -z "$_prompt_reply_magic"; or printf '%s\n' $_prompt_reply_magic
    set -g _prompt_reply_before ''
    set -g _prompt_gap $_prompt_reply_gap
    set -q _prompt_at_top; and set -g _prompt_gap ''
    set -e _prompt_at_top
    set -q _prompt_reply_transient; and _prompt_enable_transience
    test -z "$_prompt_reply_title"; or _prompt_take_title
    if test $_prompt_id = 1
        # This once, handlers that were defined after init are still to run.
        _prompt_listen_last
        set -g _prompt_is_new
    end
end

function _prompt_on_preexec --on-event fish_preexec
    set -g _prompt_running
    set -l line (string sub -l 200 -- $argv[1] | string replace -ra '[^[:print:]]' '?' | string join ' ')
    printf %s (string replace -a -- \x1d "$line" "$_prompt_reply_running")
    string match -qr '(^|[;&])\s*(tput )?(clear|reset)\s*$' -- $argv[1]; and set -g _prompt_at_top
    # The resident watches our process, which an exec does not end.
    if string match -qr '(^|[;&\n])\s*exec\s' -- $argv[1]
        _prompt_relay $_prompt_channel quit
    else if test -n "$_prompt_reply_more"
        _prompt_relay $_prompt_channel rest
    end
end

function _prompt_on_postexec --on-event fish_postexec
    set -g _prompt_result status=$status "pipestatus=$pipestatus" duration=$CMD_DURATION
    # A job sent to the background leaves the status of the command before it.
    test "$status_generation" != "$_prompt_generation"; or set -e _prompt_result[1..2]
    set -g _prompt_generation $status_generation
    set -g _prompt_empty 0
    set -e _prompt_running
    _prompt_listen_last
end

# The resident has a newer reply.
function _prompt_on_update --on-signal URG
    set -q _prompt_running; and return
    set -g _prompt_is_stale
    commandline -f repaint
end

function fish_prompt
    if set -q _prompt_reply_transient; and begin; set -q _prompt_collapse_next; or contains -- --final-rendering $argv; end
        set -e _prompt_collapse_next
        set -g _prompt_is_collapsed
        # Before 4.2, fish leaves the lower lines of a prompt that has shrunk.
        test "$TERM" = dumb; or printf '\e[0J'
        printf %s $_prompt_reply_transient
    else
        set -e _prompt_is_collapsed
        _prompt_refresh
        printf %s $_prompt_gap $_prompt_reply_left
    end
end

function fish_right_prompt
    set -q _prompt_is_collapsed; or printf %s $_prompt_reply_right
end

# The character shows the mode.
function fish_mode_prompt
end

function _prompt_take_title
    set -q _prompt_has_title; and return
    set -g _prompt_has_title
    # Printing nothing keeps fish from replacing our title.
    function fish_title
    end
end

function prompt
    if test (count $argv) = 2; and test "$argv[1]" = toggle; and not string match -q -- '-*' $argv[2]
        set -l toggled (prompt toggle --print $argv[2]); and set -gx PROMPT_TOGGLED "$toggled"
    else
        # The prompt on the screen is the one to explain. A later flag wins.
        test "$argv[1]" != explain; or set argv explain (string replace -rf -- '^((pipe)?status=|jobs=)' '--$1' $_prompt_state) \
            (string replace -rf -- ^duration= --cmd-duration= $_prompt_state) $argv[2..]
        BUN_OPTIONS= BUN_BE_BUN= $_prompt_executable $argv
    end
end

# Safe to run twice.
function _prompt_setup -a executable bash relay channel resident reply_timeout
    set -g _prompt_executable $executable
    status is-interactive; or return 0
    set -g _prompt_bash $bash
    set -g _prompt_command_for
    set -g _prompt_relay_script $relay
    set -g _prompt_reply_resident $resident
    set -g _prompt_reply_reply_timeout $reply_timeout
    _prompt_listen_last
    set -q _prompt_channel; and return
    if test "$PROMPT_SESSION" = $fish_pid
        # This process was another shell before an exec, and that shell's resident is still watching it.
        _prompt_relay "$PROMPT_CHANNEL" quit
    else
        set -e PROMPT_TOGGLED
    end
    set -g _prompt_channel $channel
    set -g _prompt_id 0
    set -g _prompt_empty 0
    set -g _prompt_failures 0
    set -g _prompt_retry_at 0
    set -g _prompt_at_top
    # fish's own title passes the control characters of a folder's name to the terminal.
    if functions -q fish_title
        functions -c fish_title _prompt_previous_title
        function fish_title
            _prompt_previous_title $argv | string replace -ra '[^[:print:]]' '?'
        end
    end
    set -gx PROMPT_SHELL fish
    set -gx PROMPT_SESSION $fish_pid
    set -gx PROMPT_CHANNEL $channel
    set -gx VIRTUAL_ENV_DISABLE_PROMPT 1
end
