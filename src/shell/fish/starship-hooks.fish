# The commands and functions that a config.fish written for Starship uses.

function enable_transience --description 'Collapse each finished prompt'
    set -g _prompt_transience on
end

function disable_transience --description 'Leave each finished prompt whole'
    set -g _prompt_transience off
end

# People bind this to keys of their own.
function __starship_transient_execute
    _prompt_accept
end

# Calls one of the user's functions with the flags that Starship gives it. Fails if there is none of that name.
function _prompt_call_starship_function -a name
    type -q $name; or return 1
    _prompt_find_keymap
    set -l fields status=0 pipestatus=0 duration=0 $_prompt_state
    set -l flags --terminal-width=$COLUMNS --status=(string replace -rf -- ^status= '' $fields)[-1] \
        --pipestatus=(string replace -rf -- ^pipestatus= '' $fields)[-1] --keymap=$_prompt_keymap \
        --cmd-duration=(string replace -rf -- ^duration= '' $fields)[-1] --jobs=$STARSHIP_JOBS
    if type -q starship
        $name $flags
    else
        # Such functions run `starship module NAME`, also after Starship has been removed.
        function starship
            test "$argv[1]" = prompt; and set argv[1] print
            prompt $argv --shell fish
        end
        $name $flags
        functions -e starship
    end
    true
end
