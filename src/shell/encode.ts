import type { Span } from "../format/span.ts";
import { printable } from "../format/text.ts";
import { type Encoding, traitsOf } from "../request/shells.ts";
import { RESET, styleSequence } from "./sgr.ts";

interface Encoder {
  visible: (text: string) => string;
  /** Marks a terminal sequence as taking no room. */
  invisible: (sequence: string) => string;
  /** Reworks the whole output. */
  finish?: (output: string) => string;
}

const unchanged = (text: string): string => text;
const escapePercent = (text: string): string => text.replaceAll("%", "%%");
const markForReadline = (sequence: string): string => `\x01${sequence}\x02`;
/** Xonsh reads a prompt as a template twice: for its fields, and then for its colours. */
const escapeBraces = (text: string): string => text.replace(/[{}]/g, "$&$&$&$&");

/** The encoder for a reader that measures a terminal's own text. */
const FOR_TERMINAL: Encoder = { visible: unchanged, invisible: unchanged };

// A prompt variable refers to this output and never holds it, so `$`, backticks and backslashes are not expanded.
const ENCODERS: Readonly<Record<Encoding, Encoder>> = {
  zsh: { visible: escapePercent, invisible: (sequence) => `%{${escapePercent(sequence)}%}` },
  bash: { visible: unchanged, invisible: markForReadline },
  fish: FOR_TERMINAL,
  nu: FOR_TERMINAL,
  // Elvish reads the colours out of a prompt, and would show most other sequences as text.
  elvish: { visible: unchanged, invisible: (sequence) => (/^(\x1b\[[\d;]*m)+$/.test(sequence) ? sequence : "") },
  xonsh: {
    visible: escapeBraces,
    invisible: (sequence) => markForReadline(escapeBraces(sequence)),
  },
  tcsh: {
    visible: unchanged,
    invisible: markForReadline,
    finish: (output) => require<typeof import("./tcsh/encode.ts")>("./tcsh/encode.ts").forTcsh(output),
  },
  ansi: FOR_TERMINAL,
  plain: { visible: unchanged, invisible: () => "" },
};

/** Opens a link (OSC 8), or with no URL ends one. Nothing in the URL can end the sequence, or mean anything to a shell. */
function linkSequence(url: string): string {
  const escaped = url.replace(/[^\w%:/?#=&@.~+-]+/g, (text) =>
    Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
  // Xonsh would take a sequence that ends with a bell out of the prompt.
  return `\x1b]8;;${escaped}\x1b\\`;
}

export function encode(spans: readonly Span[], encoding: Encoding): string {
  const { visible, invisible, finish = unchanged } = ENCODERS[encoding];
  let output = "";
  let active = "";
  let openLink = "";
  for (const span of spans) {
    if (span.text === "") continue;
    const link = span.link ?? "";
    if (link !== openLink) output += invisible(linkSequence(link));
    openLink = link;
    const wanted = span.kind === "newline" ? "" : styleSequence(span.style);
    if (wanted !== active) output += invisible((active && RESET) + wanted);
    active = wanted;
    if (span.kind === "escape") output += invisible(span.text.replace(/[\0-\x02]/g, ""));
    else if (span.kind === "native") output += traitsOf(encoding)?.hasPromptEscapes ? span.text : "";
    else output += visible(span.kind === "data" ? printable(span.text) : span.text);
  }
  if (openLink) output += invisible(linkSequence(""));
  return finish(active ? output + invisible(RESET) : output);
}
