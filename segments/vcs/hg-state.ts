import { format, style } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { orUnknown, TIMEOUT } from "./shared.ts";

const MEANINGS = {
  merge: "a merge is not yet committed",
  rebase: "a rebase is unfinished",
  update: "an update was interrupted",
  bisect: "a bisection is under way",
  shelve: "an unshelve is unfinished",
  graft: "a graft is unfinished",
  transplant: "a transplant is unfinished",
  histedit: "a histedit is unfinished",
};

export const hgState = defineSegment({
  name: "hg_state",
  role: "repository_state",
  system: "hg",
  about: "The unfinished Mercurial command, such as a merge or rebase",
  options: {
    format: format("\\([$state]($style)\\) ", "Its format"),
    style: style("bold yellow", "Its style"),
    merge: format("MERGING", `When ${MEANINGS.merge}`),
    rebase: format("REBASING", `When ${MEANINGS.rebase}`),
    update: format("UPDATING", `When ${MEANINGS.update}`),
    bisect: format("BISECTING", `When ${MEANINGS.bisect}`),
    shelve: format("SHELVING", `When ${MEANINGS.shelve}`),
    graft: format("GRAFTING", `When ${MEANINGS.graft}`),
    transplant: format("TRANSPLANTING", `When ${MEANINGS.transplant}`),
    histedit: format("HISTEDITING", `When ${MEANINGS.histedit}`),
    timeout: TIMEOUT,
    disabled: OFF_BY_DEFAULT,
  },
  variables: {
    state: "The label of the command",
    progress_current: "In a rebase, the number of the changeset being moved",
    progress_total: "In a rebase, how many changesets there are to move",
  },
  legend: MEANINGS,
  collect: (context, options) => {
    const checkout = nearestCheckout(context, ["hg"]);
    if (!checkout) return undefined;
    const files = require<typeof import("../../src/vcs/hg/files.ts")>("../../src/vcs/hg/files.ts");
    const operation = orUnknown(context, { state: "unknown" }, () => files.readOperation(checkout));
    if (!operation) return undefined;
    context.explain(MEANINGS[operation]);
    const progress = operation === "rebase" ? files.readRebaseProgress(checkout) : undefined;
    return { state: markup(options[operation]), progress_current: progress?.current, progress_total: progress?.total };
  },
});
