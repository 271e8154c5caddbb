import { uniquePrefix } from "../../segments/folder/unique-prefix.ts";
import { cutMiddle, takeCells } from "../format/cut.ts";
import { type Span, spansWidth, spanWidth } from "../format/span.ts";
import { cellWidth, printable } from "../format/text.ts";
import type { Composer } from "./composer.ts";
import { dropOrder } from "./drop-order.ts";
import { Omissions } from "./omissions.ts";
import { cellsOverLimits } from "./path-limits.ts";
import { type Squeeze, squeezePath } from "./squeeze-path.ts";

/** The cells to which the current folder's name may be cut, once nothing else can go. */
const SHORTEST_NAME = 5;
/** The cells that a branch's name keeps while a lesser segment could go instead: enough for `feature/PROJ-1234…`. */
const FAIR_BRANCH = 18;
const SHORTEST_BRANCH = 10;

/** The last resort: cuts text from the right, that of segments before the root format's, and the character last. */
function clip(line: readonly Span[], room: number, { render, ellipsis }: Composer): Span[] {
  const spans = [...line];
  const isCharacter = (span: Span): boolean => render.roleOf(span.segment) === "prompt_character";
  const isContent = (span: Span): boolean => !!span.segment && !isCharacter(span) && span.text.trim() !== "";
  const passes = [isContent, (span: Span): boolean => !isCharacter(span), (): boolean => true];
  let excess = spansWidth(spans) - room;
  for (const isCut of passes) {
    for (let index = spans.length - 1; index >= 0 && excess > 0; index--) {
      const span = spans[index] as Span;
      if (!isCut(span) || spanWidth(span) === 0) continue;
      const cells = spanWidth(span) - excess;
      const mark = isCut === isContent && cells >= cellWidth(ellipsis) ? ellipsis : "";
      const text = span.kind === "native" ? "" : takeCells(printable(span.text), cells - cellWidth(mark)) + mark;
      spans[index] = { ...span, text, width: undefined };
      excess -= spanWidth(span) - spanWidth(spans[index] as Span);
    }
  }
  return spans;
}

/** Cuts long branch names, no further than it must, and an upstream's before the branch's own. */
function cutBranches(line: readonly Span[], room: number, least: number, composer: Composer): Span[] {
  const { render, ellipsis } = composer;
  let excess = spansWidth(line) - room;
  const cut = (span: Span): Span => {
    if (excess <= 0 || span.kind !== "data" || render.roleOf(span.segment) !== "branch") return span;
    const cells = Math.max(least, spanWidth(span) - excess);
    if (cells >= spanWidth(span)) return span;
    const name = printable(span.text);
    const text = composer.optionsOf(span.segment)?.keep_ends
      ? cutMiddle(name, cells, ellipsis)
      : takeCells(name, cells - cellWidth(ellipsis)) + ellipsis;
    const shorter = { ...span, text };
    excess -= spanWidth(span) - spanWidth(shorter);
    return shorter;
  };
  return line.toReversed().map(cut).reverse();
}

/** The fewest cells to which the current folder's name and a branch's may be cut. */
interface Least {
  name: number;
  branch: number;
}

const SHORTEST: Least = { name: SHORTEST_NAME, branch: SHORTEST_BRANCH };

function pathSqueeze(composer: Composer, room: number, leastName: number): Squeeze {
  const { render, ellipsis } = composer;
  const { shortened_style, shortened_symbol = "" } = (composer.optionsOf("directory") ?? {}) as Record<
    string,
    string | undefined
  >;
  const prefixOf = (folder: string): string => {
    const prefix = composer.prefixes.get(folder) ?? render.lookAtFiles(() => uniquePrefix(folder, 1));
    composer.prefixes.set(folder, prefix);
    return composer.spelledName(prefix + shortened_symbol);
  };
  const shortenedStyle = shortened_style === undefined ? undefined : render.readStyle(shortened_style);
  return { room, leastName, ellipsis, shortenedStyle, prefixOf };
}

function toPrefixes(line: readonly Span[], room: number, composer: Composer): Span[] {
  return squeezePath(line, { ...pathSqueeze(composer, room, 0), prefixesOnly: true });
}

