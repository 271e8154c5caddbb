# Opens an empty file that has no name, and sets the two variables named to descriptors that append to it and read it.
# Any folder may be gone or full. zsh's own =( ) then crashes the shell.
function _prompt_open_temporary {
  zmodload zsh/system && zmodload -F zsh/files b:zf_rm || return
  local prefix file to from byte
  for prefix in $TMPPREFIX /tmp/zsh ${XDG_RUNTIME_DIR:+$XDG_RUNTIME_DIR/zsh}; do
    file=$prefix-prompt.$$.$RANDOM from=
    sysopen -a -o creat,excl,cloexec -m 600 -u to -- $file || continue
    { sysopen -r -o cloexec -u from -- $file } always { zf_rm -f -- $file }
    if [[ -n $from ]] && syswrite -o $to . && sysread -i $from byte; then
      : ${(P)1::=$to} ${(P)2::=$from}
      return 0
    fi
    exec {to}>&-
    [[ -z $from ]] || exec {from}<&-
  done 2>/dev/null
  return 1
}
