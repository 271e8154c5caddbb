// A function of the user's, named `kill` or `cd`, would run in place of that builtin inside our scripts. So the build
// marks each call as a call of the builtin, and the sources can stay plain.

/** Puts `mark` before each of the commands, wherever it follows one of the texts that `start` matches. */
function marking(start: RegExp, commands: string, mark: string): (script: string) => string {
  const calls = new RegExp(`(?<=${start.source})(?=(?:${commands.split(/\s+/).join("|")})(?:[ ;)]|$))`, "gm");
  return (script) => script.replace(calls, mark);
}

/** In zsh, `local`, `typeset` and `export` are reserved words, which no function replaces. */
export const withZshBuiltins: (script: string) => string = marking(
  /^ *|(?:[;&|!{)]|\b(?:if|then|else|do|while)) +|[$<>]\(/,
  `: autoload bindkey break cd command continue emulate eval exec functions kill print read return sched set setopt shift sysopen
   sysread sysseek syswrite trap unfunction unset zf_rm zle zmodload zselect zstat zstyle`,
  "builtin ",
);

/**
 * After `builtin`, and under `set -k`, `local name=$value` loses its meaning. So the scripts declare a name and then
 * assign it, or quote the whole word.
 */
export const withBashBuiltins: (script: string) => string = marking(
  /^ *|(?:&&|\|\||[;!{)]|\b(?:if|elif|while|then|do)|\b[A-Z]+=\S*) |\$\(/,
  `: alias bind break cd command continue declare echo eval exec exit export history jobs local printf read return set
   shift shopt trap type unset`,
  "builtin ",
);

/** fish lets no function be named `set`, `string`, `status`, `test` or `read`. */
export const withFishBuiltins: (script: string) => string = marking(
  /^ *|(?:[;|]|\b(?:and|or|not|if|while)) |\(/,
  "bind commandline contains count echo functions jobs math printf pwd random source true type",
  "builtin ",
);

/** Nushell's mark also serves for a command of two words, such as `str trim`. Its keywords cannot be redefined. */
export const withNuBuiltins: (script: string) => string = marking(
  /^ *|(?:[;|{]| =) |\(/,
  `all ansi append cd char chunks commandline complete decode default do each first get hide-env into is-empty is-not-empty
   items job last length load-env math merge parse print random select split str take term transpose update values view
   with-env zip`,
  "%",
);
