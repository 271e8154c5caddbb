// For the TOML that Bun rejects: valid 64-bit integers, and mistakes, of which it does not say where they are.
import { messageOf } from "../../errors.ts";
import { TomlError } from "./parse.ts";
import { findTomlPositions, type TomlPositions } from "./positions.ts";

const INTEGER = /^(?:[+-]?[1-9](?:_?\d)*|0x[\da-fA-F](?:_?[\da-fA-F])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*)$/;
const LONGEST_INTEGER = 130;
/** @iarna/toml is slow, and recurses. */
const LONGEST_STATEMENT = 16_384;
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/[“”‘’]/, "curly quotes do not make a string"],
  [/[\u00a0\u200b\u202f\u3000\ufeff]/, "the line holds a no-break or invisible space"],
  [/^invalid escape/, "in double quotes write \\\\ for a backslash, or use 'single quotes'"],
];

/** What a statement in another language's manner should be. */
function respelling(statement: string): string | undefined {
  const [, key, sign, value = ""] = /^\s*([\w.-]+)\s*([=:])\s*(.*?)\s*(?:\s#\s.*)?$/m.exec(statement) ?? [];
  if (/^\s*(\/\/|;)/.test(statement)) return "a comment begins with #";
  if (sign === ":") return `write ${key} = ${value}`;
  if (/^(true|yes|on)$/i.test(value)) return `did you mean true, and not ${value}?`;
  if (/^(false|no|off)$/i.test(value)) return `did you mean false, and not ${value}?`;
  if (/^(null|nil|none)$/i.test(value)) return 'there is no empty value; write "", or remove the line';
  if (/^\d+ ?(ms|s)$/.test(value)) return "write a number of milliseconds, with no unit";
  return /^[a-z#$~/][^"'“”‘’]*$/i.test(value) ? `text needs quotes: '${value.slice(0, 60)}'` : undefined;
}

/** Integers that a number cannot hold become their digits as text, so nothing is rounded. */
function quoteLargeIntegers(text: string, { scalars }: TomlPositions): string {
  let result = "";
  let copied = 0;
  for (const { offset, text: word } of scalars) {
    const end = offset + word.length;
    if (word.length > LONGEST_INTEGER || !INTEGER.test(word) || text[end] === ".") continue;
    const value = BigInt(word.replaceAll("_", ""));
    if (Number.isSafeInteger(Number(value))) continue;
    result += `${text.slice(copied, offset)}"${value}"`;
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

/** Counted from 0. Nothing when the statement is sound by itself, as one that repeats a key is. */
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

/** Only the first statement that Bun rejects goes to @iarna/toml, which would stop at sound TOML 1.1 before it. */
function locate(text: string, error: unknown): TomlError {
  const { statements } = findTomlPositions(text);
  let [low, high] = [0, statements.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (failureOf(text.slice(0, statements[middle + 1]?.offset))) high = middle;
    else low = middle + 1;
  }
  const { offset = 0, line: first = 1 } = statements[low] ?? {};
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  const statement = text.slice(Math.min(start, offset), statements[low + 1]?.offset).trimEnd();
  if (error instanceof RangeError) return new TomlError("tables or lists are nested too deeply", first, 1);
  const { line, col } = positionWithin(statement) ?? { line: 0, col: Math.max(0, offset - start) };
  const here = [...(statement.split("\n")[line] ?? "")].slice(col, col + 2).join("");
  const cause = messageOf(error).replace(/^TOML Parse error: (.)/, (_, initial: string) => initial.toLowerCase());
  const hint = HINTS.find(([pattern]) => pattern.test(cause + here))?.[1];
  const advice = hint ?? (failureOf(statement) ? respelling(statement.slice(0, 200)) : undefined);
  // Bun would have `False` put in quotes.
  const reason = advice?.startsWith("did you mean") ? "this is not a value" : cause.slice(0, 200);
  return new TomlError(reason + (advice ? `; ${advice}` : ""), first + line, col + 1);
}

export function recoverToml(text: string): unknown {
  const mended = quoteLargeIntegers(text, findTomlPositions(text));
  try {
    return Bun.TOML.parse(mended);
  } catch (error) {
    throw locate(mended, error);
  }
}
