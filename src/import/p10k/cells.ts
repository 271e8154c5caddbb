// Text with zsh's prompt escapes, such as `%F{2}`, as styled cells, and cells as a format of ours.
import { indexOfColor } from "../../format/color-names.ts";
import { Unknowable } from "../zsh/syntax.ts";

/** The colours and attributes of a cell. An empty colour is the terminal's default. */
export interface Paint {
  fg: string;
  bg: string;
  bold?: boolean;
  underline?: boolean;
  inverted?: boolean;
}

/** A piece of our format language. It never comes from the file. */
export interface Markup {
  markup: string;
}

export type Piece = string | Markup;

export interface Cell {
  /** One character, or markup. */
  piece: Piece;
  paint: Paint;
}

/** What an escape such as `%n` stands for; `argument` is in braces after it. */
export type Escapes = (letter: string, argument: string | undefined) => Piece | undefined;

export const UNPAINTED: Paint = { fg: "", bg: "" };
const BASIC_COLORS = "black red green yellow blue magenta cyan white grey maroon lime olive navy fuchsia aqua silver";
const ATTRIBUTES = { b: "bold", u: "underline", s: "inverted" } as const;
const TOKEN = /%\{.*?%\}|%\d*[FKD](?:\{[^}]*\})?|%\d*.?|./gsu;

/** A colour as a number or `#rrggbb`. An unknown word gives the terminal's default, as in Powerlevel10k. */
export function readColor(word: string): string {
  if (/^\d+$/.test(word)) return Number(word) < 256 ? String(Number(word)) : "";
  if (/^#([\da-f]{3}){1,2}$/i.test(word)) return word.toLowerCase();
  const name = word.replace(/^([bf]g-)?(br)?/, "");
  const basic = BASIC_COLORS.split(" ").indexOf(name === "teal" ? "aqua" : name);
  return String(basic >= 0 ? basic : (indexOfColor(name) ?? ""));
}

function repaint(paint: Paint, letter: string, argument: string): Paint | undefined {
  const lower = letter.toLowerCase();
  const isOn = letter !== lower;
  if (lower === "f" || lower === "k")
    return { ...paint, [lower === "f" ? "fg" : "bg"]: isOn ? readColor(argument) : "" };
  return Object.hasOwn(ATTRIBUTES, lower) ? { ...paint, [ATTRIBUTES[lower as "b"]]: isOn } : undefined;
}

/**
 * Reads zsh prompt text into cells. Throws Unknowable for a control character, or an escape that it cannot
 * translate.
 */
export function cellsOf(pieces: readonly Piece[], start: Paint, escapes?: Escapes): Cell[] {
  const cells: Cell[] = [];
  let paint = start;
  const read = (token: string): void => {
    if (/\p{Cc}/u.test(token)) throw new Unknowable();
    if (token.startsWith("%{")) {
      for (const inner of token.slice(2, -2).match(TOKEN) ?? []) read(inner.startsWith("%{") ? "%" : inner);
    } else if (token === "%%" || !token.startsWith("%")) cells.push({ piece: token.replace("%%", "%"), paint });
    else if (token !== "%") {
      const [, number = "", letter = "", argument] = /^%(\d*)(.?)(?:\{(.*)\})?$/su.exec(token) ?? [];
      const changed = repaint(paint, letter, argument ?? (number || "0"));
      const piece = changed ? "" : escapes?.(letter, argument);
      if (piece === undefined) throw new Unknowable();
      if (changed) paint = changed;
      else cells.push({ piece, paint });
    }
  };
  for (const piece of pieces) {
    if (typeof piece !== "string") cells.push({ piece, paint });
    else for (const token of piece.match(TOKEN) ?? []) read(token);
  }
  return cells;
}

export function plainText(cells: readonly Cell[]): string {
  return cells.map(({ piece }) => (typeof piece === "string" ? piece : piece.markup)).join("");
}

/** A paint as a style string. It leaves out a background equal to `ground`, which the text already has. */
export function styleOf(paint: Paint, ground: string): string {
  const attributes = Object.values(ATTRIBUTES).filter((attribute) => paint[attribute]);
  const colors = paint.bg && paint.bg !== ground ? [paint.fg && `fg:${paint.fg}`, `bg:${paint.bg}`] : [paint.fg];
  return [...attributes, ...colors].filter(Boolean).join(" ");
}

export function escapeFormat(text: string): string {
  return text.replace(/[\\$[\]()]/g, "\\$&");
}

/** Joins two parts of a format, so that the second does not lengthen the name of a variable. */
export function joinFormats(first: string, second: string): string {
  return (/^\w/.test(second) ? first.replace(/(?<!\\)((?:\\\\)*)\$(\w+)$/, "$1${$2}") : first) + second;
}

/** Cells as a format. Those in the style `around` get no group. `nameStyle` may put a variable in place of a style. */
export function formatOf(cells: readonly Cell[], around: Paint, nameStyle?: (style: string) => string): string {
  const bare = styleOf(around, around.bg);
  const runs: { text: string; style: string }[] = [];
  for (const { piece, paint } of cells) {
    const text = typeof piece === "string" ? escapeFormat(piece) : piece.markup;
    // The brackets of a group must not be parted by those of a style.
    const isBracket = typeof piece !== "string" && /^(\(|\)|\$\|)$/.test(text);
    const style = isBracket ? bare : styleOf(paint, around.bg);
    const last = runs.at(-1);
    if (last?.style === style) last.text = joinFormats(last.text, text);
    else runs.push({ text, style });
  }
  return runs.map(({ text, style }) => (style === bare ? text : `[${text}](${nameStyle?.(style) ?? style})`)).join("");
}
