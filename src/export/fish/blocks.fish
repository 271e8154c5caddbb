# Powerline blocks. A segment's spans are held between _ep_open_block and _ep_close_block, and then drawn as one block
# of the chain; anything else ends the chain. _ep_joints is the start, separator, thin separator and end in force.

function _ep_begin_blocks -a pointing
    set -g _ep_in_block ''
    set -g _ep_chain_bg ''
    set -g _ep_pointing $pointing
    test $pointing = right; and set -g _ep_joints $_ep_right_joints; or set -g _ep_joints $_ep_left_joints
end

function _ep_open_block -a attached
    set _ep_in_block 1
    set -g _ep_attached $attached
    set -g _ep_held
end

function _ep_lay_in_blocks -a kind text
    if test -n "$_ep_in_block" -a $kind != newline
        set -a _ep_held $argv
        return
    end
    set -l reopen $_ep_in_block
    test -z "$reopen"; or _ep_close_block
    if test $kind = fill; or not string match -qr -- '^[ \n]' $text
        _ep_end_chain spaced
    else
        _ep_end_chain
    end
    _ep_draw $argv
    if test $kind = fill -o $_ep_side = right
        _ep_begin_blocks right
    else if test $kind = newline
        _ep_begin_blocks left
    end
    test -z "$reopen"; or _ep_open_block
end

function _ep_paint -a text fg bg
    test -z "$text"; or _ep_draw text $text '' $fg $bg
end

# Without colours, a solid joint would stand between nothing.
function _ep_cap -a joint color
    test -n "$joint"; and test -z "$_ep_codes[1]"; and set joint $_ep_joints[3]
    _ep_paint $joint $color 0
end

function _ep_end_chain -a spaced
    test -n "$_ep_chain_bg"; or return
    _ep_paint $_ep_padding $_ep_chain_fg $_ep_chain_bg
    _ep_cap $_ep_joints[4] $_ep_chain_bg
    test -z "$spaced"; or _ep_paint ' ' 0 0
    set _ep_chain_bg ''
end

function _ep_join_block -a fg bg
    if test -z "$_ep_chain_bg"
        test "$_ep_last_kind" != fill; or _ep_paint ' ' 0 0
        _ep_cap $_ep_joints[1] $bg
    else
        _ep_paint $_ep_padding $_ep_chain_fg $_ep_chain_bg
        if test -z "$_ep_codes[1]"; or test $bg = $_ep_chain_bg
            _ep_paint $_ep_joints[3] $_ep_chain_fg $_ep_chain_bg
        else if test $_ep_pointing = right
            _ep_paint $_ep_joints[2] $bg $_ep_chain_bg
        else
            _ep_paint $_ep_joints[2] $_ep_chain_bg $bg
        end
    end
    set -g _ep_chain_fg $fg
    set _ep_chain_bg $bg
    _ep_paint $_ep_padding $fg $bg
end

# A segment's first background is its block's. Failing that, it takes the shared one, or else its first text
# colour becomes the background.
function _ep_close_block
    set _ep_in_block ''
    set -l spans $_ep_held
    set -l inked
    set -l fg 0
    set -l bg 0
    set -l borrowed 0
    while set -q spans[1]
        if test $spans[1] != escape; and string match -qr -- '\S' $spans[2]
            set -a inked (count $spans)
            test $bg = 0; and set fg $spans[4]; and set bg $spans[5]
            test $borrowed = 0; and set borrowed $spans[4]
        end
        set -e spans[1..5]
    end
    set -q inked[1]; or return
    if test -n "$_ep_attached" -a -n "$_ep_chain_bg"
        set borrowed 0
        _ep_paint ' ' $_ep_chain_fg $_ep_chain_bg
    else
        if test $bg != 0
            set borrowed 0
        else if test $_ep_is_shared = 1
            test $borrowed != 0; and set fg $borrowed; or set fg $_ep_plain_fg
            set bg $_ep_plain_bg
            set borrowed 0
        else if test $borrowed != 0
            set fg 0
            set bg $borrowed
        else
            set fg $_ep_plain_fg
            set bg $_ep_plain_bg
        end
        test $fg = 0 -a $bg != 0; and set fg $_ep_legible[$bg]
        _ep_join_block $fg $bg
    end
    set spans $_ep_held
    while set -q spans[1]
        set -l left (count $spans)
        if test $spans[1] = text
            test $left -lt $inked[1]; or set spans[2] (string trim -l -- $spans[2])
            test $left -gt $inked[-1]; or set spans[2] (string trim -r -- $spans[2])
        end
        test $spans[5] = 0; and set spans[5] $_ep_chain_bg
        test $spans[4] = 0 -o $spans[4] = $spans[5] -o $borrowed != 0; and set spans[4] $_ep_chain_fg
        test -z "$spans[2]"; or _ep_draw $spans[1..5]
        set -e spans[1..5]
    end
end
