# Shows the folder as the label, if it is the deepest so far that holds the current one.
function _ep_bookmark -a folder label
    set -l length (string length -- "$folder")
    test $length -gt 1 -a $length -gt $_ep_named; or return
    string match -qr -- "(?s)^$(string escape --style=regex -- $folder)(?<below>/.*|)\z" $PWD; or return
    set _ep_named $length
    set _ep_whole "$label$below"
end

# The current path from this folder's name on.
function _ep_path_from -a folder
    string match -qr -- "(?s)^([^/]*/){$(math (count (string split / -- $folder)) - 1)}(?<from>.*)" $PWD
    set -g _ep_out $from
end

# Sets _ep_names, _ep_above (how many are above the git repository that the path starts at) and _ep_root_at.
function _ep_split_path
    set -l start $_ep_whole
    set -g _ep_names
    set -g _ep_root_at -1
    if test "$_ep_start_root" != "$_ep_home"; and test (string length -- "$_ep_start_root") -gt $_ep_named
        _ep_path_from $_ep_start_root
        set start $_ep_out
        set _ep_names (string split / -- $_ep_whole)
        set -e _ep_names[-(count (string split / -- $start))..-1]
    end
    set -g _ep_above (count $_ep_names)
    _ep_substitute $start
    set -a _ep_names (string split / -- $_ep_out)
    test -n "$_ep_marked_root"; and test (string length -- $_ep_marked_root) -ge $_ep_named; or return
    _ep_path_from $_ep_marked_root
    _ep_substitute $_ep_out
    set _ep_root_at (math (count $_ep_names) - (count (string split / -- $_ep_out)))
end

# Sets _ep_steps to the path as it is shown, and _ep_root_shown when the repository's top folder has a part to itself.
function _ep_shorten_path -a length head keep_root initials shortened_symbol separator symbol style_root
    set -l last (math (count $_ep_names) - 1)
    set -l tail $_ep_above
    test $length -gt 0; and set tail (math "max($tail, $last + 1 - $length)")
    set -l absolute ''
    test -z "$_ep_names[1]"; and test $_ep_named = 0; and set absolute 1; and set head (math $head + 1)
    set -l kept_root -1
    test $keep_root = 1; and set kept_root $_ep_root_at
    set -g _ep_steps
    set -g _ep_root_shown ''
    set -l part rest
    if test -n "$style_root" -a $_ep_root_at -ge 0; and test $_ep_root_at -ge $tail -o $_ep_root_at -lt $head -o $keep_root = 1
        set _ep_root_shown 1
        set part before
    end
    test $PWD = /; and set _ep_steps rest last /; and return
    set -l at -1
    set -l gap ''
    for name in $_ep_names
        set at (math $at + 1)
        set -l look plain
        set -l joint $separator
        test -n "$_ep_root_shown" -a $at = $_ep_root_at; and set part root
        if test -n "$absolute" -a $at = 0
            # The leading slash goes with the first folder.
            test $head -gt 1 -o $tail -le 1 -o $initials != 0 -o $kept_root = 1; or continue
            test "$separator" = /; or set name /
        else if test $at -ge $tail -o $at -lt $head -o $at = $kept_root
            set gap ''
            test $at = $last; and set look last; and set joint ''
        else if test $initials != 0
            if test $at != 0 -o $_ep_named = 0; and string match -qr -- "(?s)^(?<start>\.?+(?>\X){$initials})." $name
                set name $start$shortened_symbol
                set look short
            end
        else
            test -z "$gap"; or continue
            set gap 1
            set look short
            set name (string replace -r '/$' '' -- $symbol)
            if set -q _ep_steps[1]
                test -n "$symbol"; or set name …
            else if test "$name" = "$symbol"
                set joint ''
            end
        end
        set -a _ep_steps $part $look $name
        test $part = root; and set part rest
        test -z "$joint"; or set -a _ep_steps $part separator $joint
    end
end

# Steps through one part of the path, setting _ep_look and _ep_step.
function _ep_next_step -a part
    while set _ep_cursor (math $_ep_cursor + 3); and set -q _ep_steps[$_ep_cursor]
        test $_ep_steps[(math $_ep_cursor - 2)] = $part; or continue
        set -g _ep_look $_ep_steps[(math $_ep_cursor - 1)]
        set -g _ep_step $_ep_steps[$_ep_cursor]
        return 0
    end
    return 1
end

function _ep_has_part -a part
    set -g _ep_cursor 0
    while _ep_next_step $part
        test -z "$_ep_step"; or return 0
    end
    return 1
end
