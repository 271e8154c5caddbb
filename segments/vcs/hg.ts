import { flag, format, text } from "../../config/options.ts";
import { textSpans } from "../../src/format/span.ts";
import { fromSpans, nested, sequence, type Value, type Variables } from "../../src/format/value.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import type { Piece } from "../../src/vcs/hg/keywords.ts";
import { defineSegment } from "../define.ts";
import { NAME_OPTIONS, TIMEOUT } from "./shared.ts";
import { symbolLegend, symbolOptions } from "./status-symbols.ts";

export const hg = defineSegment({
  name: "hg",
  about: "An hg-prompt template, expanded for the Mercurial repository",
  options: {
    format: format("on [$symbol$output]($style) ", "Its format"),
    symbol: NAME_OPTIONS.symbol,
    style: NAME_OPTIONS.style,
    template: text("{branch}{status}{update}", "The template, as for `prompt hg`"),
    angle_brackets: flag(false, "Keywords are written `<branch>`, in place of `{branch}`"),
    ...symbolOptions(["unknown"]),
    timeout: TIMEOUT,
  },
  variables: { output: "The expanded template" },
  legend: symbolLegend(["unknown"]),
  whenSlow: "Only `branch`, `bookmark`, `root`, `incoming` and `outgoing` are expanded without running hg",
  collect: async (context, options) => {
    const checkout = nearestCheckout(context, ["hg"]);
    if (!checkout) return undefined;
    const { Expanding } = require<typeof import("../../src/vcs/hg/expand.ts")>("../../src/vcs/hg/expand.ts");
    const expanding = new Expanding(options.template, options.angle_brackets, { context, checkout });
    const toValue = (piece: Piece | undefined): Value => {
      if (piece === undefined) return nested(options.unknown);
      return typeof piece === "string" ? fromSpans(textSpans(piece)) : piece.data;
    };
    const variables = (): Variables => ({ output: sequence(expanding.pieces().map(toValue)) });
    context.provisional(variables());
    // An empty `{status}` says "clean", and what the files say now is in the provisional value.
    context.hideWhenOverdue();
    context.locate(`${checkout.root}\0${JSON.stringify(expanding.pieces())}`);
    await expanding.finish().finally(() => context.provisional(variables()));
    return variables();
  },
});
