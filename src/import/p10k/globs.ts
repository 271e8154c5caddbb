/** A zsh pattern for folders as globs of ours, which cover all that lies below them. Nothing when it says more than they can. */
export function globsOf(pattern: string): string[] | undefined {
  const globs = pattern
    .replace(/\(\|\/\*\)|\(\/\*\|\)|\(\/\*\)#/g, "")
    .replace(/^\(([^()]*)\)$/, "$1")
    .split("|")
    .map((glob) => glob.replace(/(?<=.)\/\*$/, "").replace(/^\*\//, "/**/"));
  return globs.every((glob) => /^(~(\/|$)|\/)[^()[\]#^?<>$\\\p{Cc}]*$/u.test(glob)) ? globs : undefined;
}
