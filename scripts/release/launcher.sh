#!/bin/sh
# Starts the executable of this platform's package, which npm has put within this package or beside it.
self=$(realpath "$0") || exit
package=${self%/bin/prompt}
for modules in "$package/node_modules" "${package%/*}"; do
  found=
  for executable in "$modules"/prompt-shell-darwin-*/bin/prompt "$modules"/prompt-shell-linux-*/bin/prompt; do
    [ -x "$executable" ] || continue
    # An older npm installs the packages for both C libraries.
    [ -z "$found" ] || ! BUN_OPTIONS='' BUN_BE_BUN='' "$found" --version >/dev/null 2>&1 || break
    found=$executable
  done
  [ -z "$found" ] || exec "$found" "$@"
done
echo "prompt: the package for this platform is missing. Install again, without --omit=optional." >&2
exit 127
