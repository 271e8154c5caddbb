# WORK_TREE: sets _ep_git_dir to where its .git leads.
_ep_git_follow() {
  _ep_git_dir=$1/.git
  _ep_read "$_ep_git_dir" || return 0
  _ep_git_dir=${_ep_out#gitdir: }
  [[ $_ep_git_dir == /* ]] || _ep_git_dir=$1/$_ep_git_dir
}

# Sets _ep_git_dir and _ep_git_top, or leaves them empty outside a repository.
_ep_git_locate() {
  _ep_git_dir=${GIT_DIR-} _ep_git_top=${GIT_WORK_TREE:-.}
  if [[ -z $_ep_git_dir ]] && _ep_find_root .git; then
    _ep_git_top=$_ep_root
    _ep_git_follow "$_ep_root"
  fi
  [[ -n $_ep_git_dir && -f $_ep_git_dir/HEAD ]] || _ep_git_dir=''
}

# Sets _ep_git_common and _ep_git_config. Fails unless the repository is ours and its config can define no filter, which
# `git status` would run and no flag turns off.
_ep_git_is_harmless() {
  local file
  _ep_git_common=$_ep_git_dir _ep_git_config=''
  if [[ -e $_ep_git_dir/commondir ]]; then
    _ep_read "$_ep_git_dir/commondir" || return
    [[ $_ep_out == /* ]] && _ep_git_common=$_ep_out || _ep_git_common+=/$_ep_out
  fi
  [[ -O $_ep_git_dir && -O $_ep_git_top && -e $_ep_git_common/config ]] || return
  for file in "$_ep_git_common/config" "$_ep_git_dir/config.worktree"; do
    [[ ! -e $file ]] || { _ep_read "$file" && _ep_git_config+=$_ep_out; } || return
  done
  local LC_ALL=C
  ! _ep_matches "$_ep_git_config" "$_ep_git_hazards"
}

# FLAG…: what `git status` prints. It is kept out of submodules, whose configs it would obey.
_ep_git_ask() {
  [[ -n $_ep_git_dir ]] && _ep_git_is_harmless || return
  GIT_ALLOW_PROTOCOL='' GIT_NO_LAZY_FETCH=1 GIT_OPTIONAL_LOCKS=0 _ep_run '' git -c core.fsmonitor= \
    -c core.hooksPath=/dev/null -c status.aheadBehind=true --git-dir="$_ep_git_dir" --work-tree="$_ep_git_top" \
    status --porcelain=v2 --ignore-submodules=dirty "$@"
}

# LISTED: asks each submodule in .gitmodules that the status has not listed, as a repository of its own. Adds to
# _ep_git_edited an M for each that has changes, and a ? for each that cannot be judged.
_ep_git_ask_submodules() {
  local LC_ALL=C listed=$1$'\n' parent=$_ep_git_top settings=$_ep_git_config modules line name before verdict
  local _ep_git_dir _ep_git_top _ep_git_common _ep_git_config
  [[ -e $parent/.gitmodules ]] || return 0
  _ep_read "$parent/.gitmodules" || _ep_git_edited+='?'
  modules=$_ep_out
  while read -r line; do
    _ep_matches "$line" '^path[[:space:]]*=' || continue
    read -r name <<<"${line#*=}"
    name=${name//\"/} _ep_git_top=$parent/${name%$'\r'} before=$_ep_git_edited verdict='?'
    [[ -e $_ep_git_top/.git && $listed != *" $name"$'\n'* ]] || continue
    _ep_git_follow "$_ep_git_top"
    if ((_ep_git_allowance-- > 0)) && _ep_git_ask; then
      _ep_git_edited=${_ep_out:+M}
      [[ -n $_ep_git_edited ]] || _ep_git_ask_submodules ''
      verdict=${_ep_git_edited:+?}
      # Whether such a setting covers this change is for git to say.
      [[ $_ep_git_edited != *M* ]] || _ep_matches "$modules$settings" 'ignore[A-Za-z]*[[:space:]]*=[[:space:]]*[adu]' || verdict=M
    fi
    _ep_git_edited=$before$verdict
  done <<<"$modules"
}

# Counts the submodules that have changes, after _ep_git_status.
_ep_git_submodules() {
  [[ -n $_ep_git_known ]] || return 0
  _ep_git_edited='' _ep_git_allowance=32
  _ep_git_ask_submodules "$_ep_git_listed"
  _ep_git_unstaged+=${_ep_git_edited//[!M]/}
  [[ $_ep_git_edited != *'?'* ]] || _ep_git_known=''
}

# _ep_git_staged and _ep_git_unstaged get a letter for each change; U is a conflict and Q an
# untracked file.
_ep_git_status() {
  _ep_git_known='' _ep_git_staged='' _ep_git_unstaged='' _ep_git_stashes=0 _ep_git_ahead='' _ep_git_behind=''
  _ep_git_oid='' _ep_git_head='' _ep_git_upstream='' _ep_git_remote=''
  _ep_git_ask --branch --show-stash || return
  local LC_ALL=C kind key value
  _ep_git_known=1 _ep_git_listed=$_ep_out
  while read -r kind key value; do
    case $kind$key in
    '#branch.oid') _ep_git_oid=${value#'(initial)'} ;;
    '#branch.head') _ep_git_head=$value ;;
    '#branch.upstream') _ep_git_upstream=$value _ep_git_remote=. ;;
    '#branch.ab') _ep_git_ahead=${value% *} _ep_git_ahead=${_ep_git_ahead#+} _ep_git_behind=${value#*-} ;;
    '#stash') _ep_git_stashes=$value ;;
    [12]*) _ep_git_staged+=${key%?} _ep_git_unstaged+=${key#?} ;;
    u*) _ep_git_unstaged+=U ;;
    '?'*) _ep_git_unstaged+=Q ;;
    esac
  done <<<"$_ep_out"
  if [[ $_ep_git_config == *"[remote \"${_ep_git_upstream%%/*}\"]"* ]]; then
    _ep_git_remote=${_ep_git_upstream%%/*} _ep_git_upstream=${_ep_git_upstream#*/}
  fi
  # Before 2.35, git does not report the stashes.
  if ((_ep_git_stashes == 0)) && _ep_read "$_ep_git_common/logs/refs/stash" && [[ -n $_ep_out ]]; then
    while read -r value; do _ep_git_stashes=$((_ep_git_stashes + 1)); done <<<"$_ep_out"
  fi
}

# STAGED_LETTERS UNSTAGED_LETTERS
_ep_git_count() {
  local LC_ALL=C
  _ep_out=${_ep_git_staged//[!_$1]/}${_ep_git_unstaged//[!_$2]/}
  _ep_out=${#_ep_out}
}

# Sets _ep_git_branch, which is empty when HEAD is detached, and then _ep_git_oid.
_ep_git_read_head() {
  _ep_git_branch=''
  [[ -n $_ep_git_dir ]] || return
  _ep_read "$_ep_git_dir/HEAD"
  case $_ep_out in
  'ref: refs/heads/.invalid' | '') [[ $_ep_git_head == '(detached)' ]] || _ep_git_branch=${_ep_git_head:-$_ep_unknown_name} ;;
  'ref: '*) _ep_git_branch=${_ep_out#ref: } _ep_git_branch=${_ep_git_branch#refs/heads/} ;;
  *) _ep_git_oid=$_ep_out ;;
  esac
}

# Sets _ep_svn_branch, _ep_svn_is_tag and _ep_svn_revision. The current folder's entry comes first, if it has one.
_ep_svn_info() {
  local line here='' top='' kind=''
  _ep_svn_branch=$_ep_unknown_name _ep_svn_is_tag='' _ep_svn_revision='' _ep_out=''
  _ep_run '' svn info --xml --non-interactive . "$_ep_root"
  while read -r line; do
    case $line in
    *'revision="'*) [[ -n $_ep_svn_revision ]] || _ep_svn_revision=${line#*revision=\"} _ep_svn_revision=${_ep_svn_revision%%\"*} ;;
    '<url>'*) top=${line%'</url>'} ;;
    '<relative-url>'*) here=${here:-${line%'</relative-url>'}/} ;;
    esac
  done <<<"$_ep_out"
  [[ -n $here ]] || return 0
  while [[ -n $here && $kind != trunk && $kind != branches && $kind != tags ]]; do
    kind=${here%%/*} here=${here#*/}
  done
  if [[ $kind == trunk ]]; then
    top=trunk
  elif [[ -n $here ]]; then
    top=${here%%/*}
    [[ $kind != tags ]] || _ep_svn_is_tag=1
  fi
  _ep_decode_url "${top##*/}"
  _ep_svn_branch=$_ep_out
}
