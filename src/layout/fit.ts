import { takeCells } from "../format/cut.ts";
import { type Span, spansWidth, spanWidth } from "../format/span.ts";
import { cellWidth, printable } from "../format/text.ts";
import type { Composer } from "./composer.ts";
import { dropOrder, isVersion } from "./drop-order.ts";
import { Omissions } from "./omissions.ts";
import { squeezePath } from "./squeeze-path.ts";

/** The cells to which the current folder's name may be cut, once nothing else can go. */
const SHORTEST_NAME = 5;
/** The cells that a branch's name keeps while a lesser segment could go instead: enough for `feature/PROJ-1234…`. */
const FAIR_BRANCH = 18;
const SHORTEST_BRANCH = 10;
const BRANCH_SEGMENT = /_(branch|bookmark|channel)$|^tfvc$/;

/** The last resort: cuts text from the right, that of segments before the root format's, and the character last. */
function clip(line: readonly Span[], room: number, ellipsis: string): Span[] {
  const spans = [...line];
  const isContent = (span: Span): boolean => !!span.segment && span.segment !== "character" && span.text.trim() !== "";
  const passes = [isContent, (span: Span): boolean => span.segment !== "character", (): boolean => true];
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

/** Cuts the end off long branch names, no further than it must, and an upstream's before the branch's own. */
function cutBranches(line: readonly Span[], room: number, least: number, ellipsis: string): Span[] {
  let excess = spansWidth(line) - room;
  const cut = (span: Span): Span => {
    if (excess <= 0 || span.kind !== "data" || !BRANCH_SEGMENT.test(span.segment ?? "")) return span;
    const cells = Math.max(least, spanWidth(span) - excess);
    if (cells >= spanWidth(span)) return span;
    const shorter = { ...span, text: takeCells(printable(span.text), cells - cellWidth(ellipsis)) + ellipsis };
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

function squeeze(line: readonly Span[], room: number, least: Least, composer: Composer): Span[] {
  const source = composer.optionsOf("directory")?.shortened_style as string | undefined;
  const shortenedStyle = source === undefined ? undefined : composer.render.readStyle(source);
  const { ellipsis } = composer;
  const fair = cutBranches(line, room, FAIR_BRANCH, ellipsis);
  const squeezed = squeezePath(fair, { room, leastName: least.name, ellipsis, shortenedStyle });
  return cutBranches(squeezed, room, least.branch, ellipsis);
}

/** The cells that the current folder's name keeps while a segment could go instead. */
function fairName({ render }: Composer): number {
  return Math.max(SHORTEST_NAME, render.request.width >> 1);
}

/** How far names are cut to save the segment that would go next. */
function leastToKeep(next: string | undefined, composer: Composer): Least {
  return {
    name: fairName(composer),
    branch: next === undefined || isVersion(next) ? FAIR_BRANCH : SHORTEST_BRANCH,
  };
}

/** The left side, with each line brought within its room. */
export function fitLeft(composer: Composer): Span[][] {
  const omissions = new Omissions(composer.ellipsis);
  let lines = composer.left();
  for (let index = 0; index < lines.length; index++) {
    const room = composer.room(lines, index);
    // A segment that holds a line break stays, or two lines would become one.
    const names = dropOrder(lines[index] ?? [], composer).filter(
      (name) => !composer.render.spans(`\${${name}}`).some((span) => span.kind === "newline"),
    );
    const fits = (least: Least): boolean => spansWidth(squeeze(lines[index] ?? [], room, least, composer)) <= room;
    for (const name of names.slice(0, -1)) {
      if (fits(leastToKeep(name, composer))) break;
      lines = composer.left(omissions.add(name, name === names[0]));
    }
    // The line is about to be cut, which leaves a mark of its own.
    if (names.length > 1 && !fits(SHORTEST)) lines = composer.left(omissions.add(names[0] as string, false));
  }
  return lines.map((line, index) => {
    const room = composer.room(lines, index);
    const fair = squeeze(line, room, { ...SHORTEST, name: fairName(composer) }, composer);
    return spansWidth(fair) <= room ? fair : clip(squeeze(line, room, SHORTEST, composer), room, composer.ellipsis);
  });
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
