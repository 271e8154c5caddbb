import { format, integer, style } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";

type Thresholds = Record<"threshold" | "symbol_threshold" | "number_threshold", number>;

/** The number of jobs from which each part shows, or nothing when a negative threshold hides the segment. */
export function leastJobs({
  threshold,
  symbol_threshold,
  number_threshold,
}: Thresholds): Record<"segment" | "symbol" | "number", number> | undefined {
  const lowest = Math.min(threshold, symbol_threshold, number_threshold);
  if (lowest < 0) return undefined;
  const segment = Math.min(1, lowest);
  if (threshold === 1) return { segment, symbol: symbol_threshold, number: number_threshold };
  return threshold === 0 ? { segment, symbol: 0, number: 0 } : { segment, symbol: 1, number: threshold + 1 };
}

export const jobs = defineSegment({
  name: "jobs",
  mayBeBlank: true,
  about: "Background jobs of this shell",
  options: {
    format: format("[$symbol$number]($style) ", "Its format"),
    symbol: format("✦", "Shown with any job"),
    style: style("bold blue", "Its style"),
    symbol_threshold: integer(1, "jobs", "Show the symbol when there are at least this many jobs"),
    number_threshold: integer(2, "jobs", "Show the count when there are at least this many jobs"),
    threshold: integer(1, "jobs", "Starship's older option: show the count when there are more jobs than this"),
  },
  variables: { number: "How many jobs" },
  dependsOn: "shell",
  collect: ({ request: { jobs: count } }, options) => {
    const least = leastJobs(options);
    if (!least || count < least.segment) return undefined;
    return {
      symbol: count >= least.symbol ? markup(options.symbol) : undefined,
      number: count >= least.number ? count : undefined,
    };
  },
});
