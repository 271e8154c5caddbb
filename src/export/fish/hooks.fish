function _ep_count_jobs
    set -g _ep_out (count (jobs -g 2>/dev/null))
end

function _ep_user_name
    set -g _ep_out $USER
end

function _ep_install
    status is-interactive; or return 0
    set -gx VIRTUAL_ENV_DISABLE_PROMPT 1
    set -g _ep_out ''

    function _ep_on_postexec --on-event fish_postexec
        set -g _ep_result $status $CMD_DURATION $pipestatus
        # A job sent to the background leaves the status of the command before it.
        test "$status_generation" != "$_ep_generation"; or set _ep_result 0 $CMD_DURATION 0
        set -g _ep_generation $status_generation
    end

    function _ep_on_prompt --on-event fish_prompt
        set -q _ep_result[1]; or set -g _ep_result 0 '' 0
        set -g _ep_status $_ep_result[1]
        set -g _ep_duration $_ep_result[2]
        set -g _ep_pipes $_ep_result[3..]
        set _ep_result
        set -g _ep_gap $_ep_next_gap
        test -z "$_ep_adds_newline"; or set -g _ep_next_gap \n
        _ep_collect
    end

    function fish_prompt
        set -g _ep_columns $COLUMNS
        set -g _ep_indent 0
        set -g _ep_keymap insert
        contains -- "$fish_key_bindings" fish_vi_key_bindings fish_hybrid_key_bindings
        and set _ep_keymap (string replace default normal $fish_bind_mode)
        _ep_compose
        printf %s $_ep_gap $_ep_left
    end

    function fish_right_prompt
        printf %s $_ep_right
    end

    # fish's own title holds the folder's name raw, where a control character would end it.
    if string match -q -- "$__fish_data_dir/*" (functions --details fish_title)
        function fish_title
            _ep_printable "$(status current-command) $PWD"
            printf %s $_ep_out
        end
    end

    # The character shows the mode.
    function fish_mode_prompt
    end
end
