import { linkStat, readText, realPath, stat } from "./files.ts";
import { dirname, isWithin } from "./paths.ts";

const READABLE_BY_ALL = 0o004;

function leadsToSecret(path: string): boolean {
  if (!linkStat(path)?.isSymbolicLink()) return false;
  const target = realPath(path);
  if (!target || isWithin(target, realPath(dirname(path)) ?? path)) return false;
  return !((stat(target)?.mode ?? 0) & READABLE_BY_ALL);
}

/** Reads a file whose text is shown or cached as it is. A project could link it to a token, or to our environment. */
export function readProjectText(path: string, limit: number): string | undefined {
  if (leadsToSecret(path)) throw new Error(`${path} links to a private file outside its folder, and is not read`);
  return readText(path, limit);
}
