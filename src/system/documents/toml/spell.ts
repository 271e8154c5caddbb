// Writes keys, values and tables as TOML, for a person to read and edit.
import { isTable, type Table } from "../tables.ts";
import type { TomlPath } from "./outline.ts";

export interface Layout {
  /** The width past which a list or a text is continued on further lines. */
  width?: number;
  /** Whether text goes in single quotes even where that spares no backslash. */
  prefersSingleQuotes?: boolean;
  /** Further characters to write as escapes. The pattern needs the `g` flag. */
  escaped?: RegExp;
}

function escapeOf(character: string): string {
  const digits = (character.codePointAt(0) ?? 0).toString(16);
  return digits.length > 4 ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

function doubleQuoted(text: string, { escaped }: Layout = {}): string {
  const quoted = JSON.stringify(text.toWellFormed()).replace(/[\x7f-\x9f\ufeff]/g, escapeOf);
  return escaped ? quoted.replace(escaped, escapeOf) : quoted;
}

function spellText(text: string, layout: Layout): string {
  const needsDouble = /['\p{Cc}\p{Cs}\ufeff]/u.test(text) || (layout.escaped && text.match(layout.escaped));
  const wantsSingle = layout.prefersSingleQuotes || /["\\]/.test(text);
  return wantsSingle && !needsDouble ? `'${text}'` : doubleQuoted(text, layout);
}

export function spellKeys(keys: TomlPath): string {
  return keys.map((key) => (/^[\w-]+$/.test(String(key)) ? key : doubleQuoted(String(key)))).join(".");
}

/** A value on one line. Text goes in single quotes where that spares backslashes. */
export function spellValue(value: unknown, layout: Layout = {}): string {
  if (typeof value === "string") return spellText(value, layout);
  const inner = { escaped: layout.escaped };
  if (Array.isArray(value)) return `[${value.map((member) => spellValue(member, inner)).join(", ")}]`;
  if (!isTable(value)) return String(value);
  const pairs = spellPairs(value, inner);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

function wrap(pieces: readonly string[], width: number): string[] {
  const rows = [""];
  for (const piece of pieces) {
    if (rows.at(-1) && (rows.at(-1) + piece).length > width) rows.push("");
    rows[rows.length - 1] += piece;
  }
  return rows;
}

/** A `key = value`. A long list is continued between its members, and a long format between its segments. */
export function spellPair(keys: TomlPath, value: unknown, layout: Layout = {}): string {
  const { width = Number.POSITIVE_INFINITY } = layout;
  const [start, spelled] = [`${spellKeys(keys)} = `, spellValue(value, layout)];
  if (start.length + spelled.length <= width) return start + spelled;
  if (Array.isArray(value)) {
    const members = value.map((member) => `${spellValue(member, layout)}, `);
    const rows = wrap(members, width).map((row) => `  ${row.trimEnd()}\n`);
    return `${start}[\n${rows.join("")}]`;
  }
  if (!spelled.startsWith('"')) return start + spelled;
  return `${start}"""\n${wrap(spelled.slice(1, -1).split(/(?<![\\([])(?=\$|\(\[)/), width).join("\\\n")}"""`;
}

/** A `key = value` for each key of a table that has a value. */
export function spellPairs(table: Table, layout: Layout = {}): string[] {
  return Object.entries(table).flatMap(([key, value]) => (value === undefined ? [] : spellPair([key], value, layout)));
}

/** A header and the keys under it. */
export function spellSection(keys: TomlPath, table: Table, layout: Layout = {}): string[] {
  return [`[${spellKeys(keys)}]`, ...spellPairs(table, layout)];
}
