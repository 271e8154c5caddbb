# For plugin managers. Takes the executable built in this checkout, or else the one on PATH.
# The built one must be as safe as this file: owned by the same user, by us or by root, and no more open to everyone.
if emulate zsh -o no_aliases -c '() {
  local -a owner built=($1:h/dist{,/prompt})
  zmodload -F zsh/stat b:zstat && zstat -A owner +uid -- $1 || return
  local -a trusted=($^built(N-U,u0,u$owner)) open=($^built(N-W)) open_here=($1(N-W))
  [[ -x $built[2] ]] && (( $#trusted == 2 && ($#open == 0 || $#open_here) ))
} '"${(q)${${(%):-%x}:A}}"; then
  eval "$("${${(%):-%x}:A:h}/dist/prompt" init zsh)"
else
  eval "$(command prompt init zsh)"
fi
