import { format, style } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "../vcs/shared.ts";
import { explainSymbol } from "../vcs/symbols.ts";
import { shownRepository } from "./shared.ts";

const legend = {
  rebase: "a rebase is under way",
  merge: "a merge is under way",
  revert: "a revert is under way",
  cherry_pick: "a cherry-pick is under way",
  bisect: "a bisection is under way",
  am: "patches are being applied with `git am`",
  am_or_rebase: "`git am` or a rebase is under way, and git has not noted which",
};

export const gitState = defineSegment({
  name: "git_state",
  role: "repository_state",
  system: "git",
  about: "The git operation under way, such as a rebase",
  options: {
    format: format("\\([$state( $progress_current/$progress_total)]($style)\\) ", "Its format"),
    style: style("bold yellow", "Its style"),
    rebase: format("REBASING", `Shown when ${legend.rebase}`),
    merge: format("MERGING", `Shown when ${legend.merge}`),
    revert: format("REVERTING", `Shown when ${legend.revert}`),
    cherry_pick: format("CHERRY-PICKING", `Shown when ${legend.cherry_pick}`),
    bisect: format("BISECTING", `Shown when ${legend.bisect}`),
    am: format("AM", `Shown when ${legend.am}`),
    am_or_rebase: format("AM/REBASE", `Shown when ${legend.am_or_rebase}`),
    timeout: TIMEOUT,
  },
  variables: {
    state: "The label of the operation, from the options above",
    progress_current: "The step that a rebase or `git am` has reached",
    progress_total: "How many steps it has",
    branch: "The branch being rebased, or the one that a bisection started from",
  },
  legend,
  dependsOn: "files",
  collect: (context, options) => {
    const repository = shownRepository(context);
    if (!repository) return undefined;
    const { enter } = require<typeof import("./enter.ts")>("./enter.ts");
    const { readOperation } = require<
      typeof import("../../src/vcs/git/operation.ts")
    >("../../src/vcs/git/operation.ts");
    return enter(context, repository).then(async () => {
      const operation = await readOperation(context, repository);
      if (!operation) return undefined;
      const { kind, step, steps, branch } = operation;
      explainSymbol(context, options[kind], legend[kind]);
      return { state: markup(options[kind]), progress_current: step, progress_total: steps, branch };
    });
  },
});
