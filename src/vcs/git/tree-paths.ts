// Paths here are relative to the top of the work tree, which is "".

/** The rule files: those whose content can change the status of other files in their folder and below it. */
export const RULE_FILES: readonly string[] = [".gitignore", ".gitattributes", ".gitmodules"];

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function childOf(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

/** Whether `path`, or a folder above it, is in `tops`. */
export function isUnder(path: string, tops: Pick<ReadonlySet<string>, "has">): boolean {
  for (let at = path; !tops.has(at); at = parentOf(at)) if (at === "") return false;
  return true;
}

/** Returns the paths that are not below another of them. */
export function outermost(paths: ReadonlySet<string>): string[] {
  return [...paths].filter((path) => path === "" || !isUnder(parentOf(path), paths));
}

/** Returns at most `most` paths that cover all of `paths`, by replacing the deepest with their folders. */
export function coarsen(paths: Iterable<string>, most: number): string[] {
  let cover = outermost(new Set(paths));
  const depthOf = (path: string): number => path.split("/").length;
  while (cover.length > most) {
    const deepest = cover.reduce((depth, path) => Math.max(depth, depthOf(path)), 0);
    cover = outermost(new Set(cover.map((path) => (depthOf(path) === deepest ? parentOf(path) : path))));
  }
  return cover;
}
