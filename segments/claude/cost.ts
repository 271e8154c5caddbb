import { format } from "../../config/options.ts";
import { formatDuration } from "../../src/format/duration.ts";
import { defineSegment } from "../define.ts";
import { abbreviate, figureAt, fixed, levels, sessionPart, styleAt } from "./session.ts";

export const claudeCost = defineSegment({
  name: "claude_cost",
  about: "What Claude Code's work has cost so far",
  options: {
    format: format("[$symbol(\\$$cost)]($style) ", "Its format"),
    symbol: format("💰 ", "Its symbol"),
    display: levels("US dollars", "Its style, by the cost in US dollars", [1, "bold yellow"], [5, "bold red"]),
  },
  readsInput: true,
  variables: {
    cost: "The cost in US dollars, as `1.25`",
    duration: "The time since it started",
    api_duration: "The time spent waiting for the model",
    lines_added: "Lines of code added",
    lines_removed: "Lines of code removed",
  },
  collect: (context, options) => {
    const totals = sessionPart(context, "cost");
    const dollars = figureAt(totals, "total_cost_usd");
    const style = styleAt(options.display, dollars);
    if (!totals || style === undefined) return undefined;
    return {
      style,
      cost: fixed(dollars, 2),
      duration: formatDuration(figureAt(totals, "total_duration_ms"), false),
      api_duration: formatDuration(figureAt(totals, "total_api_duration_ms"), false),
      lines_added: abbreviate(figureAt(totals, "total_lines_added")),
      lines_removed: abbreviate(figureAt(totals, "total_lines_removed")),
    };
  },
});
