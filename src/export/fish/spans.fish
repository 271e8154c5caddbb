# A span is KIND TEXT ATTRIBUTES FG BG. A colour is an index into _ep_codes, 0 for none, or fg or bg for that of the
# span before. _ep_lay is where spans go: straight to _ep_draw, or through the powerline blocks.

function _ep_begin
    for name in _ep_drawn _ep_line _ep_cells _ep_active _ep_last_fg _ep_last_bg _ep_last_kind
        set -g $name ''
    end
end

function _ep_put -a kind text attributes fg bg first_fg first_bg
    if contains -- $fg fg bg
        set -l name _ep_last_$fg
        test -n "$$name"; and set fg $$name; or set fg $first_fg
    end
    if contains -- $bg fg bg
        set -l name _ep_last_$bg
        test -n "$$name"; and set bg $$name; or set bg $first_bg
    end
    set _ep_last_fg $fg
    set _ep_last_bg $bg
    switch $kind
        case data
            _ep_printable $text
            set text $_ep_out
        case fill newline
            set _ep_last_fg ''
            set _ep_last_bg ''
    end
    test -z "$text"; or _ep_lay $kind $text $attributes $fg $bg
end

# A command's output, whose colours and lines pass through, and a style.
function _ep_put_output -a rest
    while string match -qr -- '(?s)^(?<part>.*?)(?<mark>\n|\e\[[0-9;:]*m)(?<after>.*)' "$rest"
        _ep_put data "$part" $argv[2..]
        if test "$mark" = \n
            _ep_put newline \n '' 0 0
        else
            _ep_put escape $mark $argv[2..]
        end
        set rest "$after"
    end
    _ep_put data "$rest" $argv[2..]
end

function _ep_switch_style -a wanted fg bg
    test $bg != 0; and test -n "$_ep_codes[$bg]"
    and set wanted "$wanted;"(string replace -r '^3' 4 $_ep_codes[$bg] | string replace -r '^9' 10)
    test $fg != 0; and test -n "$_ep_codes[$fg]"; and set wanted "$wanted;$_ep_codes[$fg]"
    test $_ep_depth = dumb; and set wanted ''
    test "$wanted" = "$_ep_active"; and return
    test -z "$_ep_active"; or set _ep_line $_ep_line\e\[0m
    test -z "$wanted"; or set _ep_line $_ep_line\e\[(string trim -lc ';' -- $wanted)m
    set _ep_active $wanted
end

function _ep_draw -a kind text attributes fg bg
    # With few colours, text and ground may have become the same one.
    test $fg != $bg -a $fg != 0 -a $bg != 0; and test "$_ep_codes[$fg]" = "$_ep_codes[$bg]"
    and string match -qr -- '\w' $text; and set fg $_ep_legible[$bg]
    _ep_switch_style $attributes $fg $bg
    set _ep_last_kind $kind
    switch $kind
        case escape
            test $_ep_depth = dumb; and return
            test $_ep_depth = none; and string match -q -- \e'[*m' $text; or set _ep_line $_ep_line$text
        case fill
            set _ep_line $_ep_line\x1f
        case newline
            test $_ep_side = right; and return
            _ep_end_line
            set _ep_drawn $_ep_drawn\n
            set _ep_cells ''
        case '*'
            set _ep_line $_ep_line$text
            set _ep_cells $_ep_cells$text
    end
end

function _ep_end_line
    _ep_switch_style '' 0 0
    _ep_finish_line
    set _ep_drawn $_ep_drawn$_ep_line
    set _ep_line ''
end

function _ep_end
    _ep_end_line
    set _ep_drawn "$(printf %s $_ep_drawn)"
end

# Programs that drive a shell, such as Emacs's TRAMP, wait for a line whose only #, $, % or > is at its end.
function _ep_end_for_dumb_terminal
    test $_ep_depth = dumb; or return 0
    string match -qr -- '^[^#$%>]*[#$%>] *$' "$_ep_cells"; and return
    string match -qr -- '[#$%>]' "$_ep_cells"; and set _ep_left $_ep_left\n
    set _ep_left "$_ep_left> "
end

# The edge, then the characters of the symbol. Shares the spare cells among the fills of the line.
function _ep_expand_fills -a edge
    set -l parts (string split \x1f -- $_ep_line)
    set -q parts[2]; or return
    _ep_width $_ep_cells
    set -l spare (math "max(0, $edge - $_ep_out)")
    set -l unit (string join '' -- $argv[2..])
    set -l size (string length --visible -- "$unit")
    set _ep_line $parts[1]
    while set -e parts[1]; and set -q parts[1]
        set -l share (math "ceil($spare / $(count $parts))")
        set spare (math $spare - $share)
        set -l text ''
        if test $size -gt 0
            set text "$(string repeat -n (math "floor($share / $size)") -- $unit)"
            for symbol in $argv[2..]
                test (string length --visible -- $text$symbol) -le $share; or break
                set text $text$symbol
            end
        end
        set _ep_line "$_ep_line$(string pad -r -w $share -- $text)$parts[1]"
    end
end
