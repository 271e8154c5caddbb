# Sets _ep_git_dir to where the .git of a work tree leads.
function _ep_git_follow -a top
    set -g _ep_git_dir $top/.git
    _ep_read $_ep_git_dir; and string match -qr -- '(?s)^gitdir: (?<linked>.*)' $_ep_out; or return 0
    string match -q -- '/*' "$linked"; and set _ep_git_dir $linked; or set _ep_git_dir "$top/$linked"
end

# Sets _ep_git_dir and _ep_git_top, or leaves them empty outside a repository.
function _ep_git_locate
    set -g _ep_git_dir "$GIT_DIR"
    set -q GIT_WORK_TREE; and set -g _ep_git_top $GIT_WORK_TREE; or set -g _ep_git_top .
    if test -z "$_ep_git_dir"; and _ep_find_root .git
        set _ep_git_top $_ep_root
        _ep_git_follow $_ep_root
    end
    test -n "$_ep_git_dir"; and test -f $_ep_git_dir/HEAD; or set _ep_git_dir ''
end

# Sets _ep_git_common and _ep_git_config. Fails unless the repository is ours and its config can define no filter, which
# `git status` would run and no flag turns off.
function _ep_git_is_harmless
    set -g _ep_git_common $_ep_git_dir
    set -g _ep_git_config ''
    if test -e $_ep_git_dir/commondir
        _ep_read $_ep_git_dir/commondir; or return
        string match -q -- '/*' $_ep_out; and set _ep_git_common $_ep_out; or set _ep_git_common $_ep_git_dir/$_ep_out
    end
    test -O $_ep_git_dir -a -O $_ep_git_top -a -e $_ep_git_common/config; or return
    for file in $_ep_git_common/config $_ep_git_dir/config.worktree
        test -e $file; or continue
        _ep_read $file; or return
        set _ep_git_config $_ep_git_config$_ep_out
    end
    not _ep_matches $_ep_git_config $_ep_git_hazards
end

# What `git status` prints. It is kept out of submodules, whose configs it would obey.
function _ep_git_ask
    test -n "$_ep_git_dir"; and _ep_git_is_harmless; or return
    GIT_ALLOW_PROTOCOL= GIT_NO_LAZY_FETCH=1 GIT_OPTIONAL_LOCKS=0 _ep_run '' git -c core.fsmonitor= \
        -c core.hooksPath=/dev/null -c status.aheadBehind=true --git-dir=$_ep_git_dir --work-tree=$_ep_git_top \
        status --porcelain=v2 --ignore-submodules=dirty $argv
end

# Asks each submodule in .gitmodules that the status has not listed, as a repository of its own. Adds to _ep_git_edited
# an M for each that has changes, and a ? for each that cannot be judged.
function _ep_git_ask_submodules -a listed
    set -l parent $_ep_git_top
    set -l settings $_ep_git_config
    test -e $parent/.gitmodules; or return 0
    _ep_read $parent/.gitmodules; or set -a _ep_git_edited '?'
    set -l modules $_ep_out
    for name in (string split \n -- $modules | string replace -rf -- '^\s*path\s*=\s*"?(.*?)"?\s*$' '$1')
        test -e $parent/$name/.git; or continue
        string match -qr -- "(?m) $(string escape --style=regex -- $name)\$" "$listed"; and continue
        set -l before $_ep_git_edited
        set -l verdict '?'
        set _ep_git_top $parent/$name
        _ep_git_follow $_ep_git_top
        set _ep_git_allowance (math $_ep_git_allowance - 1)
        if test $_ep_git_allowance -ge 0; and _ep_git_ask
            set _ep_git_edited
            test -n "$_ep_out"; and set _ep_git_edited M; or _ep_git_ask_submodules ''
            set -q _ep_git_edited[1]; or set verdict
            # Whether such a setting covers this change is for git to say.
            contains M $_ep_git_edited; and not string match -qr -- 'ignore[A-Za-z]*\s*=\s*[adu]' "$modules$settings"
            and set verdict M
        end
        set _ep_git_edited $before $verdict
    end
end

