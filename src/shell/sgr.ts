import { ATTRIBUTE_CODES, type Color, type Style } from "../format/style.ts";

export const RESET = "\x1b[0m";

function colorCode(color: Color, base: 30 | 40): string {
  if (color.kind === "named") return String(color.index < 8 ? base + color.index : base + 52 + color.index);
  if (color.kind === "indexed") return `${base + 8};5;${color.index}`;
  return `${base + 8};2;${color.red};${color.green};${color.blue}`;
}

const sequences = new WeakMap<Style, string>();

/** The sequence that turns a style on, from the terminal's default. */
export function styleSequence(style: Style | undefined): string {
  return style ? sequences.getOrInsertComputed(style, spellOut) : "";
}

function spellOut(style: Style): string {
  const codes: (string | number)[] = [];
  for (const code of ATTRIBUTE_CODES.values()) if (style.attributes & (1 << code)) codes.push(code);
  if (style.bg) codes.push(colorCode(style.bg, 40));
  if (style.fg) codes.push(colorCode(style.fg, 30));
  return codes.length > 0 ? `\x1b[${codes.join(";")}m` : "";
}
