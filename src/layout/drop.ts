// Choosing the segments that one line does without.
import type { Candidate } from "./drop-order.ts";
import type { Omissions } from "./omissions.ts";

/** Whether the line fits with these omissions, once its names are cut as far as they may be to save `next`. */
export type Fits = (omissions: Omissions, next: Candidate | undefined) => boolean;

const isBranch = ({ kind }: Candidate): boolean => kind === "branch";
const isPrized = (each: Candidate): boolean => each.isEssential || isBranch(each);

/** The ellipsis stands for the first to go, or for a repository's status, whose branch would look clean without it. */
export function without(dropped: readonly Candidate[], order: readonly Candidate[], base: Omissions): Omissions {
  const hasBranch = order.some((each) => isBranch(each) && !dropped.includes(each));
  const marked = dropped.find(({ kind }) => hasBranch && kind === "repository_state") ?? dropped[0];
  return base.plus(
    dropped.map(({ name }) => name),
    marked?.name,
  );
}

/** Whether a dropped segment is worth a second try. A repository's status never stands without its branch. */
function mayReturn(each: Candidate, dropped: readonly Candidate[]): boolean {
  if (each.kind === "repository_state") return !dropped.some(isBranch);
  return isPrized(each) || each.kind === "warning";
}

/** The segments that have to go, out of the droppable ones in `order`. `staying` holds the rest of the line. */
export function chooseDropped(
  order: readonly Candidate[],
  staying: readonly Candidate[],
  base: Omissions,
  fits: Fits,
): Candidate[] {
  const all = [...order, ...staying];
  const count = order.findIndex((next, at) => fits(without(order.slice(0, at), all, base), next));
  let dropped = count < 0 ? [...order] : order.slice(0, count);
  if (!dropped.some(isPrized)) return dropped;
  // A long segment that had to go in the end may have pushed out others for which there is room.
  for (const each of dropped.toReversed()) {
    const rest = dropped.filter((other) => other !== each);
    if (mayReturn(each, dropped) && fits(without(rest, all, base), each)) dropped = rest;
  }
  return dropped;
}
