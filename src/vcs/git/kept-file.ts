import { readBytes, readFolder, type Stats, stat } from "../../system/files.ts";
import { KIB } from "../../system/limits.ts";
import { Recent } from "../../system/recent.ts";

/** Timestamps move in ticks, so a file changed this recently could change again and look the same. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;
const LINE_LIMIT = 64 * KIB;
const kept = new Recent<string, { stamp: string; value: unknown }>(128);

export function hasCoarseTime(found: Stats): boolean {
  return found.ctimeMs % 1000 === 0;
}

/** Whether any change from `time` on is sure to show in the file's stamp. */
export function wasSettledAt(found: Stats, time: number): boolean {
  return time - found.ctimeMs > (hasCoarseTime(found) ? COARSE_TICK_MS : TICK_MS);
}

/** The change time moves with every write, and nobody can set it back. */
export function stampOf(found: Stats | undefined): string {
  return found ? `${found.ino}:${found.size}:${found.ctimeMs}` : "-";
}

/** Works something out from a file or folder again only when that has changed. */
export function keptFor<T>(key: string, found: Stats, compute: () => T): T {
  const stamp = stampOf(found);
  const last = kept.get(key);
  if (last?.stamp === stamp) return last.value as T;
  const settled = wasSettledAt(found, Date.now());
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
