import { LOOK_ROWS } from "../../config/look/rows.ts";
import type { Job } from "../engine/job.ts";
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

/** The word that stands for an icon which `icons = "nerd"` gave the segment. */
function wordForIcon(segment: string | undefined, grapheme: string): string | undefined {
  const [word, icon] = LOOK_ROWS[segment ?? ""] ?? [];
  return icon?.trim() === grapheme ? word?.trim() : undefined;
}

/** What stands for a segment's own icon: its name, except for a branch, whose text says enough. */
function nameForIcon({ name, segment }: Job): string {
  return segment.role === "branch" ? "" : name.slice(name.lastIndexOf(".") + 1).replace(/[^ -~]/gu, "?");
}

function spell(grapheme: string, span: Span, job: Job | undefined): string {
  const bare = grapheme.normalize("NFD").replace(/[\p{M}\u200b-\u200d]/gu, "");
  if (/^[\0-\x7f]*$/.test(bare)) return bare;
  const known = BY_SYMBOL.get(bare);
  if (known !== undefined) return known;
  const word = /\p{Co}/u.test(bare) ? wordForIcon(span.segment, grapheme) : undefined;
  if (word !== undefined) return word;
  const symbol = job?.options.symbol;
  if (job && typeof symbol === "string" && symbol.includes(grapheme)) return nameForIcon(job);
  if (span.kind === "data" || /[\p{L}\p{N}]/u.test(bare)) return "?";
  return /\p{Co}/u.test(bare) ? "" : "*";
}

/**
 * Spells a line in ASCII, for a shell that would count each byte of a symbol as a cell. A segment's own icon becomes
 * its name, and a character of data that has no ASCII form shows as `?`.
 */
export function toAscii(line: readonly Span[], jobOf: (segment: string) => Job | undefined): Span[] {
  return line.map((span) => {
    if (span.kind === "escape" || span.kind === "native" || /^[\0-\x7f]*$/.test(span.text)) return span;
    const spelled = graphemes(span.kind === "data" ? printable(span.text) : span.text).map((grapheme) =>
      spell(grapheme, span, jobOf(span.segment ?? "")),
    );
    const text = spelled.join("");
    // An icon that leaves nothing takes its space with it.
    return { ...span, text: spelled[0] === "" ? text.replace(/^ /, "") : text };
  });
}
