import { initials } from "../../src/format/cut.ts";
import { readFolder, stat } from "../../src/system/files/files.ts";
import { basename, dirname } from "../../src/system/files/paths.ts";
import { KIB } from "../../src/system/limits.ts";

/** A folder whose own size is past this holds thousands of entries: too many to list at each prompt. */
const LARGE_FOLDER = 64 * KIB;

/** A folder's entries, unless it is too large to list at each prompt. */
export function listIfSmall(folder: string): ReturnType<typeof readFolder> {
  return (stat(folder)?.size ?? 0) <= LARGE_FOLDER ? readFolder(folder) : undefined;
}

/** The shortest start of a folder's name that none beside it shares; the whole name when that cannot be told. */
export function uniquePrefix(folder: string, least: number): string {
  const name = basename(folder);
  const entries = listIfSmall(dirname(folder));
  if (!entries) return name;
  const rivals = entries.filter((entry) => entry.name !== name && (entry.isDirectory() || entry.isSymbolicLink()));
  for (let count = least; ; count++) {
    const prefix = initials(name, count);
    if (prefix === name || !rivals.some((rival) => rival.name.startsWith(prefix))) return prefix;
  }
}
