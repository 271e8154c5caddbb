import { type Part, plain, Unknowable, type Word } from "./syntax.ts";

const MOST_WORDS = 512;
const MOST_PARTS = 256;

function signOf(part: Part | undefined): string | undefined {
  return part?.kind === "text" && !part.quoted ? part.text : undefined;
}

function range(inside: Word): Word[] | undefined {
  const [, from, to] = (inside.length === 1 && /^(\d{1,3})\.\.(\d{1,3})$/.exec(signOf(inside[0]) ?? "")) || [];
  if (from === undefined) return undefined;
  const [first, span] = [Number(from), Number(to) - Number(from)];
  return Array.from({ length: Math.abs(span) + 1 }, (_, step) => plain(String(first + step * Math.sign(span))));
}

/** The choices of the brace at `open`, and where it closes. */
function choicesAt(parts: Word, open: number): { choices: Word[]; close: number } | undefined {
  const choices: Part[][] = [[]];
  for (let [close, depth] = [open + 1, 1]; close < parts.length; close++) {
    const sign = signOf(parts[close]);
    depth += Number(sign === "{") - Number(sign === "}");
    if (depth === 0) {
      const all = choices.length > 1 ? choices : range(choices[0] ?? []);
      return all && { choices: all, close };
    }
    if (depth === 1 && sign === ",") choices.push([]);
    else choices.at(-1)?.push(parts[close] as Part);
  }
  return undefined;
}

function expandInto(words: Word[], parts: Word): void {
  for (const [open, part] of parts.entries()) {
    const found = signOf(part) === "{" && choicesAt(parts, open);
    if (!found) continue;
    const [before, after] = [parts.slice(0, open), parts.slice(found.close + 1)];
    for (const choice of found.choices) expandInto(words, [...before, ...choice, ...after]);
    return;
  }
  if (words.push(parts) > MOST_WORDS) throw new Unknowable();
}

/** Expands braces: `A_{B,C}` gives `A_B` and `A_C`. */
export function expandBraces(word: Word): Word[] {
  if (!word.some((part) => signOf(part)?.includes("{"))) return [word];
  const parts = word.flatMap(
    (part) =>
      signOf(part)
        ?.split(/([{},])/)
        .filter(Boolean)
        .flatMap(plain) ?? [part],
  );
  if (parts.length > MOST_PARTS) throw new Unknowable();
  const words: Word[] = [];
  expandInto(words, parts);
  return words;
}
