# A whole regular file, less its final line ends. Fails for one that holds a NUL or is over 256 KiB.
function _ep_read -a file
    set -g _ep_out ''
    test -f "$file" -a -r "$file"; or return
    set -l fish_read_limit 262144
    set -l text ''
    set -l more
    begin
        read -z text
        test $status != 122; and not read -z more
    end <$file; or return
    string match -qr -- '(?s)^(?<kept>.*[^\r\n])' "$text"
    set _ep_out "$kept"
    return 0
end

# Without the developer tools, this one of macOS's opens a window that offers to install them.
function _ep_is_apple_stub -a program
    test $program = /usr/bin/git -a -d /System/Library/CoreServices; or return
    not path filter -q -d -- $DEVELOPER_DIR /var/db/xcode_select_link /Applications/Xcode.app /Library/Developer/CommandLineTools
end

# The path of a program, never one found through a relative PATH entry.
function _ep_which -a name
    set -l candidates $PATH/$name
    string match -q -- '/*' $name; and set candidates $name
    string match -qr -- '^~(?<below>/.*)' $name; and set candidates $HOME$below
    for candidate in (string match -- '/*' $candidates)
        set -g _ep_out $candidate
        test -f $candidate -a -x $candidate; and not _ep_is_apple_stub $candidate; and return
    end
    return 1
end

# What a program prints.
function _ep_run -a input name
    _ep_which $name; or return
    set -l program $_ep_out
    set _ep_out "$(printf '%s\n' $input | $program $argv[3..] 2>/dev/null)"
end

# The nearest folder that holds one of these markers, in _ep_root, and which it holds, in _ep_marker.
function _ep_find_root
    set -g _ep_root (path resolve .)
    while test -d "$_ep_root"
        for marker in $argv
            set -g _ep_marker $marker
            test -e $_ep_root/$marker; and return
        end
        test $_ep_root != /; or break
        set _ep_root (path dirname -- $_ep_root)
    end
    set _ep_root ''
    set -g _ep_marker ''
    return 1
end

# _ep_root as the current path spells it, or nothing.
function _ep_spell_root
    set -g _ep_out $PWD
    while test $_ep_out != /
        test (path resolve -- $_ep_out) = "$_ep_root"; and return
        set _ep_out (path dirname -- $_ep_out)
    end
    set _ep_out ''
end

# The home as the current path spells it, which may be through a link or without one.
function _ep_spell_home
    set -g _ep_out $HOME
    string match -qr -- "^$(string escape --style=regex -- $HOME)(/|\$)" $PWD; and return
    set -l real (path resolve -- $HOME)
    set -l folder $PWD
    while test $folder != /
        if test $folder = "$real" -o (path basename -- $folder) = "$(path basename -- $HOME)"
            test (path resolve -- $folder) = "$real"; and set _ep_out $folder
        end
        set folder (path dirname -- $folder)
    end
end

# Whether a regex matches the current path, with or without ~ for the home.
function _ep_is_in -a regex
    _ep_matches $PWD $regex; and return
    _ep_spell_home
    string match -qr -- "(?s)^$(string escape --style=regex -- $_ep_out)(?<below>/.*|)\z" $PWD
    and _ep_matches "~$below" $regex
end

function _ep_has_extension -a extension
    set -l found ./*.$extension
    set -q found[1]; and path filter -q -v -d -- $found
end
