// Most paths are already in their simplest form; node:path, which is slow to load, is left for the rest.
function nodePath(): typeof import("node:path") {
  return require<typeof import("node:path")>("node:path");
}

/** Absolute, with no empty, `.` or `..` part, and no final slash. */
function isSimple(path: string): boolean {
  const closed = `${path}/`;
  return (
    path === "/" || (path[0] === "/" && !closed.includes("//") && !closed.includes("/./") && !closed.includes("/../"))
  );
}

export function isAbsolute(path: string): boolean {
  return path[0] === "/";
}

export function dirname(path: string): string {
  return isSimple(path) ? path.slice(0, path.lastIndexOf("/")) || "/" : nodePath().dirname(path);
}

export function basename(path: string): string {
  return isSimple(path) ? path.slice(path.lastIndexOf("/") + 1) : nodePath().basename(path);
}

export function join(...parts: string[]): string {
  const path = parts[0] === "/" ? `/${parts.slice(1).join("/")}` : parts[0] ? parts.join("/") : "";
  return isSimple(path) ? path : nodePath().join(...parts);
}

export function resolve(...parts: string[]): string {
  const start = parts.findLastIndex(isAbsolute);
  const path = parts.slice(start).filter(Boolean).join("/");
  return start >= 0 && isSimple(path) ? path : nodePath().resolve(...parts);
}

export function relative(from: string, to: string): string {
  return nodePath().relative(from, to);
}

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
