// For the TOML that Bun rejects: valid 64-bit integers, and mistakes, of which it does not say where they are.
import { messageOf } from "../../errors.ts";
import { outlineToml } from "./outline.ts";
import { TomlError } from "./parse.ts";

const INTEGER = /^(?:[+-]?[1-9](?:_?\d)*|0x[\da-fA-F](?:_?[\da-fA-F])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*)$/;
const LONGEST_INTEGER = 130;
/** @iarna/toml is slow, and recurses. */
const LONGEST_STATEMENT = 16_384;
/** Advice on characters that pass for others. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[“”‘’]/, "curly quotes do not make a string"],
  [/[\u00a0\u200b\u202f\u3000\ufeff]/, "the line holds a no-break or invisible space"],
];

interface Hint {
  advice: string;
  /** A cause to give in place of Bun's, where that would mislead. */
  cause?: string;
}

/** How to write a statement that follows another language's manner. */
function respelling(statement: string): Hint | undefined {
  const [, key, sign, value = ""] = /^\s*([\w.-]+)\s*([=:])\s*(.*?)\s*(?:\s#\s.*)?$/m.exec(statement) ?? [];
  // Bun would have `False` put in quotes.
  const flag = (meant: boolean): Hint => ({
    cause: "this is not a value",
    advice: `did you mean ${meant}, and not ${value}?`,
  });
  if (/^\s*(\/\/|;)/.test(statement)) return { advice: "a comment begins with #" };
  if (sign === ":") return { advice: `write ${key} = ${value}` };
  if (/^(true|yes|on)$/i.test(value)) return flag(true);
  if (/^(false|no|off)$/i.test(value)) return flag(false);
  if (/^(null|nil|none)$/i.test(value)) return { advice: 'there is no empty value; write "", or remove the line' };
  if (/^\d+ ?(ms|s)$/.test(value)) return { advice: "write a number of milliseconds, with no unit" };
  return /^[a-z#$~/][^"'“”‘’]*$/i.test(value) ? { advice: `text needs quotes: '${value.slice(0, 60)}'` } : undefined;
}

/** Whether a statement's first fault is an escape: it then fails otherwise, or not at all, without its escapes. */
function hasWrongEscape(statement: string): boolean {
  const plain = statement.replace(/"(?:[^"\\]|\\.)*/gs, (quoted) => quoted.replace(/\\./g, "__"));
  return String(failureOf(plain)) !== String(failureOf(statement));
}

/** What to do about a faulty statement. `suspects` are the characters that the parsers stopped at or named. */
function hintFor(statement: string, suspects: string): Hint | undefined {
  const advice = LOOKALIKES.find(([pattern]) => pattern.test(suspects))?.[1];
  if (advice) return { advice };
  if (!failureOf(statement)) return undefined;
  if (hasWrongEscape(statement))
    return { advice: "in double quotes write \\\\ for a backslash, or use 'single quotes'" };
  return respelling(statement.slice(0, 200));
}

/** Turns each integer that a number cannot hold into text, so that nothing is rounded. */
function quoteLargeIntegers(text: string): string {
  let result = "";
  let copied = 0;
  for (const { valueStart, end } of outlineToml(text).entries) {
    const word = text.slice(valueStart, end);
    if (word.length > LONGEST_INTEGER || !INTEGER.test(word)) continue;
    const value = BigInt(word.replaceAll("_", ""));
    if (Number.isSafeInteger(Number(value))) continue;
    result += `${text.slice(copied, valueStart)}"${value}"`;
    copied = end;
  }
  return result + text.slice(copied);
}

function failureOf(text: string): unknown {
  try {
    Bun.TOML.parse(text);
    return undefined;
  } catch (error) {
    return error;
  }
}

/** Where a statement's fault is, from 0. Nothing if it is sound by itself, as one that repeats a key is. */
function positionWithin(statement: string): { line: number; col: number } | undefined {
  if (!failureOf(statement)) return undefined;
  try {
    require<typeof import("@iarna/toml/parse-string.js")>("@iarna/toml/parse-string.js")(
      statement.slice(0, LONGEST_STATEMENT),
    );
  } catch (error) {
    const { pos } = error as { pos?: number };
    const before = [...statement.slice(0, Math.max(0, (pos ?? 0) - 1))];
    return { line: before.filter((each) => each === "\n").length, col: before.length - before.lastIndexOf("\n") - 1 };
  }
  return undefined;
}

/** Places Bun's error. @iarna/toml gets only the faulty statement, since it would stop at sound TOML 1.1 before that. */
function locate(text: string, error: unknown): TomlError {
  // The first section has no header.
  const statements = outlineToml(text)
    .sections.flatMap((section) => [section, ...section.entries])
    .slice(1);
  let [low, high] = [0, statements.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (failureOf(text.slice(0, statements[middle + 1]?.start))) high = middle;
    else low = middle + 1;
  }
  const { start: offset = 0, line: first = 1 } = statements[low] ?? {};
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  const statement = text.slice(Math.min(start, offset), statements[low + 1]?.start).trimEnd();
  if (error instanceof RangeError) return new TomlError("tables or lists are nested too deeply", first, 1);
  const { line, col } = positionWithin(statement) ?? { line: 0, col: Math.max(0, offset - start) };
  const here = [...(statement.split("\n")[line] ?? "")].slice(col, col + 2).join("");
  const cause = messageOf(error).replace(/^TOML Parse error: (.)/, (_, initial: string) => initial.toLowerCase());
  const hint = hintFor(statement, cause + here);
  const reason = hint?.cause ?? cause.slice(0, 200);
  return new TomlError(hint ? `${reason}; ${hint.advice}` : reason, first + line, col + 1);
}

export function recoverToml(text: string): unknown {
  const mended = quoteLargeIntegers(text);
  try {
    return Bun.TOML.parse(mended);
  } catch (error) {
    throw locate(mended, error);
  }
}
