# fish cannot read with a deadline, so a small bash script carries each request and its reply.

# As it starts, bash looks at the folders in PWD and OLDPWD, and a dead mount would hold it. Only env can clear PWD,
# which nearly doubles the cost, so it is kept for folders that are not known to be local.
function _prompt_relay
    if test "$_prompt_bash_command_folder" != "$PWD"
        set -g _prompt_bash_command_folder $PWD
        set -g _prompt_bash_command $_prompt_bash
        _prompt_is_local; or set -p _prompt_bash_command /usr/bin/env PWD=
    end
    # Over SSH, bash -c may read ~/.bashrc.
    OLDPWD= $_prompt_bash_command --norc -p -c $_prompt_relay_script prompt fish $_prompt_executable $fish_pid $argv 2>/dev/null
end

# Whether the folder, by its own name and with links resolved, is outside every mount that is not a known local kind.
function _prompt_is_local
    test -r /proc/mounts; or return 1
    set -l paths $PWD/ (pwd -P 2>/dev/null)/
    set -l others (string replace -rf '^\S+ (\S*?)/? (?!(?:ext.|xfs|btrfs|zfs|f2fs|tmpfs|rootfs|overlay) ).*' '$1/' </proc/mounts)
    # /proc/mounts writes a space as \040.
    set others (string escape --style=regex -- (string replace -a '\040' ' ' -- $others) | string join '|')
    not string match -qr -- "^($others)" $paths
end

# After two failures in a row, the folder where they happened is left alone for a few prompts.
function _prompt_may_retry
    test $_prompt_id -ge $_prompt_retry_at
    or test "$PWD" != "$_prompt_failed_in"
end

function _prompt_note_failure
    set -g _prompt_failures (math $_prompt_failures + 1)
    set -g _prompt_failed_in $PWD
    set -g _prompt_retry_at (math "$_prompt_id + min(64, 2 ^ $_prompt_failures)")
end

# Sends a request, given its verb and fields, and sets _prompt_reply_KEY for each key of the reply.
function _prompt_get_reply
    set -g _prompt_id (math $_prompt_id + 1)
    test $_prompt_failures -lt 2; or _prompt_may_retry; or return 1
    # bash would add one to SHLVL, and resolve the links in PWD.
    set -l fields (_prompt_relay $_prompt_channel "$_prompt_reply_resident" $_prompt_reply_timeout \
        "$_prompt_reply_pid" $_prompt_id $argv "\$SHLVL=$SHLVL" "\$PWD=$PWD" | string split0)
    if not set -q fields[2]
        _prompt_note_failure
        return 1
    end
    set -g _prompt_failures 0
    set -e _prompt_reply_transient _prompt_reply_transient_right _prompt_reply_transient_has_clock _prompt_reply_asks
    # Keys and values take turns.
    while set -q fields[2]
        switch $fields[1]
            case 'PROMPT_SEGMENT_*'
                set -g $fields[1] $fields[2]
            case channel
                set -g _prompt_channel $fields[2]
                set -gx PROMPT_CHANNEL $fields[2]
            case reply_timeout executable
                set -g _prompt_$fields[1] $fields[2]
            case left right 'transient*' before magic gap problem running title more resident pid reload asks
                set -g _prompt_reply_$fields[1] $fields[2]
        end
        set -e fields[1..2]
    end
end
