import { flag, format, text } from "../../config/options.ts";
import { textSpans } from "../../src/format/span.ts";
import { fromSpans, nested, sequence, type Value, type Variables } from "../../src/format/value.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import type { Piece } from "../../src/vcs/hg/keywords.ts";
import { defineSegment } from "../define.ts";
import { NAME_OPTIONS, TIMEOUT } from "./shared.ts";
import { LATE_LEGEND, LATE_OPTIONS, symbolLegend, symbolOptions } from "./status-symbols.ts";

export const hg = defineSegment({
  name: "hg",
  system: "hg",
  about: "An hg-prompt template, expanded for the Mercurial repository",
  options: {
    format: format("on [$symbol$output]($style) ", "Its format"),
    symbol: NAME_OPTIONS.symbol,
    style: NAME_OPTIONS.style,
    template: text("{branch}{status}{update}", "The template, as for `prompt hg`"),
    angle_brackets: flag(false, "Keywords are written `<branch>`, in place of `{branch}`"),
    ...symbolOptions(["unknown"]),
    pending: LATE_OPTIONS.pending,
    timeout: TIMEOUT,
  },
  variables: { output: "The expanded template" },
  legend: { ...symbolLegend(["unknown"]), pending: LATE_LEGEND.pending },
  whenSlow: "Only `branch`, `bookmark`, `root`, `incoming` and `outgoing` are expanded without running hg",
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["hg"]);
    if (!checkout) return undefined;
    const { Expanding } = require<typeof import("../../src/vcs/hg/expand.ts")>("../../src/vcs/hg/expand.ts");
    const expanding = new Expanding(options.template, options.angle_brackets, { context, checkout });
    const toValue = (piece: Piece | undefined, absent: string): Value => {
      if (piece === undefined) return nested(absent);
      return typeof piece === "string" ? fromSpans(textSpans(piece)) : piece.data;
    };
    const variables = (absent: string, ...after: Value[]): Variables => ({
      output: sequence([...expanding.pieces().map((piece) => toValue(piece, absent)), ...after]),
    });
    context.provisional(variables(options.pending));
    context.onEnd(() => context.provisional(variables(options.unknown)));
    context.locate(`${checkout.root}\0${JSON.stringify(expanding.pieces())}`);
    await expanding.finish();
    // An empty `{status}` says "clean", so an old result never stands in unmarked.
    context.hideWhenOverdue(variables(options.unknown, nested(options.pending)));
    return variables(options.unknown);
  },
});
