// How well one colour reads on another, as WCAG 2 measures it.
import type { Color } from "../format/style.ts";
import { toRgb } from "./colors.ts";

/** What WCAG 2 asks of ordinary text. */
export const LEAST_CONTRAST = 4.5;
export const BLACK: Color = { kind: "indexed", index: 16 };
export const WHITE: Color = { kind: "indexed", index: 231 };

function luminance(color: Color): number {
  const [red = 0, green = 0, blue = 0] = toRgb(color).map((level) =>
    level <= 10 ? level / 3294 : ((level / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrast(a: Color, b: Color): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export function clearerOn(ground: Color, a: Color, b: Color): Color {
  return contrast(a, ground) >= contrast(b, ground) ? a : b;
}

/** The colour, darkened or lightened no more than it takes to be read on the ground. */
export function legible(color: Color, ground: Color): Color {
  const [from, [target]] = [toRgb(color), toRgb(clearerOn(ground, BLACK, WHITE))];
  for (let share = 0; ; share = Math.min(1, share + 0.04)) {
    const [red = 0, green = 0, blue = 0] = from.map((level) => Math.round(level + (target - level) * share));
    const mixed: Color = { kind: "rgb", red, green, blue };
    if (share === 1 || contrast(mixed, ground) >= LEAST_CONTRAST) return mixed;
  }
}
