// Shortening the names in a line. Each span keeps its place in the list.
import { uniquePrefix } from "../../segments/folder/unique-prefix.ts";
import { cutMiddle, takeCells } from "../format/cut.ts";
import { type Span, spansWidth, spanWidth } from "../format/span.ts";
import { cellWidth, printable } from "../format/text.ts";
import type { Composer } from "./composer.ts";
import type { Candidate } from "./drop-order.ts";
import { type Squeeze, squeezePath } from "./squeeze-path.ts";

/** The cells to which the current folder's name may be cut, once nothing else can go. */
const SHORTEST_NAME = 5;
/** The cells that it keeps while the branch or an essential segment could go instead. */
const SHORT_NAME = 12;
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
export interface Least {
  name: number;
  branch: number;
}

export const SHORTEST: Least = { name: SHORTEST_NAME, branch: SHORTEST_BRANCH };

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

export function toPrefixes(line: readonly Span[], room: number, composer: Composer): Span[] {
  return squeezePath(line, { ...pathSqueeze(composer, room, 0), prefixesOnly: true });
}

export function squeeze(line: readonly Span[], room: number, least: Least, composer: Composer): Span[] {
  const fair = cutBranches(toPrefixes(line, room, composer), room, FAIR_BRANCH, composer);
  return cutBranches(squeezePath(fair, pathSqueeze(composer, room, least.name)), room, least.branch, composer);
}

/** The cells that the current folder's name keeps while an ordinary segment could go instead. */
function fairName({ render }: Composer): number {
  return Math.max(SHORTEST_NAME, render.request.width >> 1);
}

function shortName(composer: Composer): number {
  return Math.min(SHORT_NAME, fairName(composer));
}

/** How far names are cut to save the segment that would go next. */
export function leastToKeep(next: Candidate | undefined, composer: Composer): Least {
  if (!next || next.kind === "version") return { name: fairName(composer), branch: FAIR_BRANCH };
  const isPrized = next.isEssential || next.kind === "branch";
  return { name: isPrized ? shortName(composer) : fairName(composer), branch: SHORTEST_BRANCH };
}

/** A line within its room, by the mildest cuts that get it there. */
export function shorten(line: readonly Span[], room: number, composer: Composer): Span[] {
  for (const name of [fairName(composer), shortName(composer)]) {
    const shorter = squeeze(line, room, { ...SHORTEST, name }, composer);
    if (spansWidth(shorter) <= room) return shorter;
  }
  return clip(squeeze(line, room, SHORTEST, composer), room, composer);
}
