import { NEWLINE, type Span } from "./span.ts";

const COLOR = /\x1b\[[0-9;:]*m/;
/** What `tput sgr0` adds to a reset: both return to the ordinary character set. */
const ORDINARY_CHARACTERS = /\x1b\(B|\x0f/;
const CURSOR_SHAPE = /\x1b\[[0-6]? q/;
const LINK = /\x1b\]8;[ -:<-~]*;[ -~\u00a0-\uffff]*(?:\x07|\x1b\\)/;
/** grep and gcc erase to the end of the line after each colour, which would take a right prompt with it. */
const ERASE_AFTER_COLOR = /(\x1b\[[0-9;:]*m)\x1b\[0?K/g;
const END_OF_LINK = "\x1b]8;;\x1b\\";

const PASSED = new RegExp(
  `(\n|${[COLOR, ORDINARY_CHARACTERS, CURSOR_SHAPE, LINK].map((each) => each.source).join("|")})`,
);

/**
 * The output of the user's own command, or the value of their own variable. Lines, colours and links pass through.
 * A tab, whose width depends on its column, becomes a space. Whatever else could move the cursor or make the terminal
 * answer is data, and is spelled out.
 */
export function userOutputSpans(text: string): Span[] {
  const spans = text
    .replace(ERASE_AFTER_COLOR, "$1")
    .replaceAll("\t", " ")
    .split(PASSED)
    .map((part, index): Span => {
      if (index % 2 === 0) return { kind: "data", text: part };
      return part === "\n" ? NEWLINE : { kind: "escape", text: part };
    });
  // A link left open would take in the rest of the prompt, and all that follows it.
  const lastLink = spans.findLast((span) => span.kind === "escape" && LINK.test(span.text));
  if (lastLink && !/^\x1b\]8;[^;]*;[\x07\x1b]/.test(lastLink.text)) spans.push({ kind: "escape", text: END_OF_LINK });
  return spans;
}
