import { joinLines, type Span, spansWidth, splitLines } from "./span.ts";
import type { Style } from "./style.ts";
import { cellWidth, graphemes, printable } from "./text.ts";

/** Gives `prev_fg` and `prev_bg` their colours. */
export function resolveReferences(line: readonly Span[]): Span[] {
  let previous: Span | undefined;
  return line.map((span) => {
    let style: Style | undefined = span.style;
    if (previous && style && (style.fgFrom || style.bgFrom)) {
      style = {
        attributes: style.attributes,
        fg: style.fgFrom ? previous.style?.[style.fgFrom] : style.fg,
        bg: style.bgFrom ? previous.style?.[style.bgFrom] : style.bg,
      };
    }
    const resolved = style === span.style ? span : { ...span, style };
    previous = span.kind === "fill" ? undefined : resolved;
    return resolved;
  });
}

/** Repeats the symbol across exactly that many cells, with spaces where a wide character does not fit. */
function repeatAcross(symbol: string, cells: number): string {
  const unit = cellWidth(symbol);
  if (unit === 0) return "";
  let text = symbol.repeat(Math.floor(cells / unit));
  let left = cells % unit;
  for (const part of left > 0 ? graphemes(symbol) : []) {
    if (cellWidth(part) > left) break;
    text += part;
    left -= cellWidth(part);
  }
  return text + " ".repeat(left);
}

export function expandFills(line: Span[], width: number): Span[] {
  let fills = line.filter((span) => span.kind === "fill").length;
  if (fills === 0) return line;
  let spare = width - spansWidth(line);
  // With no room left, the symbol still parts the two sides, as in Starship.
  if (spare <= 0) return line.map((span) => (span.kind === "fill" ? { ...span, kind: "data" } : span));
  return line.map((span) => {
    if (span.kind !== "fill") return span;
    const share = Math.ceil(spare / fills--);
    spare -= share;
    return { ...span, kind: "text", text: repeatAcross(printable(span.text), share) };
  });
}

/** Splits spans into lines. Trailing newlines are dropped, as a command substitution drops them. */
export function linesOf(spans: readonly Span[]): Span[][] {
  const lines = splitLines(spans);
  while (lines.length > 1 && lines.at(-1)?.every((span) => span.text === "")) lines.pop();
  return lines;
}

/** Makes evaluated spans final, with no frame or fitting: for a segment shown on its own. */
export function layOut(spans: readonly Span[], width: number): Span[] {
  return joinLines(linesOf(spans).map((line) => expandFills(resolveReferences(line), width)));
}

/** The member of a list that belongs to a line; the last serves the lines after it. */
export function forLine(members: readonly string[], line: number): string | undefined {
  return members[Math.min(line, members.length - 1)];
}
