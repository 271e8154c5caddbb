import type { GitIndex } from "./git-index.ts";

/** Finds the paths whose entries differ between two indexes. Long runs of equal entries take one comparison each. */
export function changedPaths(before: GitIndex, after: GitIndex): Set<string> {
  const changed = new Set<string>();
  if (before === after) return changed;
  let [old, fresh, stride] = [0, 0, 1];
  /** Whether a difference is known to be near, so that the stride only shrinks until it is reached. */
  let isNear = false;
  const isEqualRun = (length: number): boolean => {
    const [start, end] = [before.startOf(old), before.startOf(old + length)];
    return before.bytes.compare(after.bytes, after.startOf(fresh), after.startOf(fresh + length), start, end) === 0;
  };
  while (old < before.count && fresh < after.count) {
    const length = Math.min(stride, before.count - old, after.count - fresh);
    if (isEqualRun(length)) {
      old += length;
      fresh += length;
      stride = isNear ? (length + 1) >> 1 : length * 2;
    } else if (length > 1) {
      stride = (length + 1) >> 1;
      isNear = true;
    } else {
      isNear = false;
      const order = before.pathBytesAt(old).compare(after.pathBytesAt(fresh));
      const path = order < 0 ? before.pathAt(old) : after.pathAt(fresh);
      changed.add(path);
      if (order <= 0) before.notePosition(path, old++);
      if (order >= 0) after.notePosition(path, fresh++);
    }
  }
  while (old < before.count) changed.add(before.pathAt(old++));
  while (fresh < after.count) changed.add(after.pathAt(fresh++));
  return changed;
}
