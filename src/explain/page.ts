import type { Colors } from "../console/colors.ts";
import { hang, widthOf } from "../console/say.ts";
import type { Span } from "../format/span.ts";
import { printable } from "../format/text.ts";
import { encode } from "../shell/encode.ts";

const NARROWEST = 24;

export function pad(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - widthOf(text)));
}

/** Lines for a person to read, wrapped to the terminal. */
export class Page {
  readonly width: number;
  private readonly lines: string[] = [];

  constructor(
    width: number,
    readonly colors: Colors,
  ) {
    this.width = Math.max(NARROWEST, width);
  }

  /** Spans on one line, in their own colours. The config's raw sequences could move the cursor, and are left out. */
  sample(spans: readonly Span[]): string {
    const flat = spans
      .filter((span) => span.kind !== "escape")
      .map(
        (span): Span => ({ ...span, kind: "data", link: undefined, text: span.kind === "newline" ? "↵" : span.text }),
      );
    return encode(flat, this.colors.isColorSupported ? "ansi" : "plain");
  }

  add(text = "", lead = ""): void {
    this.lines.push(...hang(text, lead, this.width, true));
  }

  /** Adds wrapped text. It may hold untrusted names, whose control characters are spelled out. */
  say(text: string, lead = "", paint: (text: string) => string = String): void {
    this.add(paint(printable(text)), lead);
  }

  /** Adds a line without wrapping it, so that a command can be copied. */
  addWhole(text: string, lead: string): void {
    this.lines.push(lead + printable(text));
  }

  toString(): string {
    return `${this.lines.join("\n")}\n`;
  }
}
