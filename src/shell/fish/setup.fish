# Hooking into the shell, and the prompt command.

function prompt
    if test (count $argv) = 2; and test "$argv[1]" = toggle; and not string match -q -- '-*' $argv[2]
        set -l toggled (prompt toggle --print $argv[2]); and set -gx PROMPT_TOGGLED "$toggled"
    else
        # The prompt on the screen is the one to explain. A later flag wins.
        test "$argv[1]" != explain; or set argv explain (string replace -rf -- '^((pipe)?status=|jobs=)' '--$1' $_prompt_state $_prompt_place) \
            (string replace -rf -- ^duration= --cmd-duration= $_prompt_state) $argv[2..]
        test "$argv[1]" = doctor; and set -lx PROMPT_DRAWN_BY (functions fish_prompt | string collect)
        BUN_OPTIONS= BUN_BE_BUN= $_prompt_executable $argv
    end
end

# These globals are flags, which are either set or not:
#   _prompt_at_top            the prompt is first on the screen, and so needs no gap
#   _prompt_is_new            the resident has not been told of this prompt yet
#   _prompt_is_stale          the resident has an update
#   _prompt_awaits_repaint    we have asked fish to draw that, and it has yet to
#   _prompt_is_in_list        the last Tab picked an entry from a list of completions
#   _prompt_running           a command is running
#   _prompt_ends_line         the next repaint is the last of this line
#   _prompt_is_collapsed      the last repaint drew the transient prompt
#   _prompt_has_title         fish_title has been silenced
#   _prompt_needs_keys        this fish is older than 4.1, so only a key can tell that a line is finished
#   _prompt_repaint_is_key    this fish is older than 4.7, so a repaint counts as the last key
#   _prompt_watches_keys      we have bound Tab, Ctrl-Y and Ctrl-U, where the user has not
#   _prompt_watches_line_end  fish, or our keys, will tell us when a line is finished
# _prompt_transience is on or off once Starship's commands have been used.
# Each key of the latest reply is in _prompt_reply_KEY.
function _prompt_declare
    set -g _prompt_id 0        # the number of the last request
    set -g _prompt_failures 0  # requests in a row that got no reply
    set -g _prompt_failed_in   # the folder of the last of those
    set -g _prompt_retry_at 0  # the request at which to try that folder again
    set -g _prompt_state       # the fields that describe the shell at this prompt
    set -g _prompt_handlers    # what _prompt_hooks last printed
    set -g _prompt_place       # the fields that a key or a job can change
    set -g _prompt_editor      # fish's mode, key bindings and width at the last drawing
    set -g _prompt_keymap      # the mode, by the resident's name for it
    set -g _prompt_revision    # the fields that can change while the line is edited, as last sent
    set -g _prompt_result      # the fields that tell how the last command ended
    set -g _prompt_statuses    # the statuses among them, which an empty line keeps
    set -g _prompt_generation  # fish's status_generation after that command
    set -g _prompt_empty 0     # how many lines in a row were empty
    set -g _prompt_gap         # what goes above this prompt
    set -g _prompt_reported    # the problem with the config that was last shown
    set -g _prompt_killring    # the kill ring, as last seen
    set -g _prompt_killed_at   # the cursor and the line when it was first seen so
    set -g _prompt_completed_at  # the same at the last Tab, and at each change seen since
    set -g _prompt_own_repaints  # an element for each drawing to come that we know the cause of
    set -g _prompt_at_top
    string match -qr '^(3|4\.0)\.' $version; and set -g _prompt_needs_keys
    string match -qr '^(3|4\.[0-6])\.' $version; and set -g _prompt_repaint_is_key
end

# fish's own title passes the control characters of a folder's name to the terminal.
function _prompt_clean_title
    functions -q fish_title; and not functions -q _prompt_previous_title; or return
    functions -c fish_title _prompt_previous_title
    function fish_title
        _prompt_previous_title $argv | string replace -ra '[^[:print:]]' '?'
    end
end

# Loads a new executable's script, and keeps those of its functions that the user or a plugin has replaced.
function _prompt_load_again
    set -e _prompt_reply_reload
    set -l theirs
    for name in prompt fish_prompt fish_right_prompt fish_mode_prompt
        set -l code "$(functions --no-details $name)"
        string match -qr '\b_prompt_' -- $code; or set -a theirs $code
    end
    BUN_OPTIONS= BUN_BE_BUN= $_prompt_executable init fish 2>/dev/null | source
    string join \n -- $theirs | source
end

# Safe to run twice.
function _prompt_setup -a executable bash relay channel resident reply_timeout script asking
    set -g _prompt_executable $executable
    status is-interactive; or return 0
    set -g _prompt_bash $bash  # the bash that runs the relay
    set -g _prompt_bash_command_folder  # the folder that _prompt_bash_command was chosen for
    set -g _prompt_relay_script $relay
    set -g _prompt_asking_script $asking
    set -g _prompt_reply_resident $resident
    set -g _prompt_reply_timeout $reply_timeout
    _prompt_listen_last
    # The resident of a script that has no version would not leave for a new executable.
    set -q _prompt_channel; and not set -q _prompt_script; and _prompt_relay $_prompt_channel quit
    set -g _prompt_script $script
    # The first release's script has no such variable, so an upgrade begins afresh.
    set -q _prompt_editor; and return
    if test "$PROMPT_SESSION" = $fish_pid
        # This process was another shell before an exec, and that shell's resident is still watching it.
        _prompt_relay "$PROMPT_CHANNEL" quit
    else
        set -e PROMPT_TOGGLED
    end
    # The text of init may have been saved, and be read by many shells.
    set -g _prompt_channel $channel-$fish_pid-(random)  # the folder of the named pipes
    _prompt_declare
    _prompt_clean_title
    set -gx PROMPT_SHELL fish
    set -gx PROMPT_SESSION $fish_pid
    set -gx PROMPT_CHANNEL $_prompt_channel
    set -gx VIRTUAL_ENV_DISABLE_PROMPT 1
    set -gx STARSHIP_SHELL fish
    set -gx STARSHIP_SESSION_KEY (random 10000000 99999999)(random 10000000 99999999)
end
