# Before 4.1 fish has no transient prompt, so the keys that end a line draw it.

# Draws the short prompt once, then runs an input function. If the line goes on, as when Enter only picks a
# completion, the second repaint brings the full prompt back.
function _prompt_collapse_for -a action
    if set -q _prompt_reply_transient
        set -g _prompt_collapse_next
        commandline -f repaint $action repaint
    else
        commandline -f $action
    end
end

# Asked at each key, since the user can change bindings at any time.
function _prompt_return_to_insert
    _prompt_has_vi_keys; and set fish_bind_mode insert
end

function _prompt_accept
    _prompt_return_to_insert
    if commandline --is-valid; or test -z "$(commandline)"
        _prompt_collapse_for execute
    else
        commandline -f execute repaint-mode
    end
end

function _prompt_cancel
    _prompt_return_to_insert
    if test -n "$(commandline)"
        _prompt_collapse_for cancel-commandline
    else
        commandline -f cancel-commandline repaint-mode
    end
end

# Keys that the user has bound keep their bindings.
function _prompt_enable_transience
    set -q _prompt_has_transience; and return
    set -g _prompt_has_transience
    if not string match -qr '^(3|4\.0)\.' $version
        set -g fish_transient_prompt 1
        return
    end
    for mode in default insert replace
        for key in \r \n
            bind --user -M $mode $key &>/dev/null; or bind -M $mode $key _prompt_accept
        end
        # In fish 4, Ctrl-C empties the line and keeps its prompt.
        string match -q '4.*' $version; or bind --user -M $mode \cc &>/dev/null; or bind -M $mode \cc _prompt_cancel
    end
end
