import type { ColorDepth } from "../../config/terminal.ts";
import type { Span } from "../format/span.ts";
import type { Color } from "../format/style.ts";
import { CUBE_LEVELS, legibleOn, type Rgb, sameColor, toRgb } from "./colors.ts";

function nearestOf256(rgb: Rgb): Color {
  const step = (value: number): number => {
    const gaps = CUBE_LEVELS.map((level) => Math.abs(level - value));
    return gaps.indexOf(Math.min(...gaps));
  };
  const distance = (color: Color): number => Math.hypot(...toRgb(color).map((value, at) => value - (rgb[at] ?? 0)));
  const [red, green, blue] = rgb;
  const shade = Math.max(0, Math.min(23, Math.round(((red + green + blue) / 3 - 8) / 10)));
  const cube: Color = { kind: "indexed", index: 16 + 36 * step(red) + 6 * step(green) + step(blue) };
  const grey: Color = { kind: "indexed", index: 232 + shade };
  return distance(grey) < distance(cube) ? grey : cube;
}

/** The nearest of the 16 colours by hue. By distance, every pastel would become grey. */
function nearestOf16(rgb: Rgb): Color {
  const high = Math.max(...rgb);
  const low = Math.min(...rgb);
  if (high - low < 40) return { kind: "named", index: high < 64 ? 0 : high < 160 ? 8 : high < 232 ? 7 : 15 };
  const hue = rgb.reduce((bits, value, channel) => (value > (high + low) / 2 ? bits | (1 << channel) : bits), 0);
  return { kind: "named", index: hue + (high > 225 ? 8 : 0) };
}

function reduce(color: Color | undefined, depth: ColorDepth): Color | undefined {
  if (!color || depth === "none") return undefined;
  if (depth === "256") return color.kind === "rgb" ? nearestOf256(toRgb(color)) : color;
  return color.kind !== "rgb" && color.index < 16 ? { kind: "named", index: color.index } : nearestOf16(toRgb(color));
}

/** The spans with only what the terminal can show. */
export function reduceColors(spans: readonly Span[], depth: Exclude<ColorDepth, "true">): Span[] {
  return spans.flatMap((span) => {
    const { kind, text, style } = span;
    if (kind === "escape" && (depth === "dumb" || (depth === "none" && /^\x1b\[[\d;:]*m$/.test(text)))) return [];
    if (!style || depth === "dumb") return { ...span, style: undefined };
    const fg = reduce(style.fg, depth);
    const bg = reduce(style.bg, depth);
    const vanishes = bg && sameColor(fg, bg) && !sameColor(style.fg, style.bg) && /[!-~\p{L}]/u.test(text);
    return { ...span, style: { attributes: style.attributes, fg: vanishes ? legibleOn(bg) : fg, bg } };
  });
}
