// Paths here are relative to the top of the work tree, which is "".

/** Files whose edit can change the status of the others in their folder and below it. */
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

/** Whether it, or a folder above it, is one of these. */
export function isUnder(path: string, tops: Pick<ReadonlySet<string>, "has">): boolean {
  for (let at = path; !tops.has(at); at = parentOf(at)) if (at === "") return false;
  return true;
}

/** Those that are not below another. */
export function outermost(paths: ReadonlySet<string>): string[] {
  return [...paths].filter((path) => path === "" || !isUnder(parentOf(path), paths));
}

/** Covers the paths with at most `most`, by putting folders in place of what they hold. */
export function coarsen(paths: Iterable<string>, most: number): string[] {
  let cover = outermost(new Set(paths));
  const depthOf = (path: string): number => path.split("/").length;
  while (cover.length > most) {
    const deepest = cover.reduce((depth, path) => Math.max(depth, depthOf(path)), 0);
    cover = outermost(new Set(cover.map((path) => (depthOf(path) === deepest ? parentOf(path) : path))));
  }
  return cover;
}
