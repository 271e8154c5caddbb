import type { Config } from "../../config/config.ts";
import type { FrameOptions } from "../../config/layout-options.ts";
import { forLine } from "../format/layout.ts";
import { type Span, textSpans } from "../format/span.ts";

type Link = "top" | "middle" | "empty" | "bottom" | "none";

/** The frame runs from the first line with content down to `bottom`. */
function linkOf(filled: readonly boolean[], index: number, bottom: number): Link {
  const top = filled.indexOf(true);
  if (top < 0 || top >= bottom || index < top || index > bottom) return "none";
  if (index === top) return "top";
  if (index === bottom) return "bottom";
  return filled[index] ? "middle" : "empty";
}

function hasContent(spans: readonly Span[]): boolean {
  return spans.some((span) => span.kind !== "fill" && span.kind !== "escape" && span.text.trim() !== "");
}

/** What follows the first fill of a line is its right side. The link of the input line ends the right prompt. */
export function linkLines(
  lines: readonly Span[][],
  options: FrameOptions,
  readStyle: Config["readStyle"],
  hasRightPrompt: boolean,
): { lines: Span[][]; rightLink: Span[] } {
  const style = readStyle(options.style);
  const last = lines.length - 1;
  const fills = lines.map((line) => line.findIndex((span) => span.kind === "fill"));
  const { always } = options;
  const onLeft = lines.map(
    (line, index) => always || hasContent(fills[index] === -1 ? line : line.slice(0, fills[index])),
  );
  const onRight = lines.map((line, index) => always || (fills[index] !== -1 && hasContent(line.slice(fills[index]))));
  const draw = (texts: readonly string[], index: number): Span[] => {
    const text = forLine(texts, index);
    return text ? textSpans(text, style) : [];
  };
  const rightBottom = hasRightPrompt ? last : onRight.lastIndexOf(true, last - 1);
  const right = (index: number): Span[] => draw(options[`right_${linkOf(onRight, index, rightBottom)}`], index);
  return {
    lines: lines.map((line, index) => {
      const end = index < last ? right(index) : [];
      const push: Span[] = end.length > 0 && fills[index] === -1 ? [{ kind: "fill", text: " " }] : [];
      return [...draw(options[linkOf(onLeft, index, last)], index), ...line, ...push, ...end];
    }),
    rightLink: hasRightPrompt ? right(last) : [],
  };
}
