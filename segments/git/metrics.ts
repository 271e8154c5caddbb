import { flag, format, style } from "../../config/options.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { TIMEOUT } from "../vcs/shared.ts";
import { isBranchOnly, shownRepository } from "./shared.ts";

export const gitMetrics = defineSegment({
  name: "git_metrics",
  system: "git",
  mayBeBlank: true,
  about: "Lines added and deleted since the last git commit",
  options: {
    format: format("([+$added]($added_style) )([-$deleted]($deleted_style) )", "Its format"),
    added_style: style("bold green", "The style of the added lines"),
    deleted_style: style("bold red", "The style of the deleted lines"),
    only_nonzero_diffs: flag(true, "Leave a count of 0 empty"),
    ignore_submodules: flag(false, "Do not count a changed submodule"),
    disabled: OFF_BY_DEFAULT,
    timeout: TIMEOUT,
  },
  variables: { added: "Lines added, staged or not", deleted: "Lines deleted, staged or not" },
  whenSlow: "`git.branch_only` turns it off for a large repository",
  dependsOn: "files",
  collect: (context, options) => {
    const repository = shownRepository(context);
    if (!repository?.workTree || isBranchOnly(context)) return undefined;
    const { enter, sharedStatus } = require<typeof import("./enter.ts")>("./enter.ts");
    const { readMetrics } = require<typeof import("../../src/vcs/git/metrics.ts")>("../../src/vcs/git/metrics.ts");
    return enter(context, repository).then(async () => {
      const status = await sharedStatus(context, repository);
      const { added, deleted } = await readMetrics(context, repository, status, !options.ignore_submodules);
      if (added + deleted === 0) context.hideWhenOverdue();
      const shown = (count: number): number | undefined =>
        count === 0 && options.only_nonzero_diffs ? undefined : count;
      return { added: shown(added), deleted: shown(deleted) };
    });
  },
});
