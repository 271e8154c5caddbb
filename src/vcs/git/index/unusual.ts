import { EXTENDED_FLAG, FIELD, FLAG, HASH_LENGTHS, KIND } from "./format.ts";
import type { GitIndex } from "./git-index.ts";

/** The paths whose index entries are not those of a plain file or link. */
export interface UnusualPaths {
  submodules: Set<string>;
  conflicted: Set<string>;
  /** The paths added with `git add --intent-to-add`. */
  intentToAdd: Set<string>;
  /** The folders that a sparse index holds as one entry. */
  collapsed: Set<string>;
}

function noPaths(): UnusualPaths {
  return { submodules: new Set(), conflicted: new Set(), intentToAdd: new Set(), collapsed: new Set() };
}

function note(unusual: UnusualPaths, index: GitIndex, position: number): void {
  const [path, kind, entry] = [index.pathAt(position), index.kindAt(position), index.entryAt(position)];
  if (kind === KIND.submodule) unusual.submodules.add(path);
  if (kind === KIND.folder) unusual.collapsed.add(path.slice(0, -1));
  if (entry.isConflicted) unusual.conflicted.add(path);
  if (entry.isIntentToAdd) unusual.intentToAdd.add(path);
}

export function findUnusualPaths(index: GitIndex): UnusualPaths {
  const unusual = noPaths();
  const { bytes, starts, count } = index;
  // Two bytes, of the mode and the flags, show that nearly every entry is plain, which spares decoding it.
  const [kindByte, flagsByte] = [FIELD.mode + 2, FIELD.hash + HASH_LENGTHS[index.hashName]];
  const [stage, extended, file] = [FLAG.stage >> 8, FLAG.extended >> 8, KIND.file];
  const intentToAdd = EXTENDED_FLAG.intentToAdd >> 8;
  for (let position = 0; position < count; position++) {
    const start = starts[position] as number;
    const flags = bytes[start + flagsByte] as number;
    const isIntentToAdd = flags & extended && (bytes[start + flagsByte + 2] as number) & intentToAdd;
    if (flags & stage || isIntentToAdd || (bytes[start + kindByte] as number) >> 4 !== file)
      note(unusual, index, position);
  }
  return unusual;
}
