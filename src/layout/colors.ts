import type { Color, Style } from "../format/style.ts";

export type Rgb = readonly [red: number, green: number, blue: number];

/** The levels of each channel in the cube of the 256 colours. */
export const CUBE_LEVELS: readonly number[] = [0, 95, 135, 175, 215, 255];

/** xterm's first 16. Each theme has its own, so these serve only to tell light from dark. */
const BASIC: readonly number[] = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

export function toRgb(color: Color): Rgb {
  if (color.kind === "rgb") return [color.red, color.green, color.blue];
  const basic = BASIC[color.index];
  if (basic !== undefined) return [basic >> 16, (basic >> 8) & 255, basic & 255];
  const grey = 8 + 10 * (color.index - 232);
  if (color.index >= 232) return [grey, grey, grey];
  const level = (step: number): number => CUBE_LEVELS[Math.floor((color.index - 16) / step) % 6] ?? 0;
  return [level(36), level(6), level(1)];
}

export function sameColor(a: Color | undefined, b: Color | undefined): boolean {
  return a && b ? String(toRgb(a)) === String(toRgb(b)) : a === b;
}

/** Black or white, whichever reads better on the background. */
export function legibleOn(background: Color): Color {
  const [red, green, blue] = toRgb(background);
  return { kind: "named", index: 0.299 * red + 0.587 * green + 0.114 * blue > 135 ? 0 : 15 };
}

/** The colours of `over` where it has them, and the attributes of both. */
export function overlay(under: Style | undefined, over: Style): Style {
  return {
    ...under,
    ...((over.fg || over.fgFrom) && { fg: over.fg, fgFrom: over.fgFrom }),
    ...((over.bg || over.bgFrom) && { bg: over.bg, bgFrom: over.bgFrom }),
    attributes: (under?.attributes ?? 0) | over.attributes,
  };
}
