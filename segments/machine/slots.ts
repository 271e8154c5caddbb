import { format, list, style } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";

const REELS = 3;

export const slots = defineSegment({
  name: "slots",
  about: "A slot machine that spins once for each prompt",
  options: {
    format: format("[$reels$win]($style) ", "Its format"),
    style: style("bold purple", "Its style"),
    symbols: list(["🍒", "🍋", "🍇", "🔔", "💎"], "What is on each of the three reels"),
    win_symbol: format(" jackpot!", "Shown when all three match"),
  },
  variables: { reels: "The three symbols", win: "`win_symbol`, when they match" },
  collect: (context, { symbols, win_symbol }) => {
    if (symbols.length === 0) return undefined;
    // A ticking clock moves `now` within one prompt.
    const seed = context.once("spin", () => context.request.now);
    const reels = Array.from(
      { length: REELS },
      (_, reel) => symbols[Number(Bun.hash.wyhash(`${seed} ${reel}`) % BigInt(symbols.length))],
    );
    return { reels: reels.join(""), win: new Set(reels).size === 1 ? markup(win_symbol) : undefined };
  },
});
