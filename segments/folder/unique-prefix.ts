import { initials } from "../../src/format/cut.ts";
import { readSmallFolder } from "../../src/system/files/files.ts";
import { basename, dirname } from "../../src/system/files/paths.ts";

/** The shortest start of a folder's name that none beside it shares; the whole name when that cannot be told. */
export function uniquePrefix(folder: string, least: number): string {
  const name = basename(folder);
  const entries = readSmallFolder(dirname(folder));
  if (!entries) return name;
  const rivals = entries.filter((entry) => entry.name !== name && (entry.isDirectory() || entry.isSymbolicLink()));
  for (let count = least; ; count++) {
    const prefix = initials(name, count);
    if (prefix === name || !rivals.some((rival) => rival.name.startsWith(prefix))) return prefix;
  }
}
