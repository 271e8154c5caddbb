/** A zsh pattern for folders as our globs, which also cover all below them. Undefined if globs cannot express it. */
export function globsOf(pattern: string): string[] | undefined {
  const globs = pattern
    .replace(/\(\|\/\*\)|\(\/\*\|\)|\(\/\*\)#/g, "")
    .replace(/^\(([^()]*)\)$/, "$1")
    .split("|")
    .map((glob) => glob.replace(/(?<=.)\/\*$/, "").replace(/^\*\//, "/**/"));
  return globs.every((glob) => /^(~(\/|$)|\/)[^()[\]#^?<>$\\\p{Cc}]*$/u.test(glob)) ? globs : undefined;
}
