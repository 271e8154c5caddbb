import { flag, format, style } from "../../config/options.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { TIMEOUT } from "./shared.ts";

export const jjMetrics = defineSegment({
  name: "jj_metrics",
  system: "jj",
  mayBeBlank: true,
  about: "The lines added and deleted in the Jujutsu working-copy change",
  options: {
    format: format("([+$added]($added_style) )([-$deleted]($deleted_style) )", "Its format"),
    added_style: style("bold green", "The style of the added lines"),
    deleted_style: style("bold red", "The style of the deleted lines"),
    only_nonzero_diffs: flag(true, "Leave out a count of 0"),
    timeout: TIMEOUT,
  },
  variables: { added: "How many lines were added", deleted: "How many lines were deleted" },
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["jj"]);
    if (!checkout) return undefined;
    const { readEdits } = require<typeof import("../../src/vcs/jj/edits.ts")>("../../src/vcs/jj/edits.ts");
    const { linesAdded, linesDeleted } = await readEdits(context, checkout);
    const shown = (lines: number): number | undefined =>
      lines === 0 && options.only_nonzero_diffs ? undefined : lines;
    return { added: shown(linesAdded), deleted: shown(linesDeleted) };
  },
});
