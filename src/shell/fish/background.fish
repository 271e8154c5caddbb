# Following the terminal's background, under background = "terminal".
#
# From 4.3 fish asks the terminal itself. fish 3 is made to ask before each prompt, and a key binding takes the answer.
# The releases between them read the terminal's answers as keys of their own, so they are not asked.
#
#   _prompt_answer_due    until when an answer is awaited; unset if none is
#   _prompt_has_answered  1 if the terminal has ever answered
#   _prompt_knows_colour  set if it has ever told its colour
#   _prompt_lacks_status  1 if it answers with the colour alone
#   _prompt_unanswered    an element for each question in a row that got no answer
#   _prompt_held_keys     what was typed after Enter and before the answer

function _prompt_follow_background
    if string match -q '3.*' $version
        _prompt_ask_background
    else if not functions -q _prompt_on_color_theme
        function _prompt_on_color_theme --on-variable fish_terminal_color_theme
            set -q _prompt_reply_asks; and _prompt_take_colour (string match -r '^(?:light|dark)$' -- "$fish_terminal_color_theme")
        end
        set -q fish_terminal_color_theme[1]; and _prompt_on_color_theme
    end
end

function _prompt_take_colour -a colour
    test "$colour" != "$PROMPT_BACKGROUND"; or return 0
    set -gx PROMPT_BACKGROUND "$colour"
    set -g _prompt_is_new
    set -q _prompt_running; or commandline -f repaint
end

function _prompt_use_terminal
    OLDPWD= $_prompt_bash_command --norc -p -c $_prompt_asking_script prompt "$_prompt_lacks_status" $argv 2>/dev/null
end

function _prompt_ask_background
    set -q _prompt_answer_due; and return
    # The lines that were held are still being run.
    set -q _prompt_runs_held_line; and set -e _prompt_runs_held_line; and return
    test (count $_prompt_unanswered) -le "0$_prompt_has_answered"; or return
    set -l patience 500
    set -q _prompt_has_answered; and set patience 3000
    set -l due (_prompt_use_terminal ask $patience)
    test -n "$due"; or return
    set -g _prompt_answer_due $due
    for mode in default insert replace replace_one visual
        bind -M $mode \e\]11\; '_prompt_hear_answer \e\]11\;; _prompt_type_held_keys'
        bind -M $mode \e\[0n '_prompt_hear_answer \e\[0n'
    end
    # An answer that comes in pieces must not be taken for the Escape key.
    if not set -q fish_escape_delay_ms
        set -g _prompt_delays_escape
        set -g fish_escape_delay_ms 300
    end
    functions -q _prompt_on_early_end; and return
    # Enter or Ctrl-D has overtaken the answer, which the next program would get.
    function _prompt_on_early_end --on-event fish_preexec --on-event fish_exit
        set -q _prompt_answer_due; and _prompt_hear_answer
    end
    # fish 3.6 takes text for the next line only from here, or from a key binding.
    function _prompt_on_command_end --on-event fish_postexec
        _prompt_type_held_keys
    end
end

# Reads the rest of the answer, given its start.
function _prompt_hear_answer -a start
    set -l heard (_prompt_use_terminal hear "$_prompt_answer_due" "$start" | string split0)
    set -e _prompt_answer_due
    set -q _prompt_delays_escape; and set -e _prompt_delays_escape fish_escape_delay_ms
    set -g _prompt_held_keys "$_prompt_held_keys$heard[4]"
    if test "$heard[1]" = 0
        set -g _prompt_has_answered 1
        set -g _prompt_lacks_status $heard[2]
        set -e _prompt_unanswered
    else
        set -ga _prompt_unanswered 1
    end
    # A terminal that has told its colour may miss a question, and keeps that colour.
    if test -n "$heard[3]"
        set -g _prompt_knows_colour
    else if set -q _prompt_knows_colour
        return
    end
    _prompt_take_colour "$heard[3]"
end

# fish cannot be given keys, so each line that was held becomes the text of a command line. Of the keys that edit,
# only Backspace is followed.
function _prompt_type_held_keys
    test -n "$_prompt_held_keys"; or return 0
    # Sets line, enter and rest.
    string match -qr -- '(?s)^[\r\n]*(?<line>[^\r\n]*)(?<enter>[\r\n]?)(?<rest>.*)\z' $_prompt_held_keys
    set -g _prompt_held_keys "$rest"
    while string match -qr -- '[^\x7f]\x7f' "$line"
        set line (string replace -r -- '[^\x7f]\x7f' '' $line)
    end
    commandline -i -- (string replace -ra -- '\e[\[O][0-9;]*.|[[:cntrl:]]' '' "$line")
    test -n "$enter"; or return 0
    set -g _prompt_runs_held_line
    _prompt_accept
end
