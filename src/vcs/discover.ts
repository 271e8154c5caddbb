import type { Context } from "../engine/context.ts";
import { linkStat } from "../system/files.ts";
import { ancestors, matchesPath } from "../system/paths.ts";

/** What marks the root of a working copy. */
const MARKERS = {
  git: [".git"],
  hg: [".hg"],
  svn: [".svn"],
  fossil: [".fslckout", "_FOSSIL_"],
  jj: [".jj"],
  pijul: [".pijul"],
  tfvc: ["$tf", ".tf"],
} as const;

export type VcsKind = keyof typeof MARKERS;
export const VCS_KINDS = Object.keys(MARKERS) as VcsKind[];

export interface Checkout {
  kind: VcsKind;
  /** The physical path of its top folder. */
  root: string;
  /** The path of the file or folder that marks it. */
  marker: string;
}

function checkoutAt(context: Context, root: string, kind: VcsKind): Checkout | undefined {
  return context.once(`checkout ${kind} ${root}`, () => {
    const marker = MARKERS[kind].map((name) => `${root === "/" ? "" : root}/${name}`).find(linkStat);
    return marker ? { kind, root, marker } : undefined;
  });
}

/** The nearest working copy of these kinds, here or above. Within one folder, the earlier kind wins. */
export function nearestCheckout(context: Context, kinds: readonly VcsKind[]): Checkout | undefined {
  for (const folder of context.physicalDirectory ? ancestors(context.physicalDirectory) : []) {
    for (const kind of kinds) {
      const found = checkoutAt(context, folder, kind);
      if (found) return found;
    }
  }
  return undefined;
}

/** Whether a repository may run the commands that its own config defines. */
export function isTrusted(context: Context, root: string): boolean {
  return matchesPath(root, context.config.root.trusted_paths, context.home);
}
