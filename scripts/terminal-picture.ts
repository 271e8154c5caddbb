// Draws lines of ANSI text as SVG, on a grid, so that the picture does not depend on the reader's fonts.
import { cellWidth, graphemes } from "../src/format/text.ts";
import { toRgb } from "../src/layout/colors.ts";
import { BLOCK_ENDS, BOX_LINES, SHADES, SOLIDS, STROKES } from "./picture-glyphs.ts";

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

interface Cell {
  glyph: string;
  x: number;
  y: number;
  width: number;
  pen: Pen;
  color: string;
}

const ATTRIBUTES: Readonly<Record<number, string>> = {
  1: ' font-weight="bold"',
  2: ' opacity=".6"',
  3: ' font-style="italic"',
};
const UNDERLINE = 4;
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

/** Each colour sequence must state a whole style, as the prompt's do. */
function readCells(line: string, y: number, theme: Theme): Cell[] {
  let x = MARGIN;
  let pen: Pen = { attributes: [] };
  const cells: Cell[] = [];
  for (const [index, part] of line.split(/\x1b\[([\d;]*)m/).entries()) {
    if (index % 2 === 1) pen = readPen(part, theme);
    else {
      for (const glyph of graphemes(part)) {
        const width = cellWidth(glyph) * CELL;
        cells.push({ glyph, x, y, width, pen, color: pen.fg ?? theme.foreground });
        x += width;
      }
    }
  }
  return cells;
}

/** Joins neighbours that have the same key into one wide cell. A cell with no key is left out. */
function joinCells(cells: readonly Cell[], keyOf: (cell: Cell) => string | false | undefined): Cell[] {
  const joined: Cell[] = [];
  for (const cell of cells.filter(keyOf)) {
    const last = joined.at(-1);
    if (last && last.x + last.width === cell.x && keyOf(last) === keyOf(cell)) last.width += cell.width;
    else joined.push({ ...cell });
  }
  return joined;
}

/** Two smoothed edges that share a pixel let the screen show through, so blocks are snapped to whole pixels. */
function drawBlocks(cells: readonly Cell[]): string {
  const rect = ({ x, y, width }: Cell, paint: string): string =>
    `<rect x="${x}" y="${y}" width="${width}" height="${ROW}" ${paint}/>`;
  const blocks = [
    ...joinCells(cells, ({ pen }) => pen.bg).map((cell) => rect(cell, `fill="${cell.pen.bg}"`)),
    ...cells
      .filter(({ glyph }) => SHADES[glyph])
      .map((cell) => rect(cell, `fill="${cell.color}" opacity="${SHADES[cell.glyph]}"`)),
  ];
  return blocks.length > 0 ? `<g shape-rendering="crispEdges">${blocks.join("")}</g>` : "";
}

/** A block's end keeps its smooth edges, and so must reach into the block to hide the joint. */
function drawShapes(cells: readonly Cell[]): string[] {
  return cells.map(({ glyph, x, y, color }, index) => {
    const path = (outline: string, paint: string): string =>
      `<path transform="translate(${x} ${y})" d="${outline}" ${paint}/>`;
    const end = BLOCK_ENDS[glyph];
    if (end) {
      const overlap = cells[index + end.blockAt]?.pen.bg === color ? end.overlap : "";
      return path(`${end.outline}${overlap}z`, `fill="${color}"`);
    }
    if (SOLIDS[glyph]) return path(SOLIDS[glyph], `fill="${color}"`);
    return STROKES[glyph] ? path(STROKES[glyph], `fill="none" stroke="${color}"`) : "";
  });
}

function isLetter({ glyph }: Cell): boolean {
  if (glyph === " " || [BLOCK_ENDS, BOX_LINES, SHADES, SOLIDS, STROKES].some((drawn) => drawn[glyph])) return false;
  if (/\p{Co}/u.test(glyph)) throw new Error(`no drawing for U+${glyph.codePointAt(0)?.toString(16)}`);
  return true;
}

function drawLetters(cells: readonly Cell[]): string[] {
  const paintOf = ({ y, color, pen }: Cell): string =>
    `y="${y + 15}" fill="${color}"${pen.attributes.map((code) => ATTRIBUTES[code] ?? "").join("")}`;
  const texts = [...Map.groupBy(cells.filter(isLetter), paintOf)].map(([paint, letters]) => {
    const spans = letters.map(({ x, glyph }) => `<tspan x="${x}">${Bun.escapeHTML(glyph)}</tspan>`);
    return `<text ${paint}>${spans.join("")}</text>`;
  });
  const underlines = joinCells(cells, ({ pen, color }) => pen.attributes.includes(UNDERLINE) && color).map(
    ({ x, y, width, color }) => `<path d="M${x} ${y + 17.5}h${width}" stroke="${color}"/>`,
  );
  return [...texts, ...underlines];
}

/** The lines of one colour are one path, which is smoothed as a whole and so has no joints. */
function drawBoxLines(rows: readonly Cell[][]): string[] {
  const pieces = rows.flatMap((cells) => [
    ...joinCells(cells, ({ glyph, color }) => glyph === "─" && color),
    ...cells.filter(({ glyph }) => glyph !== "─" && BOX_LINES[glyph]),
  ]);
  return [...Map.groupBy(pieces, ({ color }) => color)].map(([color, cells]) => {
    const outline = cells.map(({ glyph, x, y, width }) => `M${x} ${y}${BOX_LINES[glyph]?.(width)}`);
    return `<path d="${outline.join("")}" fill="none" stroke="${color}"/>`;
  });
}

function drawLines(lines: readonly string[], top: number, theme: Theme): string[] {
  const rows = lines.map((line, row) => readCells(line, top + row * ROW, theme));
  const drawn = rows.map((cells) => [drawBlocks(cells), ...drawShapes(cells), ...drawLetters(cells)].join(""));
  return [...drawn, ...drawBoxLines(rows)];
}

/** One picture of several screens, each under the last. */
export function drawScreens(title: string, columns: number, screens: readonly [Theme, string[]][]): string {
  const width = columns * CELL + 2 * MARGIN;
  let top = 0;
  const drawn = screens.flatMap(([theme, lines]) => {
    const [y, height] = [top, lines.length * ROW + 2 * MARGIN];
    top += height + 6;
    const pane = `<rect x=".5" y="${y + 0.5}" width="${width - 1}" height="${height - 1}" rx="6" fill="${theme.background}" stroke="#8886"/>`;
    return [pane, ...drawLines(lines, y + MARGIN, theme)];
  });
  const size = `width="${width}" height="${top - 6}" viewBox="0 0 ${width} ${top - 6}"`;
  const head = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="${FONT}" font-size="15">`;
  return `${[head, `<title>${Bun.escapeHTML(title)}</title>`, ...drawn, "</svg>"].filter(Boolean).join("\n")}\n`;
}
