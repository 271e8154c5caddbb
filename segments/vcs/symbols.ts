// How the segments of every system, git included, show and explain their symbols.
import type { Context } from "../../src/context/context.ts";
import { evaluateText } from "../../src/format/evaluate.ts";
import { parseFormat, variablesIn } from "../../src/format/parse.ts";
import { sequence, type Variables } from "../../src/format/value.ts";
import { Recent } from "../../src/system/recent.ts";

const SAY_UNKNOWN = ["unknown", "all", "all_status", "summary", "flags"];
const namedBy = new Recent<string, ReadonlySet<string>>(64);

/** The variables that these formats name, so that the others need not be worked out. */
export function namedIn(...formats: readonly string[]): ReadonlySet<string> {
  const key = formats.join("\0");
  return namedBy.get(key) ?? namedBy.set(key, new Set(formats.flatMap((source) => variablesIn(parseFormat(source)))));
}

/** Spells a symbol out for `prompt explain`, unless it is empty. */
export function explainSymbol(context: Context, symbol: string, meaning: string, numbers: Variables = {}): void {
  const text = evaluateText(symbol, numbers).trim();
  if (text) context.explain(`${text} ${meaning}${numbers.count === undefined ? "" : ` (${numbers.count})`}`);
}

/** A format with no place for `$unknown` would look clean, so there it follows the last of the `parts` named. */
export function carrierOfUnknown(format: string, parts: readonly string[]): string | undefined {
  const named = [...namedIn(format)].filter((name) => parts.includes(name));
  return named.some((name) => SAY_UNKNOWN.includes(name)) ? undefined : named.at(-1);
}

export function placeUnknown(format: string, parts: readonly string[], variables: Variables): Variables {
  const carrier = variables.unknown ? carrierOfUnknown(format, parts) : undefined;
  return carrier ? { ...variables, [carrier]: sequence([variables[carrier], variables.unknown]) } : variables;
}
