// Draws lines of ANSI text as SVG, on a grid, so that the picture does not depend on the reader's fonts.
import { cellWidth, graphemes } from "../src/format/text.ts";
import { toRgb } from "../src/layout/colors.ts";
import { SHADES, SOLIDS, STROKES } from "./picture-glyphs.ts";

export interface Theme {
  background: string;
  foreground: string;
  /** The 16 named colours. */
  colors: readonly string[];
}

export const DARK: Theme = {
  background: "#1b1d23",
  foreground: "#d4d7de",
  colors: `#1b1d23 #e5606b #8cc265 #e0b35c #5a9cf0 #c476dd #4db8c4 #d4d7de
    #737a8a #ff7b86 #a5e075 #f0cf7a #7ab4ff #de8cff #67d4e0 #ffffff`.split(/\s+/),
};
export const LIGHT: Theme = {
  background: "#ffffff",
  foreground: "#24292f",
  colors: `#24292f #cf222e #2b8a3e #b07d00 #1f66d0 #8f45cf #16868f #d0d4da
    #6e7781 #e5484d #2da44e #c79100 #3b86ee #a863e6 #239daa #ffffff`.split(/\s+/),
};

interface Pen {
  fg?: string;
  bg?: string;
  /** The SGR codes of the attributes in force. */
  attributes: number[];
}

const [CELL, ROW, MARGIN] = [9, 20, 14];
const FONT = "ui-monospace,'DejaVu Sans Mono',Menlo,Consolas,monospace";

function readPen(parameters: string, theme: Theme): Pen {
  const pen: Pen = { attributes: [] };
  const codes = parameters.split(";").map(Number);
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    const side = (code >= 40 && code < 50) || code >= 100 ? "bg" : "fg";
    if (code < 10) pen.attributes.push(code);
    else if (code % 10 !== 8) pen[side] = theme.colors[(code % 10) + (code >= 90 ? 8 : 0)];
    else if (codes.shift() === 2) pen[side] = `rgb(${codes.splice(0, 3)})`;
    else {
      const index = codes.shift() ?? 0;
      pen[side] = theme.colors[index] ?? `rgb(${toRgb({ kind: "indexed", index })})`;
    }
  }
  return pen;
}

function drawRun(text: string, column: number, y: number, pen: Pen, theme: Theme): string[] {
  const color = pen.fg ?? theme.foreground;
  const left = MARGIN + column * CELL;
  const width = cellWidth(text) * CELL;
  const drawn = pen.bg ? [`<rect x="${left}" y="${y}" width="${width}" height="${ROW}" fill="${pen.bg}"/>`] : [];
  const looks = { 1: ' font-weight="bold"', 2: ' opacity=".6"', 3: ' font-style="italic"' } as Record<number, string>;
  let letters = "";
  let x = left;
  const isRule = /^─+$/.test(text);
  if (isRule) drawn.push(`<path d="M${left} ${y + ROW / 2}h${width}" stroke="${color}"/>`);
  for (const glyph of isRule ? [] : graphemes(text)) {
    const place = `transform="translate(${x} ${y})"`;
    if (SOLIDS[glyph]) drawn.push(`<path ${place} d="${SOLIDS[glyph]}" fill="${color}"/>`);
    else if (STROKES[glyph]) drawn.push(`<path ${place} d="${STROKES[glyph]}" fill="none" stroke="${color}"/>`);
    else if (SHADES[glyph]) drawn.push(`<path ${place} d="M0 0H9V20H0z" fill="${color}" opacity="${SHADES[glyph]}"/>`);
    else if (/\p{Co}/u.test(glyph)) throw new Error(`no drawing for U+${glyph.codePointAt(0)?.toString(16)}`);
    else if (glyph !== " ") letters += `<tspan x="${x}">${Bun.escapeHTML(glyph)}</tspan>`;
    x += cellWidth(glyph) * CELL;
  }
  const look = pen.attributes.map((code) => looks[code] ?? "").join("");
  if (letters) drawn.push(`<text y="${y + 15}" fill="${color}"${look}>${letters}</text>`);
  if (pen.attributes.includes(4)) drawn.push(`<path d="M${left} ${y + 17.5}h${width}" stroke="${color}"/>`);
  return drawn;
}

/** Each colour sequence must state a whole style, as the prompt's do. */
function drawLine(line: string, y: number, theme: Theme): string {
  let column = 0;
  let pen: Pen = { attributes: [] };
  const drawn: string[] = [];
  for (const [index, part] of line.split(/\x1b\[([\d;]*)m/).entries()) {
    if (index % 2 === 1) pen = readPen(part, theme);
    else if (part) {
      drawn.push(...drawRun(part, column, y, pen, theme));
      column += cellWidth(part);
    }
  }
  return drawn.join("");
}

/** One picture of several screens, each under the last. */
export function drawScreens(title: string, columns: number, screens: readonly [Theme, string[]][]): string {
  const width = columns * CELL + 2 * MARGIN;
  let top = 0;
  const drawn = screens.flatMap(([theme, lines]) => {
    const [y, height] = [top, lines.length * ROW + 2 * MARGIN];
    top += height + 6;
    const pane = `<rect x=".5" y="${y + 0.5}" width="${width - 1}" height="${height - 1}" rx="6" fill="${theme.background}" stroke="#8886"/>`;
    return [pane, ...lines.map((line, row) => drawLine(line, y + MARGIN + row * ROW, theme))];
  });
  const size = `width="${width}" height="${top - 6}" viewBox="0 0 ${width} ${top - 6}"`;
  const head = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="${FONT}" font-size="15">`;
  return `${[head, `<title>${Bun.escapeHTML(title)}</title>`, ...drawn, "</svg>"].filter(Boolean).join("\n")}\n`;
}
