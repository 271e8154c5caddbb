import { format, style } from "../../config/options.ts";
import { defineSegment } from "../define.ts";

export const files = defineSegment({
  name: "files",
  about: "How many entries the current folder has, visible and hidden",
  options: {
    format: format("[$symbol$visible( \\($hidden\\))]($style) ", "Its format"),
    symbol: format("", "Its symbol"),
    style: style("dimmed", "Its style"),
  },
  variables: { visible: "Files and folders whose names do not begin with a dot", hidden: "The others, if any" },
  collect: async (context) => {
    const { readable, visible, hidden } = await context.listing();
    return readable ? { visible, hidden: hidden || undefined } : undefined;
  },
});
