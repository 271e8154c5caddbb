import { type Span, spansWidth } from "../format/span.ts";
import type { Composer } from "./composer.ts";

/** A number of cells, or a share of the terminal's width such as `50%`. */
function cellsIn(size: string, width: number): number {
  const number = Number.parseFloat(size);
  return size.endsWith("%") ? (number * width) / 100 : number;
}

/** The cells that the path in a line should lose for the directory's `max_width` and `typing_room`. */
export function cellsOverLimits(composer: Composer, lines: readonly Span[][], index: number): number {
  const line = lines[index] ?? [];
  const path = line.filter((span) => span.pathPart);
  if (!path.some((span) => span.folder)) return 0;
  const { width, rightIndent } = composer.render.request;
  const { max_width, typing_room } = composer.optionsOf("directory") as { max_width?: string; typing_room?: string[] };
  const overWidth = max_width === undefined ? 0 : spansWidth(path) - cellsIn(max_width, width);
  if (!typing_room || index < lines.length - 1) return Math.ceil(overWidth);
  const free = width - rightIndent - spansWidth(line) - spansWidth(composer.right());
  return Math.ceil(Math.max(overWidth, ...typing_room.map((size) => cellsIn(size, width) - free)));
}
