// On a light background, with no colour scheme: text that would be too faint takes the nearest colour that is not.
import type { Config } from "../../config/config.ts";
import { statedBackground } from "../../config/terminal.ts";
import type { Span } from "../format/span.ts";
import { type Color, parseColor } from "../format/style.ts";
import type { Environment } from "../system/environment.ts";
import { sameColor, toRgb } from "./colors.ts";
import { BLACK, clearerOn, contrast, LEAST_CONTRAST, legible, WHITE } from "./contrast.ts";
import { hueOf } from "./hues.ts";

/** The colours that are the same in every theme. A terminal with 256 colours shows them unchanged. */
const FIXED: readonly Color[] = Array.from({ length: 240 }, (_, at) => ({ kind: "indexed", index: at + 16 }));
const known = new Map<string, Color>();

function isOfTheme(color: Color): boolean {
  return color.kind !== "rgb" && color.index < 16;
}

function isGrey(color: Color): boolean {
  return new Set(toRgb(color)).size === 1;
}

function nearestLegible(color: Color, ground: Color): Color {
  const wanted = toRgb(legible(color, ground));
  const distance = (each: Color): number => Math.hypot(...toRgb(each).map((level, at) => level - (wanted[at] ?? 0)));
  // The nearest to a darkened green may be olive or grey, which would lose its meaning.
  const nameOf = (each: Color): string => (isGrey(each) ? "grey" : hueOf(each));
  const choices = FIXED.filter((each) => nameOf(each) === nameOf(color) && contrast(each, ground) >= LEAST_CONTRAST);
  return choices.sort((a, b) => distance(a) - distance(b))[0] ?? clearerOn(ground, BLACK, WHITE);
}

function readableOn(block: Color | undefined, color: Color): Color {
  const ground = block ?? WHITE;
  if (contrast(color, ground) >= LEAST_CONTRAST) return color;
  if (block && (isOfTheme(block) || isOfTheme(color)) && isGrey(color)) return clearerOn(block, BLACK, WHITE);
  const key = `${toRgb(color)} ${toRgb(ground)}`;
  const found = known.get(key) ?? nearestLegible(color, ground);
  known.set(key, found);
  return found;
}

export function forLightBackground(spans: readonly Span[], config: Config, env: Environment): Span[] {
  const { root } = config;
  const chosen = Object.values(root.palettes[root.light_palette ?? ""] ?? {}).map((value) => parseColor(value, {}));
  // A light theme may well have a dark yellow of its own, so its colours give way only when the user has asked.
  const trustsTheme = statedBackground(config, env) === undefined;
  return spans.map((span) => {
    const { fg, bg } = span.style ?? {};
    if (!span.style || !fg || fg.kind === "rgb" || span.isEdge || chosen.some((each) => sameColor(each, fg)))
      return span;
    if (trustsTheme && (isOfTheme(fg) || (bg && isOfTheme(bg)))) return span;
    return { ...span, style: { ...span.style, fg: readableOn(bg, fg) } };
  });
}
