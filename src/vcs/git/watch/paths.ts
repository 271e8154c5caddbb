// Paths here are relative to the top of the work tree, which is "".

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function childOf(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

/** Whether it, or a folder above it, is one of these. */
export function isUnder(path: string, tops: ReadonlySet<string>): boolean {
  for (let at = path; !tops.has(at); at = parentOf(at)) if (at === "") return false;
  return true;
}

/** Those that are not below another. */
export function outermost(paths: ReadonlySet<string>): string[] {
  return [...paths].filter((path) => path === "" || !isUnder(parentOf(path), paths));
}
