import type { Style } from "./style.ts";
import { cellWidth, printable } from "./text.ts";

export interface Span {
  /**
   * - text: written in the config
   * - data: from the world; its control characters are shown, never obeyed
   * - escape: a terminal sequence of no width
   * - fill: its text repeated across the spare width of the line
   * - newline: the end of a line
   * - native: the user's own prompt escapes, which the shell expands
   */
  kind: "text" | "data" | "escape" | "fill" | "newline" | "native";
  text: string;
  style?: Style;
  /** The URL that a click on the text opens. */
  link?: string;
  /** The name of the segment that the span came from. */
  segment?: string;
  /** The span's part in a path, which tells how it may be shortened. An anchor is a folder that is kept longer. */
  pathPart?: "parent" | "anchor" | "gap" | "last" | "separator";
  /** The folder that a parent stands for, whose neighbours decide how far it can be cut. */
  folder?: string;
  /** Set when the span draws a block's edge, so that its text colour is that block's background. */
  isEdge?: boolean;
  /** Cells taken, where the text does not tell. */
  width?: number;
}

export const NEWLINE: Span = { kind: "newline", text: "\n" };

// CSI, OSC and other string sequences, two-character escapes, and lone control characters.
const CONTROL =
  /(\n|\x1b\[[0-?]*[ -/]*[@-~]|\x1b[\]P_^][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]|[\x00-\x08\x0b-\x1f\x7f])/;

/** Text from the config, whose escape sequences are the user's own. */
export function textSpans(text: string, style?: Style): Span[] {
  if (!/[\x00-\x1f\x7f]/.test(text)) return [{ kind: "text", text, style }];
  return text.split(CONTROL).map((part, index): Span => {
    if (index % 2 === 0) return { kind: "text", text: part, style };
    return part === "\n" ? NEWLINE : { kind: "escape", text: part, style };
  });
}

export function spanWidth(span: Span): number {
  if (span.width !== undefined) return span.width;
  if (span.kind === "data") return cellWidth(printable(span.text));
  return span.kind === "text" ? cellWidth(span.text) : 0;
}

export function spansWidth(spans: readonly Span[]): number {
  return spans.reduce((sum, span) => sum + spanWidth(span), 0);
}

export function splitLines(spans: readonly Span[]): Span[][] {
  const lines: Span[][] = [[]];
  for (const span of spans) {
    if (span.kind === "newline") lines.push([]);
    else lines.at(-1)?.push(span);
  }
  return lines;
}

export function joinLines(lines: readonly Span[][]): Span[] {
  return lines.flatMap((line, index) => (index === 0 ? line : [NEWLINE, ...line]));
}
