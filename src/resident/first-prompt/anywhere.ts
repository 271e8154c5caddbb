// A first prompt that is true in any folder and at any width: zsh's own prompt escapes fill in the path and the fills.

import type { Config } from "../../../config/config.ts";
import { joinLines, type Span, spansWidth, splitLines } from "../../format/span.ts";
import { graphemes } from "../../format/text.ts";
import type { Request } from "../../request/request.ts";
import { homeFolder, xdgFolder } from "../../system/environment.ts";
import { isDirectory } from "../../system/files/files.ts";
import { type Drawing, Sketch } from "./sketch.ts";

/** Fills are drawn this wide, and zsh cuts them. */
const WIDEST = 500;
/** A second width, larger by enough to lengthen every fill of a line. The spans that differ are the fills. */
const WIDER = WIDEST + 12;

const native = (text: string, { style }: Span): Span => ({ kind: "native", text, style });

/** A line less the folders of its path. With `keepsLast`, the last folder stays, to mark where the path goes. */
function withoutPath(line: readonly Span[], keepsLast: boolean): Span[] {
  return line.filter(({ pathPart }) => !pathPart || (keepsLast && pathPart === "last"));
}

/** Makes a line fit any width. zsh's `%-N<…<` and `%-N>>` cut what follows so that N cells of the line stay free. */
function stretchy(line: readonly Span[], wider: readonly Span[], typingRoom: number): Span[] {
  const fills = line.filter((span, index) => span.text !== wider[index]?.text && span.kind === "text");
  const lastFill = fills.at(-1);
  const margin = lastFill ? WIDEST - spansWidth(line) : typingRoom;
  // zsh can work out the length of one fill only, and only when all that follows it is known.
  const oneCell = (span: Span): Span => ({ ...span, text: graphemes(span.text)[0] ?? "" });
  const fillAt = lastFill ? line.indexOf(lastFill) : line.length;
  const before = withoutPath(line.slice(0, fillAt), true).map((span) => (fills.includes(span) ? oneCell(span) : span));
  const after = withoutPath(line.slice(fillAt + 1), false);
  const afterFill = spansWidth(after) + margin;
  const spans = before.flatMap((span, index): Span[] => {
    if (span.pathPart !== "last") return [span];
    const free = spansWidth(before.slice(index + 1)) + (lastFill ? 1 : 0) + afterFill;
    return [native(`%-${free}<...<%~%<<`, span)];
  });
  return lastFill
    ? [...spans, native(`%-${afterFill}>>`, lastFill), lastFill, native("%>>", lastFill), ...after]
    : spans;
}

export function drawForAnywhere(start: Request, config: Config, segments: readonly string[]): Drawing {
  // An ordinary folder of the user's own, so that it has the usual symbol and is not read-only.
  const ordinary = [xdgFolder(start.env, "CACHE"), homeFolder(start.env)].find((path) => path && isDirectory(path));
  const place = { directory: ordinary ?? "/", shownDirectory: "/", widthGuessed: false };
  const sketchAt = (width: number): Sketch => new Sketch({ ...start, ...place, width }, config, segments);
  using sketch = sketchAt(WIDEST);
  using widerSketch = sketchAt(WIDER);
  const wider = splitLines(widerSketch.sides().left);
  return sketch.draw(({ left, right }) => {
    const lines = splitLines(left).map((line, row, all) =>
      stretchy(line, wider[row] ?? [], row === all.length - 1 ? config.root.input_room : 0),
    );
    // A right prompt with a fill of its own has no length that suits every width.
    return { left: joinLines(lines), right: spansWidth(right) < WIDEST / 2 ? withoutPath(right, false) : [] };
  });
}
