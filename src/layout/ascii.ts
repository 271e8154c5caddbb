import { LOOK_ROWS } from "../../config/look/rows.ts";
import type { Span } from "../format/span.ts";
import { graphemes, printable } from "../format/text.ts";

/** Each stand-in, and the symbols that it stands for. */
const STAND_INS: readonly (readonly [string, string])[] = [
  [">", "❯❭›»▶►▸→⇢➜➤⟩〉\ue0b0\ue0b1"],
  ["<", "❮❬‹«◀◄◂←⇠⟨〈\ue0b2\ue0b3"],
  ["^", "⇡↑⬆▲△∆"],
  ["v", "⇣↓⬇▼▽∇"],
  ["<>", "⇕↕⇅"],
  ["x", "✘✗✖✕×❌🚫"],
  ["ok", "✓✔"],
  ["...", "…⋯"],
  [".", "·∙"],
  ["*", "•●✦✱★⬢"],
  ["", "░▒▓"],
  ["/", "╱"],
  ["o", "○◇◦∘◯"],
  ["+", "✚±╭╮╰╯├┤┌┐└┘┬┴┼"],
  ["-", "─━╌┄–—"],
  ["=", "═≡"],
  ["|", "│┃"],
  ["!", "⚠⚡⚑"],
  ["$", "λ"],
  ["~", "◆"],
  ["#", "⊠🏷"],
  ["(?)", "⌀"],
  ["gone", "⊘"],
  ["local", "⌂"],
  [" (ro)", "🔒"],
  [" ", "\u00a0"],
  ["", "↵🌐"],
];
const BY_SYMBOL = new Map(STAND_INS.flatMap(([standIn, symbols]) => [...symbols].map((symbol) => [symbol, standIn])));
/** Segments whose icon says nothing that their text does not. */
const NEEDS_NO_NAME = /_(branch|bookmark|channel)$/;

/** For an icon that `icons = "nerd"` gave the segment. */
function wordForIcon(segment: string | undefined, grapheme: string): string | undefined {
  const [word, icon] = LOOK_ROWS[segment ?? ""] ?? [];
  return icon?.trim() === grapheme ? word?.trim() : undefined;
}

function spell(grapheme: string, span: Span, symbol: unknown): string {
  const bare = grapheme.normalize("NFD").replace(/[\p{M}\u200b-\u200d]/gu, "");
  if (/^[\0-\x7f]*$/.test(bare)) return bare;
  const known = BY_SYMBOL.get(bare);
  if (known !== undefined) return known;
  const name = span.segment?.split(".").at(-1);
  const word = /\p{Co}/u.test(bare) ? wordForIcon(span.segment, grapheme) : undefined;
  if (word !== undefined) return word;
  if (name && typeof symbol === "string" && symbol.includes(grapheme)) return NEEDS_NO_NAME.test(name) ? "" : name;
  if (span.kind === "data" || /[\p{L}\p{N}]/u.test(bare)) return "?";
  return /\p{Co}/u.test(bare) ? "" : "*";
}

/**
 * For a shell that would count each byte of a symbol as a cell. A segment's own icon becomes its name, and what is
 * left of a name from the world shows as `?`.
 */
export function toAscii(line: readonly Span[], symbolOf: (segment: string | undefined) => unknown): Span[] {
  return line.map((span) => {
    if (span.kind === "escape" || span.kind === "native" || /^[\0-\x7f]*$/.test(span.text)) return span;
    const spelled = graphemes(span.kind === "data" ? printable(span.text) : span.text).map((grapheme) =>
      spell(grapheme, span, symbolOf(span.segment)),
    );
    const text = spelled.join("");
    // An icon that leaves nothing takes its space with it.
    return { ...span, text: spelled[0] === "" ? text.replace(/^ /, "") : text };
  });
}
