import { format, list, listOf, oneOf, option } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { namesIn } from "../../src/format/root-format.ts";
import { realPath } from "../../src/system/files/files.ts";
import { expandHome } from "../../src/system/files/paths.ts";
import { nearestCheckout, RARE_KINDS, VCS_KINDS, type VcsKind } from "../../src/vcs/discover.ts";
import { locateRepository } from "../../src/vcs/git/locate.ts";
import { defineSegment } from "../define.ts";

export function kindsIn(order: readonly (VcsKind | "mercurial")[]): VcsKind[] {
  return order.map((name) => (name === "mercurial" ? "hg" : name));
}

function isIgnored(root: string, globs: readonly string[], home: string | undefined): boolean {
  return globs.some((glob) => {
    const whole = expandHome(glob, home && (realPath(home) ?? home));
    return whole === root || (/[*?[{]/.test(glob) && new Bun.Glob(whole).match(root));
  });
}

function nearestSystem(context: Context, kinds: readonly VcsKind[], ignored: readonly string[]): VcsKind | undefined {
  const checkout = nearestCheckout(context, kinds);
  if (checkout && isIgnored(checkout.root, ignored, context.home)) return undefined;
  if (checkout || !kinds.includes("git")) return checkout?.kind;
  // GIT_DIR can name a repository from outside its work tree, and a damaged one has to be shown as unknown.
  const { repository, fault } = locateRepository(context);
  return repository || fault ? "git" : undefined;
}

export const vcs = defineSegment({
  name: "vcs",
  role: "layout",
  about: "The segments of whichever version control system is nearest",
  options: {
    order: option(
      listOf(oneOf([...VCS_KINDS, ...RARE_KINDS, "mercurial"])),
      ["git", "jj", "hg", "pijul", "fossil"],
      "The systems to look for, of git, hg, svn, fossil, jj, pijul, tfvc, bzr, cvs and darcs; within one folder, the earlier wins",
    ),
    ignore_roots: list([], "Hide a repository whose top folder itself matches one of these globs, such as `~`"),
    git_modules: format("$git_branch$git_commit$git_state$git_metrics$git_status", "Shown for git"),
    hg_modules: format("$hg_branch$hg_state", "Shown for Mercurial"),
    svn_modules: format("$svn_branch$svn_status", "Shown for Subversion"),
    fossil_modules: format("$fossil_branch$fossil_metrics", "Shown for Fossil"),
    jj_modules: format("$jj_bookmark$jj_change$jj_metrics$jj_status", "Shown for Jujutsu"),
    pijul_modules: format("$pijul_channel", "Shown for Pijul"),
    tfvc_modules: format("$tfvc", "Shown for Team Foundation Version Control"),
    bzr_modules: format("$bzr_branch", "Shown for Bazaar and Breezy"),
    cvs_modules: format("$cvs_branch", "Shown for CVS"),
    darcs_modules: format("$darcs_branch", "Shown for Darcs"),
  },
  variables: {},
  // A system that `order` leaves out is never looked for.
  members: (options) => kindsIn(options.order).flatMap((kind) => namesIn(options[`${kind}_modules`])),
  compose: (context, options) => {
    const kind = nearestSystem(context, kindsIn(options.order), options.ignore_roots);
    return kind && options[`${kind}_modules`];
  },
});
