// Under `core.ignoreCase` or `core.precomposeUnicode`, one file can have two spellings. The cache compares paths
// exactly, so it can update a path only if no part of it has a second spelling, on disk or in the index.
import { calls } from "../../../system/files/platform-calls.ts";
import { isTrue } from "../config-file.ts";
import type { Settings } from "../settings.ts";
import { nameOf, parentOf } from "../tree-paths.ts";
import type { Baseline } from "./baseline.ts";

/** A form of a name that all its spellings share, whatever their case and Unicode normalization. */
export function fold(name: string): string {
  return name.normalize().toUpperCase().toLowerCase();
}

/** Makes a test of whether a path, or a folder above it, has another spelling among the names that `list` returns. */
export function secondSpellings(
  { all }: Settings,
  list: (folder: string) => Iterable<string>,
): (path: string) => boolean {
  if (!isTrue(all.get("core.ignorecase")) && !isTrue(all.get("core.precomposeunicode"))) return () => false;
  const folders = new Map<string, Map<string, string[]>>();
  const hasSecond = (path: string): boolean => {
    if (path === "") return false;
    const [folder, name] = [parentOf(path), nameOf(path)];
    const spellings = folders.get(folder) ?? Map.groupBy([...list(folder), ".git"], fold);
    folders.set(folder, spellings);
    return (
      name !== name.normalize() || !!spellings.get(fold(name))?.some((other) => other !== name) || hasSecond(folder)
    );
  };
  return hasSecond;
}

export function secondSpellingsInIndex({ audit, index }: Baseline): (path: string) => boolean {
  return secondSpellings(audit.modules[0].settings, (folder) => index.namesIn(folder));
}

export function secondSpellingsAnywhere(baseline: Baseline): (path: string) => boolean {
  const onDisk = (folder: string): string[] => calls.list(`${baseline.top}/${folder}`)?.map(({ name }) => name) ?? [];
  return secondSpellings(baseline.audit.modules[0].settings, (folder) => [
    ...baseline.index.namesIn(folder),
    ...onDisk(folder),
  ]);
}
