// A shell's PWD is only the name by which it entered its folder. Since then the folder may have been renamed, or another
// may have taken the name. The shell cannot look, since it would block on a dead mount, so we ask the kernel.
import { nodeFs, orNothing } from "../files/file-calls.ts";
import { decodePath, forNode } from "../files/path-bytes.ts";
import { isAbsolute, join } from "../files/paths.ts";
import { calls } from "../files/platform-calls.ts";
import { folderOfProcess, type ProcessFolder } from "./process-facts.ts";

export interface ShellFolder {
  directory: string;
  /** Set when the shell's folder is gone, and `directory` now names another. */
  isReplaced?: boolean;
}

export function isSameFolder(one: ShellFolder, other: ShellFolder): boolean {
  return one.directory === other.directory && !one.isReplaced === !other.isReplaced;
}

function restoreName(parent: string, name: string): string {
  if (!name.includes("\ufffd")) return name;
  const entries = orNothing(() => nodeFs().readdirSync(forNode(parent), "buffer")) ?? [];
  const [only, another] = entries.filter((entry) => entry.toString() === name);
  return only && !another ? decodePath(only) : name;
}

/** Restores the bytes of a path that are not UTF-8, from the listing of each parent. They reach us as U+FFFD. */
function restoreBytes(path: string): string {
  if (!path.includes("\ufffd") || !isAbsolute(path)) return path;
  return path.split("/").reduce((parent, name) => join(parent, restoreName(parent, name)), "/");
}

/** Whether a path leads to this folder. Undefined when it leads nowhere. */
function leadsTo(path: string, folder: ProcessFolder): boolean | undefined {
  const found = calls.stat(path);
  return found && found.ino === folder.ino && found.dev === (folder.dev ?? found.dev);
}

/** Where a shell is: the name that it gave while that still leads there, and otherwise the folder's present name. */
export function findShellFolder(named: string, pid: number | undefined): ShellFolder {
  const directory = restoreBytes(named);
  const folder = pid ? folderOfProcess(pid) : undefined;
  if (!folder) return { directory };
  const isThere = leadsTo(directory, folder);
  if (isThere) return { directory };
  const present = folder.path();
  if (present && isAbsolute(present) && leadsTo(present, folder)) return { directory: present };
  return { directory, isReplaced: isThere === false };
}
