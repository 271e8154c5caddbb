# After _ep_find_root: sets _ep_hg_known, and _ep_hg_changes to a letter for each file as `hg status` gives it, with a U
# for each conflict and an S for each shelf. The repository's own config is not read, since it can name code to run, so
# the status is unknown where that config would change it.
_ep_hg_status() {
  local LC_ALL=C line lines
  _ep_hg_known='' _ep_hg_changes=''
  # Before 5.5, hg would read it all the same.
  [[ -n ${_ep_hg_version-} ]] || { HGPLAIN=1 _ep_run '' hg --cwd / version --quiet && _ep_hg_version=$_ep_out; } || return
  _ep_matches "$_ep_hg_version" 'version (5[.][5-9]|[6-9][.]|[1-9][0-9])' || return
  if [[ -e $_ep_root/.hg/hgrc ]]; then
    _ep_read "$_ep_root/.hg/hgrc" && ! _ep_matches $'\n'"$_ep_out" $'\n''(.encode]|%include|ignore|eol|keyword)' || return
  fi
  _ep_hg_ask status || return
  lines=$_ep_out
  if [[ -d $_ep_root/.hg/merge ]]; then
    _ep_hg_ask resolve --list --template '{ifeq(mergestatus, "U", "U\n")}' || return
    lines+=$'\n'$_ep_out
  fi
  while read -r line; do _ep_hg_changes+=${line%% *}; done <<<"$lines"
  for line in "$_ep_root"/.hg/shelved/*.patch; do
    [[ ! -e $line ]] || _ep_hg_changes+=S
  done
  _ep_hg_known=1
}

# ARGUMENT…: what hg prints.
_ep_hg_ask() {
  HGRCSKIPREPO=1 HGPLAIN=1 CHGDISABLE=1 _ep_run '' hg --noninteractive --cwd "$_ep_root" --config subrepos.allowed=false "$@"
}

# LETTERS
_ep_hg_count() {
  local LC_ALL=C
  _ep_out=${_ep_hg_changes//[!_$1]/}
  _ep_out=${#_ep_out}
}