# Counts the submodules that have changes, after _ep_git_status.
function _ep_git_submodules
    test -n "$_ep_git_known"; or return 0
    set -g _ep_git_edited
    set -g _ep_git_allowance 32
    set -l own $_ep_git_dir $_ep_git_top
    _ep_git_ask_submodules $_ep_git_listed
    set _ep_git_dir $own[1]
    set _ep_git_top $own[2]
    set _ep_git_unstaged "$_ep_git_unstaged$(string match M $_ep_git_edited)"
    contains '?' $_ep_git_edited; and set _ep_git_known ''
end

# _ep_git_staged and _ep_git_unstaged get a letter for each change; U is a conflict and Q an
# untracked file.
function _ep_git_status
    for name in known staged unstaged ahead behind oid head upstream remote
        set -g _ep_git_$name ''
    end
    set -g _ep_git_stashes 0
    _ep_git_ask --branch --show-stash; or return
    set -g _ep_git_listed $_ep_out
    set _ep_git_known 1
    set -l lines (string split \n -- $_ep_out)
    set _ep_git_staged "$(string replace -rf -- '^[12] (.).*' '$1' $lines)"
    set _ep_git_unstaged "$(string replace -rf -- '^[12] .(.).*' '$1' $lines
        string replace -rf -- '^u .*' U $lines
        string replace -rf -- '^\? .*' Q $lines)"
    for header in (string match -- '# *' $lines)
        set -l words (string split ' ' -- $header)
        switch $words[2]
            case branch.oid
                set _ep_git_oid (string replace '(initial)' '' $words[3])
            case branch.head
                set _ep_git_head $words[3]
            case branch.upstream
                set -l parts (string split -m1 / -- $words[3])
                set -l sections (string split -- "[remote \"$parts[1]\"]" $_ep_git_config)
                set -q sections[2]; or set parts . $words[3]
                set _ep_git_remote $parts[1]
                set _ep_git_upstream "$parts[2]"
            case branch.ab
                set _ep_git_ahead (string sub -s2 -- $words[3])
                set _ep_git_behind (string sub -s2 -- $words[4])
            case stash
                set _ep_git_stashes $words[3]
        end
    end
    # Before 2.35, git does not report the stashes.
    test $_ep_git_stashes = 0; and _ep_read $_ep_git_common/logs/refs/stash
    and set _ep_git_stashes (count (string split -n \n -- $_ep_out))
end

function _ep_git_count -a staged unstaged
    set -g _ep_out (count (string match -ar "[_$staged]" $_ep_git_staged) (string match -ar "[_$unstaged]" $_ep_git_unstaged))
end

# Sets _ep_git_branch, which is empty when HEAD is detached, and then _ep_git_oid.
function _ep_git_read_head
    set -g _ep_git_branch ''
    test -n "$_ep_git_dir"; or return
    _ep_read $_ep_git_dir/HEAD
    if contains -- $_ep_out 'ref: refs/heads/.invalid' ''
        test "$_ep_git_head" = '(detached)'; and return
        test -n "$_ep_git_head"; and set _ep_git_branch $_ep_git_head; or set _ep_git_branch $_ep_unknown_name
    else if string match -qr -- '(?s)^ref: (refs/heads/)?(?<name>.+)' $_ep_out
        set _ep_git_branch $name
    else
        set -g _ep_git_oid $_ep_out
    end
end

# Sets _ep_svn_branch, _ep_svn_is_tag and _ep_svn_revision. The current folder's entry comes first, if it has one.
function _ep_svn_info
    set -g _ep_svn_branch $_ep_unknown_name
    set -g _ep_svn_is_tag ''
    set -g _ep_out ''
    _ep_run '' svn info --xml --non-interactive . $_ep_root@
    string match -qr -- 'revision="(?<revision>\d+)' $_ep_out
    set -g _ep_svn_revision "$revision"
    string match -qr -- '<relative-url>(?<here>[^<]*)' $_ep_out; or return
    string match -qr -- '(?s).*/(?<name>[^/<]*)</url>' $_ep_out
    if string match -qr -- '/(?|(?<named>trunk)|(?:branches|tags)/(?<named>[^/]+))(/|$)' $here
        set name $named
        string match -qr -- '^(?>.*?/(?=(trunk|branches|tags)(/|$)))tags' $here; and set _ep_svn_is_tag 1
    end
    _ep_decode_url "$name"
    set _ep_svn_branch $_ep_out
end
