import { flag, format, integer, style } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";

const MOST_REPEATS = 1000;

export const shlvl = defineSegment({
  name: "shlvl",
  about: "How deeply this shell is nested in others",
  options: {
    format: format("[$symbol$shlvl]($style) ", "Its format"),
    symbol: format("↕\ufe0f  ", "Its symbol"),
    style: style("bold yellow", "Its style"),
    threshold: integer(2, "levels", "Show it once `SHLVL` is at least this"),
    repeat: flag(false, "Repeat the symbol once for each level"),
    repeat_offset: integer(0, "levels", "Leave out this many of the symbols; with none left, the segment is hidden"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { shlvl: "The value of `SHLVL`" },
  dependsOn: "files",
  collect: ({ env }, { threshold, repeat, repeat_offset, symbol }) => {
    const level = Number(env.SHLVL || undefined);
    if (!Number.isInteger(level) || level < threshold) return undefined;
    const repeats = (repeat && level >= 0 ? level : 1) - Math.max(0, repeat_offset);
    if (repeat_offset > 0 && repeats <= 0) return undefined;
    return { shlvl: level, symbol: markup(symbol.repeat(Math.min(repeats, MOST_REPEATS))) };
  },
});
