import { COMMON_OPTIONS } from "../../config/common-options.ts";
import { takeCells } from "../format/cut.ts";
import { type Span, spansWidth, spanWidth } from "../format/span.ts";
import { cellWidth, printable } from "../format/text.ts";
import type { Composer } from "./composer.ts";
import { squeezePath } from "./squeeze-path.ts";

/** The cells to which the current folder's name may be cut, once nothing else can go. */
const SHORTEST_NAME = 5;

function priorityOf(name: string, composer: Composer): number {
  const usual = COMMON_OPTIONS.priority.fallback;
  const own = composer.optionsOf(name)?.priority ?? usual;
  const priority = own === usual ? (composer.render.composers.get(name)?.priority ?? usual) : own;
  // On a tie a repository's state outlasts its branch, which would look clean without it.
  return priority + (/_(status|state)$/.test(name) ? 0.5 : 0);
}

/** The segments that a line can lose, in the order in which they go: by priority, then from the right. */
function dropOrder(line: readonly Span[], composer: Composer): string[] {
  const names = new Set(line.flatMap((span) => (span.segment && spanWidth(span) > 0 ? span.segment : [])));
  names.delete("character");
  return [...names].reverse().sort((a, b) => priorityOf(a, composer) - priorityOf(b, composer));
}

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

function squeeze(line: readonly Span[], room: number, leastName: number, composer: Composer): Span[] {
  const source = composer.optionsOf("directory")?.shortened_style as string | undefined;
  const shortenedStyle = source === undefined ? undefined : composer.render.readStyle(source);
  return squeezePath(line, { room, leastName, ellipsis: composer.ellipsis, shortenedStyle });
}

/** The cells that the current folder's name keeps while a segment could go instead. */
function fairName({ render }: Composer): number {
  return Math.max(SHORTEST_NAME, render.request.width >> 1);
}

/** The left side, with each line brought within its room. */
export function fitLeft(composer: Composer): Span[][] {
  const hidden = new Set<string>();
  let lines = composer.left();
  for (let index = 0; index < lines.length; index++) {
    const room = composer.room(lines, index);
    // A segment that holds a line break stays, or two lines would become one.
    const names = dropOrder(lines[index] ?? [], composer).filter(
      (name) => !composer.render.spans(`\${${name}}`).some((span) => span.kind === "newline"),
    );
    for (const name of names.slice(0, -1)) {
      if (spansWidth(squeeze(lines[index] ?? [], room, fairName(composer), composer)) <= room) break;
      lines = composer.left(hidden.add(name));
    }
  }
  return lines.map((line, index) => {
    const room = composer.room(lines, index);
    return clip(squeeze(line, room, SHORTEST_NAME, composer), room, composer.ellipsis);
  });
}

/** The right prompt, within the cells that the input line leaves it, or nothing. */
export function fitRight(composer: Composer, room: number): Span[] {
  const hidden = new Set<string>();
  const names = dropOrder(composer.right(), composer);
  for (;;) {
    const line = squeeze(composer.right(hidden), room, fairName(composer), composer);
    if (spansWidth(line) <= room) return line;
    const name = names.shift();
    if (name === undefined) return [];
    hidden.add(name);
  }
}
