// Keys and values, written as TOML on one line.
import { isTable } from "../tables.ts";
import type { TomlPath } from "./outline.ts";

function doubleQuoted(text: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text.toWellFormed()).replace(/[\x7f-\x9f\ufeff]/g, escaped);
}

export function spellKeys(keys: TomlPath): string {
  return keys.map((key) => (/^[\w-]+$/.test(String(key)) ? key : doubleQuoted(String(key)))).join(".");
}

/** Text goes in single quotes where that spares backslashes, or where `old`, the value that it replaces, had them. */
export function spellValue(value: unknown, old = ""): string {
  if (typeof value === "string") {
    const prefersSingle = old.startsWith("'") || /["\\]/.test(value);
    return prefersSingle && !/['\p{Cc}\p{Cs}\ufeff]/u.test(value) ? `'${value}'` : doubleQuoted(value);
  }
  if (Array.isArray(value)) return `[${value.map((member) => spellValue(member)).join(", ")}]`;
  if (!isTable(value)) return String(value);
  const pairs = Object.entries(value).map(([key, member]) => `${spellKeys([key])} = ${spellValue(member)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}
