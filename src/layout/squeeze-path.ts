import { cutMiddle } from "../format/cut.ts";
import { type Span, spansWidth, spanWidth } from "../format/span.ts";
import type { Style } from "../format/style.ts";
import { printable } from "../format/text.ts";
import { overlay } from "./colors.ts";

export interface Squeeze {
  /** The cells that the line may take. */
  room: number;
  /** The last folder is never cut to fewer cells than this. */
  leastName: number;
  ellipsis: string;
  shortenedStyle: Style | undefined;
  /** A folder's name, cut to a start that is its alone. */
  prefixOf: (folder: string) => string;
  /** Set to cut parents to their prefixes, and shorten nothing else. */
  prefixesOnly?: boolean;
}

/**
 * Shortens the path in a line no further than it must, from the left: parents go down to unique prefixes, then into an
 * ellipsis, then anchors follow them, and last the current folder loses its middle.
 */
export function squeezePath(line: readonly Span[], squeeze: Squeeze): Span[] {
  const { room, leastName, ellipsis, shortenedStyle } = squeeze;
  const spans = [...line];
  let excess = spansWidth(spans) - room;
  const rewrite = (index: number, text: string): void => {
    const span = spans[index] as Span;
    if (text === span.text) return;
    const style = shortenedStyle ? overlay(span.style, shortenedStyle) : span.style;
    spans[index] = { ...span, text, style };
    excess -= spanWidth(span) - spanWidth(spans[index]);
  };
  const each = (pathParts: readonly Span["pathPart"][], shorten: (index: number, span: Span) => void): void => {
    for (const [index, span] of spans.entries()) {
      if (excess > 0 && span.text !== "" && pathParts.includes(span.pathPart)) shorten(index, span);
    }
  };
  const elide = (index: number): void => {
    rewrite(index, ellipsis);
    spans[index] = { ...(spans[index] as Span), pathPart: "gap" };
    // Gaps side by side become one.
    const shown = spans.flatMap((span, at) => (span.pathPart && span.text !== "" ? [at] : []));
    for (const [place, at] of shown.entries()) {
      const [before = -1, separator = -1] = [shown[place - 2], shown[place - 1]];
      if (spans[at]?.pathPart !== "gap" || spans[before]?.pathPart !== "gap") continue;
      rewrite(separator, "");
      rewrite(at, "");
    }
  };
  each(["parent"], (index, span) => {
    const prefix = span.folder === undefined ? span.text : squeeze.prefixOf(span.folder);
    if (spanWidth({ ...span, text: prefix }) < spanWidth(span)) rewrite(index, prefix);
  });
  if (squeeze.prefixesOnly) return spans;
  each(["parent"], elide);
  each(["anchor"], elide);
  each(["last"], (index, span) => {
    rewrite(index, cutMiddle(printable(span.text), Math.max(leastName, spanWidth(span) - excess), ellipsis));
  });
  // `~/` is narrower than an ellipsis of three dots.
  return spansWidth(spans) < spansWidth(line) ? spans : [...line];
}
