/** The number of edits between two words. Swapping two neighbouring letters, the commonest slip, counts as one. */
function editDistance(from: string, to: string): number {
  let before: number[] = [];
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const isSwap = i > 0 && j > 0 && from[i] === to[j - 1] && from[i - 1] === to[j];
      const swapping = isSwap ? (before[j - 1] ?? 0) + 1 : Number.POSITIVE_INFINITY;
      const aligned = Math.min(swapping, (row[j] ?? 0) + (from[i] === to[j] ? 0 : 1));
      next.push(Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, aligned));
    }
    [before, row] = [row, next];
  }
  return row[to.length] ?? 0;
}

/** The end of a message about an unknown name: the nearest known one, or else one that it begins, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  let best: string | undefined;
  let continuation: string | undefined;
  // In a short word, two edits would reach almost any other.
  let bestDistance = name.length < 5 ? Math.min(2, name.length) : Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    if (name.length > 1 && /^\w/.test(name) && candidate.startsWith(name)) continuation ??= candidate;
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  best ??= continuation;
  return best === undefined ? "" : `; did you mean "${best}"?`;
}
