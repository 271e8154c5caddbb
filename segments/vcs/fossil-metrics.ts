import { flag, format, style } from "../../config/options.ts";
import { nested } from "../../src/format/value.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { TIMEOUT } from "./shared.ts";
import { LATE_OPTIONS } from "./status-symbols.ts";

export const fossilMetrics = defineSegment({
  name: "fossil_metrics",
  system: "fossil",
  mayBeBlank: true,
  about: "Lines added and deleted in the Fossil checkout",
  options: {
    format: format("([+$added]($added_style) )([-$deleted]($deleted_style) )", "Its format"),
    added_style: style("bold green", "The style of the added count"),
    deleted_style: style("bold red", "The style of the deleted count"),
    only_nonzero_diffs: flag(true, "Leave out a count of zero"),
    last_clean: LATE_OPTIONS.last_clean,
    timeout: TIMEOUT,
    disabled: OFF_BY_DEFAULT,
  },
  variables: { added: "Lines added; `?` when unknown", deleted: "Lines deleted; `?` when unknown" },
  whenSlow: "fossil diff reads the whole checkout; list a large one in `not_in`",
  collect: async (context, options) => {
    const found = nearestCheckout(context, ["fossil"]);
    if (!found) return undefined;
    const fossil = require<typeof import("../../src/vcs/fossil/checkout.ts")>("../../src/vcs/fossil/checkout.ts");
    context.provisional({ added: "?", deleted: "?" });
    const checkout = fossil.readCheckout(found);
    context.locate(`${checkout.root}\0${fossil.readBranch(checkout)}`);
    const { readMetrics } = require<
      typeof import("../../src/vcs/fossil/metrics.ts")
    >("../../src/vcs/fossil/metrics.ts");
    const { added, deleted } = await readMetrics(context, checkout);
    if (added + deleted === 0) context.hideWhenOverdue({ format: "$mark ", mark: nested(options.last_clean) });
    return options.only_nonzero_diffs
      ? { added: added || undefined, deleted: deleted || undefined }
      : { added, deleted };
  },
});
