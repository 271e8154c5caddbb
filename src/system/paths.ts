import { dirname } from "node:path";

export { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";

/** The folder itself, then each parent up to the root. */
export function ancestors(directory: string): string[] {
  const found = [directory];
  for (let at = directory; dirname(at) !== at; at = dirname(at)) found.push(dirname(at));
  return found;
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function expandHome(path: string, home: string | undefined): string {
  return home && (path === "~" || path.startsWith("~/")) ? home + path.slice(1) : path;
}

/** Whether the path, or a folder above it, matches one of the globs. `~` stands for the home folder. */
export function matchesPath(path: string, globs: readonly string[], home: string | undefined): boolean {
  const literalHome = home?.replace(/[*?[\]{}!\\]/g, "\\$&");
  return globs.some((pattern) => {
    const glob = new Bun.Glob(expandHome(pattern, literalHome).replace(/(?<=.)\/(\*\*)?$/, ""));
    return ancestors(path).some((folder) => glob.match(folder));
  });
}

export function withTilde(path: string, home: string | undefined): string {
  return home && home !== "/" && isWithin(path, home) ? `~${path.slice(home.length)}` : path;
}
