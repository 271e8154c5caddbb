// A word from the command line, as the kind of value that its key takes.

import type { TomlPath } from "../../system/documents/toml/outline.ts";
import { parseToml } from "../../system/documents/toml/parse.ts";
import { UsageError } from "../command.ts";
import { formsAt, showKey } from "./keys.ts";

function asToml(word: string): unknown {
  try {
    const { value, ...others } = parseToml(`value = ${word}`);
    // A comment or another key would be dropped without a word.
    parseToml(`value = [${word}]`);
    return Object.keys(others).length === 0 ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The value that a word stands for. Text needs no quotes, even `[❯](green)`. A wrong value is left to the check. */
export function typedValue(path: TomlPath, word: string): unknown {
  const takes = (...types: string[]): boolean => formsAt(path).some(({ type = "" }) => types.includes(type));
  const value = asToml(/^(true|false)$/i.test(word) ? word.toLowerCase() : word);
  if (typeof value === "string" && /^["']/.test(word)) return value;
  if (typeof value === "boolean" && takes("boolean")) return value;
  if (typeof value === "number" && Number.isFinite(value) && takes("integer", "number")) return value;
  const opener = word.trimStart()[0];
  if (!(opener === "[" && takes("array")) && !(opener === "{" && takes("object"))) return word;
  if (value !== undefined) return value;
  const example = opener === "[" ? `'["a", "b"]'` : `'{ a = "b" }'`;
  throw new UsageError(
    `${showKey(path)}: this is not TOML; quote it for the shell, and each text in it, as in ${example}`,
  );
}
