import { resolveNearby } from "./nearby-links.ts";

// Most paths are already in their simplest form; node:path, which is slow to load, is left for the rest.
function nodePath(): typeof import("node:path") {
  return require<typeof import("node:path")>("node:path");
}

/** Whether a path is absolute, with no empty, `.` or `..` part, and no final slash. */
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
  return path.endsWith("/") && path !== "/" ? nodePath().basename(path) : path.slice(path.lastIndexOf("/") + 1);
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
  if (isSimple(directory)) {
    for (let end = directory.length; end > 1; ) {
      end = directory.lastIndexOf("/", end - 1);
      found.push(directory.slice(0, end) || "/");
    }
  } else for (let at = directory; dirname(at) !== at; at = dirname(at)) found.push(dirname(at));
  return found;
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function expandHome(path: string, home: string | undefined): string {
  return home && (path === "~" || path.startsWith("~/")) ? home + path.slice(1) : path;
}

function escapeGlob(text: string): string {
  return text.replace(/[*?[\]{}!\\]/g, "\\$&");
}

/** The glob with the links resolved in the folders that it starts with, up to its first wildcard. */
function resolveGlob(glob: string, current: string, home: string | undefined): string {
  const [, start = "", rest = ""] = /^((?:\/(?:[^/*?[{\\]|\\.)+(?=\/|$))*)(.*)$/s.exec(glob) ?? [];
  if (!start) return glob;
  const folder = resolveNearby(start.replace(/\\(.)/gs, "$1"), current, home);
  return folder === "/" ? rest || folder : escapeGlob(folder) + rest;
}

/**
 * Whether the path, or a folder above it, matches one of the globs. `~` stands for the home folder. A glob that goes
 * through a link, as /home is on some systems, also matches the place that it leads to.
 */
export function matchesPath(path: string, globs: readonly string[], home: string | undefined): boolean {
  const matches = (pattern: string): boolean => {
    const glob = new Bun.Glob(pattern);
    return ancestors(path).some((folder) => glob.match(folder));
  };
  const patterns = globs.map((glob) => expandHome(glob, home && escapeGlob(home)).replace(/(?<=.)\/(\*\*)?$/, ""));
  return patterns.some(matches) || patterns.some((pattern) => matches(resolveGlob(pattern, path, home)));
}

/**
 * The start of `path` that is this folder, however either is spelled. A link of another name is left as the user typed
 * it. Only the way to `current` and to the home is looked at.
 */
export function spellingIn(
  path: string,
  folder: string,
  { current, home }: { current?: string; home?: string },
): string | undefined {
  if (isWithin(path, folder)) return folder;
  if (!isAbsolute(folder)) return undefined;
  const real = resolveNearby(folder, current, home);
  if (real !== "/" && isWithin(path, real)) return real;
  return ancestors(path).findLast(
    (each) => basename(each) === basename(folder) && resolveNearby(each, current, home) === real,
  );
}

export function withTilde(path: string, home: string | undefined): string {
  const start = home && home !== "/" && spellingIn(path, home, { home });
  return start ? `~${path.slice(start.length)}` : path;
}
