import { NEWLINE, type Span } from "../format/span.ts";

const ENDING: Span = { kind: "text", text: "> " };

/**
 * Programs that drive a shell, such as Emacs's TRAMP, call themselves a dumb terminal. They wait for a line whose only
 * `#`, `$`, `%` or `>` is at its end.
 */
export function withDumbEnding(spans: readonly Span[]): Span[] {
  const lastLine = spans.slice(spans.findLastIndex((span) => span.kind === "newline") + 1);
  const text = lastLine.map((span) => span.text).join("");
  if (/^[^#$%>]*[#$%>] *$/.test(text)) return [...spans];
  return /[#$%>]/.test(text) ? [...spans, NEWLINE, ENDING] : [...spans, ENDING];
}
