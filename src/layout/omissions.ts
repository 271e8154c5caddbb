import type { Span } from "../format/span.ts";

/** The segments that fitting has left out. */
export class Omissions {
  constructor(
    private readonly ellipsis: string,
    readonly hidden: ReadonlySet<string> = new Set(),
    /** The segments that leave an ellipsis in their place: one for each line. */
    private readonly marked: ReadonlySet<string> = new Set(),
    /** The lines that end where their fill began. */
    readonly rightSides: ReadonlySet<number> = new Set(),
  ) {}

  /** These, and more segments. `marked` is the one among them that leaves an ellipsis. */
  plus(names: readonly string[], marked?: string): Omissions {
    const hidden = new Set([...this.hidden, ...names.filter((name) => name !== marked)]);
    return new Omissions(
      this.ellipsis,
      hidden,
      new Set([...this.marked, ...(marked ? [marked] : [])]),
      this.rightSides,
    );
  }

  plusRightSide(line: number): Omissions {
    return new Omissions(this.ellipsis, this.hidden, this.marked, new Set([...this.rightSides, line]));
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
