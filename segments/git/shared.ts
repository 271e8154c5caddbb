import { optional, STYLE } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { gitGivesWay } from "../../src/vcs/discover.ts";
import { locateRepository } from "../../src/vcs/git/locate.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";

export const STATE_STYLES = {
  clean_style: optional(STYLE, "In place of `style` when nothing is uncommitted"),
  dirty_style: optional(STYLE, "In place of `style` when something is uncommitted"),
};

/** The repository for the git segments to show. Nothing more of git's reader is loaded until there is one. */
export function shownRepository(context: Context): Repository | undefined {
  const { repository } = locateRepository(context);
  return repository && !gitGivesWay(context, repository.workTree) ? repository : undefined;
}

export function isBranchOnly(context: Context): boolean {
  const { branch_only } = context.config.root.git;
  return typeof branch_only === "boolean" ? branch_only : context.isIn(branch_only);
}
