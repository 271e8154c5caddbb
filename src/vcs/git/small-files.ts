import { FileCache } from "../../system/files/file-cache.ts";
import { readBytes, readFolder, stat } from "../../system/files/files.ts";
import { KIB } from "../../system/limits.ts";

const LINE_LIMIT = 64 * KIB;
const folders = new FileCache<ReadonlySet<string>>(32);
const lines = new FileCache<string | undefined>(128);

export function namesIn(folder: string): ReadonlySet<string> {
  return folders.get(folder, () => new Set(readFolder(folder)?.map((entry) => entry.name)));
}

/** Reads one of git's one-line files, less its line ending. Returns undefined if it is missing or too long. */
export function readLine(path: string): string | undefined {
  return lines.get(path, () => {
    const found = stat(path);
    if (!found || found.size > LINE_LIMIT) return undefined;
    return readBytes(path)
      ?.toString()
      .replace(/(?<![\r\n])[\r\n]+$/, "");
  });
}
