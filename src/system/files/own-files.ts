import { isRoot } from "../identity.ts";
import { nodeFs } from "./file-calls.ts";
import { linkStat, stat } from "./files.ts";
import { ancestors, dirname } from "./paths.ts";

const OTHERS_MAY_WRITE = 0o022;

export function isOurs(path: string): boolean {
  return stat(path)?.uid === process.geteuid?.();
}

/** Whether this is root, and the path is another user's, where a file of root's would be in that user's way. */
export function isOthersUnderRoot(path: string): boolean {
  return isRoot() && (stat(path)?.uid ?? 0) !== 0;
}

/** Whether a file or folder is ours, is no link, and can be written by nobody else. */
export function isOnlyOurs(path: string): boolean {
  const found = linkStat(path);
  return found?.uid === process.geteuid?.() && ((found?.mode ?? 0) & OTHERS_MAY_WRITE) === 0;
}

/** Whether a path leads to something that another user could write to, and that our start-up lines so pass over. */
export function isOpenToOthers(path: string): boolean {
  const found = stat(path);
  return found !== undefined && (found.uid !== process.geteuid?.() || (found.mode & OTHERS_MAY_WRITE) !== 0);
}

/** Makes a private folder. A root shell that kept a user's HOME must not leave root's files in it. */
export function prepareOwnFolder(folder: string): boolean {
  const existing = ancestors(folder).find((each) => stat(each));
  if (!existing || existing === folder) return isOurs(folder);
  if (isOthersUnderRoot(existing)) return false;
  try {
    nodeFs().mkdirSync(folder, { recursive: true, mode: 0o700 });
    return true;
  } catch {
    return false;
  }
}

/** Replaces a private file in one step, and tells whether it could. */
export function replaceOwnFile(path: string, text: string): boolean {
  const temporary = `${path}.${process.pid}`;
  if (!prepareOwnFolder(dirname(path))) return false;
  try {
    nodeFs().writeFileSync(temporary, text, { mode: 0o600, flag: "wx" });
    nodeFs().renameSync(temporary, path);
    return true;
  } catch {
    removeQuietly(temporary);
    return false;
  }
}

export function removeQuietly(path: string, recursive = false): void {
  try {
    nodeFs().rmSync(path, { force: true, recursive });
  } catch {
    // A read-only folder keeps its files.
  }
}

/** Once there are `limit` paths, removes all but the newest half of that many, so that pruning is seldom needed. */
export function pruneOldest(paths: readonly string[], limit: number, remove: (path: string) => void): void {
  if (paths.length < limit) return;
  const dated = paths.map((path) => ({ path, written: linkStat(path)?.mtimeMs ?? 0 }));
  for (const { path } of dated.sort((a, b) => b.written - a.written).slice(limit / 2)) remove(path);
}
