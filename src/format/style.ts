export type Color =
  | { kind: "named"; index: number }
  | { kind: "indexed"; index: number }
  | { kind: "rgb"; red: number; green: number; blue: number };

export type Side = "fg" | "bg";

export interface Style {
  fg?: Color;
  bg?: Color;
  /** The side of the previous span to take a colour from: `prev_fg` and `prev_bg`. */
  fgFrom?: Side;
  bgFrom?: Side;
  /** A bit for each attribute, at the position of its SGR code. */
  attributes: number;
}

export type Palette = Readonly<Record<string, string>>;

export const ATTRIBUTE_CODES: ReadonlyMap<string, number> = new Map([
  ["bold", 1],
  ["dimmed", 2],
  ["italic", 3],
  ["underline", 4],
  ["blink", 5],
  ["inverted", 7],
  ["hidden", 8],
  ["strikethrough", 9],
]);
const COLOR_NAMES: readonly string[] = ["black", "red", "green", "yellow", "blue", "purple", "cyan", "white"];
export const COLOR_WORDS: readonly string[] = [...COLOR_NAMES, ...COLOR_NAMES.map((name) => `bright-${name}`)];
const BOLD = 1 << 1;
const DIMMED = 1 << 2;

function parseHex(digits: string): Color {
  const value = Number.parseInt(digits, 16);
  return { kind: "rgb", red: value >> 16, green: (value >> 8) & 255, blue: value & 255 };
}

export function parseColor(word: string, palette: Palette): Color | undefined {
  // Most colours are plain names, and a pattern costs more on first use than all the rest of this.
  const standard = COLOR_NAMES.indexOf(word);
  if (standard >= 0 && !Object.hasOwn(palette, word)) return { kind: "named", index: standard };
  if (/^#[0-9a-f]{6}$/.test(word)) return parseHex(word.slice(1));
  if (/^\+?\d+$/.test(word) && Number(word) < 256) return { kind: "indexed", index: Number(word) };
  if (Object.hasOwn(palette, word)) return parseColor(joinBright(String(palette[word]).toLowerCase().trim(), {}), {});
  if (/^#[0-9a-f]{3}$/.test(word)) return parseHex(word.slice(1).replace(/./g, "$&$&"));
  if (word === "gray" || word === "grey") return { kind: "named", index: 8 };
  const bright = word.startsWith("bright-");
  const index = COLOR_NAMES.indexOf(word.slice(bright ? 7 : 0).replace("magenta", "purple"));
  if (index >= 0) return { kind: "named", index: index + (bright ? 8 : 0) };
  const named = require<typeof import("./color-names.ts")>("./color-names.ts").indexOfColor(word);
  return named === undefined ? undefined : { kind: named < 16 ? "named" : "indexed", index: named };
}

function joinBright(text: string, palette: Palette): string {
  return !text.includes("bright") || Object.hasOwn(palette, "bright")
    ? text
    : text.replace(/(?<=^|[\s:])bright\s+/g, "bright-");
}

/** Parses a style. `undefined` means no style, which inherits where an empty style does not. */
export function parseStyle(source: string, palette: Palette, onUnknown?: (word: string) => void): Style | undefined {
  const style: Style = { attributes: 0 };
  let dropped = false;
  for (const token of joinBright(source.toLowerCase(), palette).split(/\s+/)) {
    if (token === "") continue;
    const side: Side = token.startsWith("bg:") ? "bg" : "fg";
    const word = side === "bg" || token.startsWith("fg:") ? token.slice(3) : token;
    const code = ATTRIBUTE_CODES.get(word);
    if (code) style.attributes |= 1 << code;
    else if (word === "prev_fg" || word === "prev_bg") style[`${side}From`] = word === "prev_fg" ? "fg" : "bg";
    else {
      style[side] = word === "none" ? undefined : parseColor(word, palette);
      // One of Starship's own presets says "regular", which acts there as "none" does.
      if (!style[side] && word !== "none" && word !== "regular") onUnknown?.(word);
      dropped ||= side === "fg" && !style.fg;
    }
  }
  return dropped ? undefined : style;
}

/** Dims a style. Bold is removed, since terminals disagree on bold together with dimmed. */
export function dim(style: Style | undefined): Style {
  return { ...style, attributes: ((style?.attributes ?? 0) & ~BOLD) | DIMMED };
}

/** Parses each style string once for a palette. */
export function styleReader(palette: Palette): (source: string) => Style | undefined {
  const known = new Map<string, Style | undefined>();
  return (source) => {
    if (!known.has(source)) known.set(source, parseStyle(source, palette));
    return known.get(source);
  };
}
