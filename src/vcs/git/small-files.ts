import { hasSettled, readBytes, readFolder, type Stats, stampOf, stat } from "../../system/files.ts";
import { KIB } from "../../system/limits.ts";
import { Recent } from "../../system/recent.ts";

const LINE_LIMIT = 64 * KIB;
const kept = new Recent<string, { stamp: string; value: unknown }>(128);

/** Works something out from a file or folder again only when that has changed. */
export function keptFor<T>(key: string, found: Stats, compute: () => T): T {
  const stamp = stampOf(found);
  const last = kept.get(key);
  if (last?.stamp === stamp) return last.value as T;
  const settled = hasSettled(found);
  const value = compute();
  if (settled) kept.set(key, { stamp, value });
  return value;
}

export function namesIn(folder: string): ReadonlySet<string> {
  const found = stat(folder);
  const list = (): Set<string> => new Set(readFolder(folder)?.map((entry) => entry.name));
  return found ? keptFor(`${folder}/`, found, list) : new Set();
}

/** The text of one of git's one-line files, less its line ending. Nothing for one that is too long to be that. */
export function readLine(path: string, found: Stats | undefined = stat(path)): string | undefined {
  if (!found?.isFile() || found.size > LINE_LIMIT) return undefined;
  return keptFor(path, found, () =>
    readBytes(path)
      ?.toString()
      .replace(/(?<![\r\n])[\r\n]+$/, ""),
  );
}
