import type { Context } from "../context/context.ts";
import { linkStat } from "../system/files/files.ts";
import { ancestors, isWithin, join, matchesPath } from "../system/files/paths.ts";
import { locateRepository } from "./git/locate.ts";

/** What marks the root of a working copy. Git has rules of its own. */
const MARKERS = {
  hg: [".hg"],
  svn: [".svn"],
  fossil: [".fslckout", "_FOSSIL_"],
  jj: [".jj"],
  pijul: [".pijul"],
  tfvc: ["$tf", ".tf"],
} as const;

/**
 * The markers that are looked for only if the config names their system, since each costs a call in every folder up to
 * the root.
 */
const RARE_MARKERS = { bzr: [".bzr/branch"], cvs: ["CVS/Repository"], darcs: ["_darcs/format"] } as const;
export const ALL_MARKERS = { ...MARKERS, ...RARE_MARKERS };

export type VcsKind = "git" | keyof typeof ALL_MARKERS;
export const VCS_KINDS = ["git", ...Object.keys(MARKERS)] as VcsKind[];
export const RARE_KINDS = Object.keys(RARE_MARKERS) as VcsKind[];

export interface Checkout {
  kind: VcsKind;
  /** The physical path of the working copy's top folder. */
  root: string;
  /** The path of the file or folder that marks the working copy. */
  marker: string;
}

/**
 * The git checkout around the current folder. Its root is the top of the work tree or, outside that, the git directory.
 */
function gitCheckout(context: Context): Checkout | undefined {
  const { repository } = locateRepository(context);
  if (!repository) return undefined;
  const { workTree, gitDir } = repository;
  const root = [workTree, gitDir].find((top) => top && isWithin(context.physicalDirectory ?? "", top));
  return root ? { kind: "git", root, marker: gitDir } : undefined;
}

/** Whether the user asked to see only Jujutsu where it shares this work tree with git. */
export function gitGivesWay(context: Context, workTree: string | undefined): boolean {
  return context.config.root.git.give_way_to_jj && workTree !== undefined && !!linkStat(join(workTree, ".jj"));
}

function checkoutAt(context: Context, root: string, kind: VcsKind): Checkout | undefined {
  if (kind === "git") {
    const found = context.once("checkout git", () => gitCheckout(context));
    return found?.root === root ? found : undefined;
  }
  return context.once(`checkout ${kind} ${root}`, () => {
    const marker = ALL_MARKERS[kind].map((name) => `${root === "/" ? "" : root}/${name}`).find(linkStat);
    // Terraform users have folders named `.tf` too.
    const isForeign =
      marker?.endsWith("/.tf") && !["tf1", "tf2"].some((slot) => linkStat(`${marker}/properties.${slot}`));
    return marker && !isForeign ? { kind, root, marker } : undefined;
  });
}

/** The nearest working copy of these kinds, here or above. Within one folder, the earlier kind wins. */
export function nearestCheckout(context: Context, kinds: readonly VcsKind[]): Checkout | undefined {
  for (const folder of context.physicalDirectory ? ancestors(context.physicalDirectory) : []) {
    for (const kind of kinds) {
      const found = checkoutAt(context, folder, kind);
      if (found && !(kind === "git" && kinds.includes("jj") && gitGivesWay(context, folder))) return found;
    }
  }
  return undefined;
}

/** Whether a repository may run the commands that its own config defines. */
export function isTrusted(context: Context, root: string): boolean {
  return matchesPath(root, context.config.root.trusted_paths, context.home);
}