function squeeze(line: readonly Span[], room: number, least: Least, composer: Composer): Span[] {
  const foldersFirst = composer.render.config.root.hide_right_first ? toPrefixes(line, room, composer) : line;
  const fair = cutBranches(foldersFirst, room, FAIR_BRANCH, composer);
  return cutBranches(squeezePath(fair, pathSqueeze(composer, room, least.name)), room, least.branch, composer);
}

/** Whether what follows a line's fill may be hidden as a whole. It may not when it holds the prompt character. */
function hasRightSide(line: readonly Span[], { render }: Composer): boolean {
  const fill = line.findIndex((span) => span.kind === "fill");
  return fill >= 0 && !line.slice(fill).some((span) => render.roleOf(span.segment) === "prompt_character");
}

/** Whether a line has a right side that is to go whole, since the folders cannot make room for it. */
function losesRightSide(line: readonly Span[], room: number, composer: Composer): boolean {
  if (!composer.render.config.root.hide_right_first || !hasRightSide(line, composer)) return false;
  return spansWidth(toPrefixes(line, room, composer)) > room;
}

/** The cells that the current folder's name keeps while a segment could go instead. */
function fairName({ render }: Composer): number {
  return Math.max(SHORTEST_NAME, render.request.width >> 1);
}

/** How far names are cut to save the segment that would go next. */
function leastToKeep(next: string | undefined, composer: Composer): Least {
  return {
    name: fairName(composer),
    branch: next === undefined || composer.render.roleOf(next) === "version" ? FAIR_BRANCH : SHORTEST_BRANCH,
  };
}

/** The left side, with each line brought within its room. */
export function fitLeft(composer: Composer): Span[][] {
  const omissions = new Omissions(composer.ellipsis);
  let lines = composer.left();
  for (let index = 0; index < lines.length; index++) {
    if (losesRightSide(lines[index] ?? [], composer.room(lines, index), composer)) {
      omissions.rightSides.add(index);
      lines = composer.left(omissions);
    }
    const room = composer.room(lines, index);
    // A segment that holds a line break stays, or two lines would become one.
    const names = dropOrder(lines[index] ?? [], composer).filter(
      (name) => !composer.render.spans({ segment: name }).some((span) => span.kind === "newline"),
    );
    const fits = (least: Least): boolean => spansWidth(squeeze(lines[index] ?? [], room, least, composer)) <= room;
    for (const name of names.slice(0, -1)) {
      if (fits(leastToKeep(name, composer))) break;
      lines = composer.left(omissions.add(name, name === names[0]));
    }
    // The line is about to be cut, which leaves a mark of its own.
    if (names.length > 1 && !fits(SHORTEST)) lines = composer.left(omissions.add(names[0] as string, false));
  }
  return lines.map((whole, index) => {
    const room = composer.room(lines, index);
    // The folders stay as short as they became for the right side, so they do not grow as the terminal narrows.
    const over = omissions.rightSides.has(index) ? Number.POSITIVE_INFINITY : cellsOverLimits(composer, lines, index);
    const line = toPrefixes(whole, spansWidth(whole) - over, composer);
    const fair = squeeze(line, room, { ...SHORTEST, name: fairName(composer) }, composer);
    return spansWidth(fair) <= room ? fair : clip(squeeze(line, room, SHORTEST, composer), room, composer);
  });
}

/** Drops the right side of each line that overflows. This is `hide_right_first` while `fit_to_width` is off. */
export function withoutCrowdedRightSides(composer: Composer, lines: readonly Span[][]): Span[][] {
  const omissions = new Omissions(composer.ellipsis);
  for (const [index, line] of lines.entries()) {
    const isCrowded = spansWidth(line) > composer.room(lines, index);
    if (isCrowded && hasRightSide(line, composer)) omissions.rightSides.add(index);
  }
  return composer.left(omissions);
}

/** The right prompt, within the cells that the input line leaves it, or nothing. */
export function fitRight(composer: Composer, room: number): Span[] {
  const omissions = new Omissions(composer.ellipsis);
  const names = dropOrder(composer.right(), composer);
  for (let dropped = 0; ; dropped++) {
    const name = names[dropped];
    const line = squeeze(composer.right(omissions), room, leastToKeep(name, composer), composer);
    if (spansWidth(line) <= room) return line;
    if (name === undefined) return [];
    omissions.add(name, dropped === 0);
  }
}
