import type { Span } from "../format/span.ts";

/** The segments that fitting has left out. */
export class Omissions {
  readonly hidden = new Set<string>();
  /** The lines that end where their fill began. */
  readonly rightSides = new Set<number>();
  /** The segments that leave an ellipsis in their place: the first to go from each line. */
  private readonly marked = new Set<string>();

  constructor(private readonly ellipsis: string) {}

  add(name: string, isFirstOfLine: boolean): this {
    (isFirstOfLine ? this.marked : this.hidden).add(name);
    return this;
  }

  /** Puts the marks in. Each has its segment's first style and outer spaces, so it sits as the segment did. */
  mark(spans: readonly Span[]): Span[] {
    return spans.flatMap(({ segment }, start): Span | Span[] => {
      if (!segment || !this.marked.has(segment)) return spans[start] as Span;
      if (spans[start - 1]?.segment === segment) return [];
      const end = spans.findIndex((span, index) => index > start && span.segment !== segment);
      const own = spans.slice(start, end < 0 ? undefined : end).filter((span) => span.kind !== "escape" && span.text);
      const space = (span: Span | undefined, pattern: RegExp): Span[] =>
        span && pattern.test(span.text) ? [{ kind: "text", text: " ", style: span.style, segment }] : [];
      const style = own.find((span) => span.style && span.text.trim())?.style;
      const mark: Span = { kind: "text", text: this.ellipsis, style, segment };
      return [...space(own[0], /^ /), mark, ...space(own.at(-1), / $/)];
    });
  }
}
