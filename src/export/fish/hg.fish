# After _ep_find_root: sets _ep_hg_known, and _ep_hg_changes to a letter for each file as `hg status` gives it, with a U
# for each conflict and an S for each shelf. The repository's own config is not read, since it can name code to run, so
# the status is unknown where that config would change it.
function _ep_hg_status
    set -g _ep_hg_known ''
    set -g _ep_hg_changes
    # Before 5.5, hg would read it all the same.
    if test -z "$_ep_hg_version"
        HGPLAIN=1 _ep_run '' hg --cwd / version --quiet; or return
        set -g _ep_hg_version $_ep_out
    end
    string match -qr -- 'version (5\.[5-9]|[6-9]\.|[1-9][0-9])' $_ep_hg_version; or return
    if test -e $_ep_root/.hg/hgrc
        _ep_read $_ep_root/.hg/hgrc; or return
        string match -qr -- '(?m)^(.encode]|%include|ignore|eol|keyword)' $_ep_out; and return 1
    end
    _ep_hg_ask status; or return
    set -l lines (string split -n \n -- $_ep_out)
    if test -d $_ep_root/.hg/merge
        _ep_hg_ask resolve --list --template '{ifeq(mergestatus, "U", "U\n")}'; or return
        set -a lines (string split -n \n -- $_ep_out)
    end
    for shelf in $_ep_root/.hg/shelved/*.patch
        set -a lines S
    end
    set _ep_hg_changes (string sub -l1 -- $lines '')
    set _ep_hg_known 1
end

# What hg prints.
function _ep_hg_ask
    HGRCSKIPREPO=1 HGPLAIN=1 CHGDISABLE=1 _ep_run '' hg --noninteractive --cwd $_ep_root --config subrepos.allowed=false $argv
end

function _ep_hg_count -a letters
    set -g _ep_out (count (string match -ar "[_$letters]" -- "$_ep_hg_changes"))
end
