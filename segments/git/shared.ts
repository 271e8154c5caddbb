import { milliseconds, type Option } from "../../config/options.ts";
import type { Context } from "../../src/engine/context.ts";
import { parseFormat, variablesIn } from "../../src/format/parse.ts";
import { gitGivesWay } from "../../src/vcs/discover.ts";
import { locateRepository } from "../../src/vcs/git/locate.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";

export const GIT_TIMEOUT: Option<number> = milliseconds(10_000, "Its work is ended after this long");

/** The repository for the git segments to show. Nothing more of git's reader is loaded until there is one. */
export function shownRepository(context: Context): Repository | undefined {
  const { repository } = locateRepository(context);
  return repository && !gitGivesWay(context, repository.workTree) ? repository : undefined;
}

export function isBranchOnly(context: Context): boolean {
  const { branch_only } = context.config.root.git;
  return typeof branch_only === "boolean" ? branch_only : context.isIn(branch_only);
}

/** The variables that these formats name, so that the others need not be worked out. */
export function namedIn(...formats: readonly string[]): ReadonlySet<string> {
  return new Set(formats.flatMap((source) => variablesIn(parseFormat(source))));
}
