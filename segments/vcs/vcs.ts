import { format, listOf, oneOf, option } from "../../config/options.ts";
import type { Context } from "../../src/engine/context.ts";
import { linkStat } from "../../src/system/files.ts";
import { nearestCheckout, VCS_KINDS, type VcsKind } from "../../src/vcs/discover.ts";
import { locateRepository } from "../../src/vcs/git/locate.ts";
import { defineSegment } from "../define.ts";

/** The top folder of the nearest working copy of one system. */
function nearestRoot(context: Context, kind: VcsKind): string | undefined {
  if (kind === "git") {
    // Git needs no marker in a bare repository, or with GIT_DIR, which holds wherever the shell is.
    const { repository, fault } = locateRepository(context);
    if (context.env.GIT_DIR) return context.physicalDirectory;
    if (!fault) return repository?.anchor;
  }
  const checkout = nearestCheckout(context, [kind]);
  // Terraform users have folders named `.tf` too.
  const isImpostor =
    kind === "tfvc" && !["tf1", "tf2"].some((slot) => checkout && linkStat(`${checkout.marker}/properties.${slot}`));
  return isImpostor ? undefined : checkout?.root;
}

function nearestSystem(context: Context, kinds: readonly VcsKind[]): VcsKind | undefined {
  let [nearest, depth]: [VcsKind | undefined, number] = [undefined, 0];
  for (const kind of kinds) {
    const root = nearestRoot(context, kind) ?? "";
    if (root.length > depth) [nearest, depth] = [kind, root.length];
    if (root === context.physicalDirectory) break;
  }
  return nearest;
}

export const vcs = defineSegment({
  name: "vcs",
  about: "The segments of whichever version control system is nearest",
  options: {
    order: option(
      listOf(oneOf([...VCS_KINDS, "mercurial"])),
      ["git", "hg", "pijul", "fossil"],
      "The systems to look for, of git, hg, svn, fossil, jj, pijul and tfvc; within one folder, the earlier wins",
    ),
    git_modules: format("$git_branch$git_commit$git_state$git_metrics$git_status", "Shown for git"),
    hg_modules: format("$hg_branch$hg_state", "Shown for Mercurial"),
    svn_modules: format("$svn_branch$svn_status", "Shown for Subversion"),
    fossil_modules: format("$fossil_branch$fossil_metrics", "Shown for Fossil"),
    jj_modules: format("$jj_bookmark$jj_change", "Shown for Jujutsu"),
    pijul_modules: format("$pijul_channel", "Shown for Pijul"),
    tfvc_modules: format("$tfvc", "Shown for Team Foundation Version Control"),
  },
  variables: {},
  compose: (context, options) => {
    const kinds = options.order.map((name): VcsKind => (name === "mercurial" ? "hg" : name));
    const kind = nearestSystem(context, kinds);
    return kind && options[`${kind}_modules`];
  },
});
