import { flag, integer, style } from "../../config/options.ts";
import { styleReaderFor } from "../../config/terminal.ts";
import { joinLines, type Span } from "../../src/format/span.ts";
import { cellWidth, printable } from "../../src/format/text.ts";
import { fromSpans } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";

const GAP = 2;

export const listing = defineSegment({
  name: "listing",
  role: "multiline",
  about: "The entries of the current folder, in columns",
  options: {
    folder_style: style("bold blue", "The style of folders"),
    show_hidden: flag(false, "Include names that begin with a dot"),
    max_lines: integer(10, "lines", "What does not fit in this many lines is counted instead"),
  },
  variables: {},
  collect: async (context, options) => {
    const { files, folders } = await context.listing();
    const names = [...files.union(folders)].filter((name) => options.show_hidden || name[0] !== ".").sort();
    if (names.length === 0) return undefined;
    const widthOf = (name: string): number => cellWidth(printable(name));
    const cell = GAP + names.reduce((widest, name) => Math.max(widest, widthOf(name)), 0);
    const columns = Math.max(1, Math.floor(context.request.width / cell));
    const rows = Math.max(1, Math.min(options.max_lines, Math.ceil(names.length / columns)));
    const shown = names.slice(0, rows * columns);
    const lines: Span[][] = Array.from({ length: rows }, () => []);
    for (const [index, name] of shown.entries()) {
      const line = lines[index % rows];
      line?.push({
        kind: "data",
        text: name,
        style: files.has(name) ? undefined : styleReaderFor(context.config, context.env)(options.folder_style),
      });
      if (index + rows < shown.length) line?.push({ kind: "text", text: " ".repeat(cell - widthOf(name)) });
    }
    if (shown.length < names.length) lines.push([{ kind: "text", text: `and ${names.length - shown.length} more` }]);
    return { format: "$entries", entries: fromSpans(joinLines(lines)) };
  },
});
