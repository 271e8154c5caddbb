import { format, integer, type OptionsOf, text } from "../../config/options.ts";
import { defineSegment } from "../define.ts";
import { abbreviate, figureAt, levels, sessionPart, styleAt } from "./session.ts";

const WIDEST_GAUGE = 255;

const options = {
  format: format("[$gauge $percentage]($style) ", "Its format"),
  symbol: format("", "Its symbol"),
  gauge_width: integer(5, "columns", `The width of the gauge, up to ${WIDEST_GAUGE}`),
  gauge_full_symbol: text("█", "A full cell"),
  gauge_partial_symbol: text("▒", "A cell that is at least a quarter full; empty rounds it instead"),
  gauge_empty_symbol: text("░", "An empty cell"),
  display: levels(
    "percent",
    "Its style, by the percentage used",
    [30, "bold green"],
    [60, "bold yellow"],
    [80, "bold red"],
  ),
};

function drawGauge(percentage: number, chosen: OptionsOf<typeof options>): string {
  const width = Math.min(WIDEST_GAUGE, Math.max(0, chosen.gauge_width));
  const cells = (percentage / 100) * width;
  const full = chosen.gauge_partial_symbol ? Math.floor(cells) : Math.round(cells);
  const partial = chosen.gauge_partial_symbol && cells - full >= 0.25 ? 1 : 0;
  return (
    chosen.gauge_full_symbol.repeat(full) +
    chosen.gauge_partial_symbol.repeat(partial) +
    chosen.gauge_empty_symbol.repeat(width - full - partial)
  );
}

export const claudeContext = defineSegment({
  name: "claude_context",
  about: "How full Claude Code's context window is",
  options,
  readsInput: true,
  variables: {
    gauge: "The share used, as a bar",
    percentage: "The share used, as `65%`",
    total_tokens: "The size of the window",
    input_tokens: "Tokens sent in all",
    output_tokens: "Tokens received in all",
    curr_input_tokens: "Tokens sent in the last call",
    curr_output_tokens: "Tokens received in the last call",
    curr_cache_creation_tokens: "Tokens that the last call wrote to the cache",
    curr_cache_read_tokens: "Tokens that the last call read from the cache",
  },
  collect: (context, chosen) => {
    const window = sessionPart(context, "context_window");
    const used = Math.min(100, figureAt(window, "used_percentage"));
    const style = styleAt(chosen.display, used);
    if (!window || style === undefined) return undefined;
    const tokens = (...keys: string[]): string => abbreviate(figureAt(window, ...keys));
    return {
      style,
      gauge: drawGauge(Math.round(used), chosen),
      percentage: `${Math.round(used)}%`,
      total_tokens: tokens("context_window_size"),
      input_tokens: tokens("total_input_tokens"),
      output_tokens: tokens("total_output_tokens"),
      curr_input_tokens: tokens("current_usage", "input_tokens"),
      curr_output_tokens: tokens("current_usage", "output_tokens"),
      curr_cache_creation_tokens: tokens("current_usage", "cache_creation_input_tokens"),
      curr_cache_read_tokens: tokens("current_usage", "cache_read_input_tokens"),
    };
  },
});
