import { list, style, text } from "../../config/options.ts";
import { fromSpans } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";

export const FILL_FORMAT = "[$fill]($style)";

export const fill = defineSegment({
  name: "fill",
  role: "layout",
  about: "Takes up the spare width of its line, pushing what follows to the right edge",
  options: {
    symbol: text(".", "Repeated across the width"),
    line_symbols: list([], "In place of `symbol`, one for each line of the prompt"),
    style: style("bold black", "Its style"),
  },
  variables: {},
  dependsOn: "files",
  collect: (_, options) => ({ format: FILL_FORMAT, fill: fromSpans([{ kind: "fill", text: options.symbol }]) }),
});
