# Aliases, global ones above all, would be expanded inside the functions.
[[ -o aliases ]] && _ep_aliases=aliases || _ep_aliases=no_aliases
'builtin' 'setopt' 'no_aliases'

# script

setopt $_ep_aliases
