# fish cannot read with a deadline, so a small bash script carries each question and its answer.

# As it starts, bash looks at the folders in PWD and OLDPWD, and a dead mount would hold it. Only env can clear PWD,
# which nearly doubles the cost, so it is kept for folders that are not known to be local.
function _prompt_relay
    if test "$_prompt_command_for" != "$PWD"
        set -g _prompt_command_for $PWD
        set -g _prompt_command $_prompt_bash
        _prompt_is_local; or set -p _prompt_command /usr/bin/env PWD=
    end
    # Over SSH, bash -c may read ~/.bashrc.
    OLDPWD= $_prompt_command --norc -p -c $_prompt_relay_script prompt $_prompt_executable $fish_pid $argv 2>/dev/null
end

function _prompt_is_local
    test -r /proc/mounts; or return 1
    set -l paths $PWD/ (builtin pwd -P 2>/dev/null)/
    set -l others (string replace -rf '^\S+ (\S*?)/? (?!(?:ext.|xfs|btrfs|zfs|f2fs|tmpfs|rootfs|overlay) ).*' '$1/' </proc/mounts)
    set others (string escape --style=regex -- (string replace -a '\040' ' ' -- $others) | string join '|')
    not string match -qr -- "^($others)" $paths
end

# Asks for a reply, and sets _prompt_reply_KEY for each of its fields.
function _prompt_ask
    set -g _prompt_id (math $_prompt_id + 1)
    # After two failures in a row, the folder where they happened is left alone for a few prompts.
    if test $_prompt_failures -ge 2 -a "$PWD" = "$_prompt_failed_in" -a $_prompt_id -lt $_prompt_retry_at
        return 1
    end
    # bash would add one to SHLVL, and resolve the links in PWD.
    set -l fields (_prompt_relay $_prompt_channel "$_prompt_reply_resident" $_prompt_reply_reply_timeout \
        "$_prompt_reply_pid" $_prompt_id $argv "\$SHLVL=$SHLVL" "\$PWD=$PWD" | string split0)
    if not set -q fields[2]
        set -g _prompt_failures (math $_prompt_failures + 1)
        set -g _prompt_failed_in $PWD
        set -g _prompt_retry_at (math "$_prompt_id + min(64, 2 ^ $_prompt_failures)")
        return 1
    end
    set -g _prompt_failures 0
    set -e _prompt_reply_transient
    while set -q fields[2]
        switch $fields[1]
            case 'PROMPT_SEGMENT_*'
                set -g $fields[1] $fields[2]
            case left right transient before magic gap problem running title more resident reply_timeout pid
                set -g _prompt_reply_$fields[1] $fields[2]
        end
        set -e fields[1..2]
    end
end
