# Steps through the last pipeline, setting _ep_piped, and _ep_more before all but its last status.
function _ep_next_status
    set _ep_cursor (math $_ep_cursor + 1)
    set -q _ep_pipes[$_ep_cursor]; or return
    set -g _ep_piped $_ep_pipes[$_ep_cursor]
    test $_ep_cursor = (count $_ep_pipes); and set -g _ep_more ''; or set -g _ep_more 1
    return 0
end

# fish has no variable for the system, so uname is asked once.
function _ep_is_macos
    set -q _ep_kernel; or begin; _ep_run '' uname; set -g _ep_kernel $_ep_out; end
    test "$_ep_kernel" = Darwin
end

# Takes the names of virtual environments that go by their parent folder's.
function _ep_virtualenv
    _ep_read $VIRTUAL_ENV/pyvenv.cfg
    string match -qr -- '(?m)^prompt *=\h*(["\']?)\h*(\((?=.*\)))?(?<name>.*?)(?(2)\))\h*\1\s*$' $_ep_out
    test -n "$name"; or set name (path basename -- $VIRTUAL_ENV)
    contains -- $name $argv; and set name (path basename -- (path dirname -- $VIRTUAL_ENV))
    set _ep_out $name
end

# Sets _ep_charge, in percent of all batteries together, and _ep_charge_states.
function _ep_read_batteries -a folder
    set -g _ep_charge ''
    set -g _ep_charge_states ''
    set -l percents
    set -l sizes
    set -l weighted
    for supply in $folder/*
        _ep_read $supply/type; and test $_ep_out = Battery; or continue
        _ep_read $supply/scope; and test $_ep_out = Device; and continue
        _ep_read $supply/uevent; and not string match -q '*_PRESENT=0*' $_ep_out; or continue
        set -l percent (string match -rg '_CAPACITY=(\d+)' $_ep_out)
        set -l now (string match -rg '_(?:ENERGY|CHARGE)_NOW=(\d+)' $_ep_out)
        set -l full (string match -rg '_(?:ENERGY|CHARGE)_FULL=([1-9]\d*)' $_ep_out)
        test -z "$percent" -a -n "$now" -a -n "$full"; and set percent (math "round(100 * $now / $full)")
        test -n "$percent"; or continue
        set -a percents (math "min(100, $percent)")
        set -a sizes $full
        set -a weighted $percents[-1]\*$full
        set _ep_charge_states "$_ep_charge_states<$(string match -rg '_STATUS=(.*)' $_ep_out)>"
    end
    set -q percents[1]; or return
    if test (count $sizes) != (count $percents)
        set weighted $percents
        set sizes (count $percents)
    end
    set _ep_charge (math "round(($(string join + $weighted)) / ($(string join + $sizes)))")
end

# fish has no clock of its own.
function _ep_clock -a pattern zone
    test -n "$zone"; and set -fx TZ $zone
    LC_ALL=C _ep_run '' date +$pattern
end
