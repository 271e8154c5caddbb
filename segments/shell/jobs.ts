import { format, integer, style } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";

export const jobs = defineSegment({
  name: "jobs",
  about: "Background jobs of this shell",
  options: {
    format: format("[$symbol$number]($style) ", "Its format"),
    symbol: format("✦", "Shown with any job"),
    style: style("bold blue", "Its style"),
    symbol_threshold: integer(1, "Show the symbol from this many jobs"),
    number_threshold: integer(2, "Show the count from this many jobs"),
    threshold: integer(1, "The older form of the two above: show the count past this many jobs"),
  },
  variables: { number: "How many jobs" },
  dependsOn: "shell",
  collect: ({ request }, { threshold, symbol_threshold, number_threshold, symbol }) => {
    const count = request.jobs;
    const lowest = Math.min(threshold, symbol_threshold, number_threshold);
    if (lowest < 0 || (count === 0 && lowest > 0)) return undefined;
    const legacy = threshold !== 1;
    const showsNumber = legacy ? count > threshold || threshold === 0 : count >= number_threshold;
    const showsSymbol = legacy ? count > 0 || showsNumber : count >= symbol_threshold;
    return { symbol: showsSymbol ? markup(symbol) : undefined, number: showsNumber ? count : undefined };
  },
});
