// Writes an imported config for a person to read and edit.
import { findSegment } from "../../segments/index.ts";
import { isTable, type Table } from "../system/documents/tables.ts";
import { spellKeys, spellValue } from "../system/documents/toml/spell.ts";

const WIDTH = 110;
/** Nerd Fonts 2 ran past the private area, into Arabic letters that would turn a line around. */
const ICON = /[\p{Co}\uf900-\ufd46]/gu;
const COMMENTS: Readonly<Record<string, string>> = {
  icons: 'The symbols of the segments: "nerd", "text" or "none".',
  format: "The segments, in order. $fill starts a line's right side, and $extras holds those that you turn on later.",
  transient_format: "What a finished prompt collapses to.",
  powerline: "What is drawn between and around the segments.",
  frame: "What links the lines at their ends.",
  look: "What the segments have in common.",
  "look.styles": "The colour of each segment.",
};

/** Icons are spelled as numbers, which every editor and font can show. */
function spell(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(spell).join(", ")}]`;
  if (isTable(value)) return `{ ${pairsOf(value).join(", ")} }`;
  if (typeof value !== "string" || !value.match(ICON)) return spellValue(value);
  const numbered = (icon: string): string => {
    const digits = (icon.codePointAt(0) ?? 0).toString(16);
    return digits.length > 4 ? `\\U${digits.padStart(8, "0")}` : `\\u${digits}`;
  };
  // A leading quote rules out the spelling in single quotes, where no escape is read.
  return `"${spellValue(`'${value}`).slice(2)}`.replace(ICON, numbered);
}

function pairsOf(table: Table): string[] {
  return Object.entries(table).flatMap(([key, value]) =>
    value === undefined ? [] : `${spellKeys([key])} = ${spell(value)}`,
  );
}

function wrap(pieces: readonly string[]): string[] {
  const rows = [""];
  for (const piece of pieces) {
    if (rows.at(-1) && (rows.at(-1) + piece).length > WIDTH) rows.push("");
    rows[rows.length - 1] += piece;
  }
  return rows;
}

function assignment(keys: readonly string[], value: unknown): string {
  const [start, spelled] = [`${spellKeys(keys)} = `, spell(value)];
  if (start.length + spelled.length <= WIDTH) return start + spelled;
  if (Array.isArray(value)) {
    const rows = wrap(value.map((member) => `${spell(member)}, `));
    return `${start}[\n${rows.map((row) => `  ${row.trimEnd()}\n`).join("")}]`;
  }
  if (!spelled.startsWith('"')) return start + spelled;
  return `${start}"""\n${wrap(spelled.slice(1, -1).split(/(?<![\\([])(?=\$|\(\[)/)).join("\\\n")}"""`;
}

function commentOn(name: string): string[] {
  const about = Object.hasOwn(COMMENTS, name) ? COMMENTS[name] : findSegment(name)?.about.concat(".");
  return about ? [`# ${about.replaceAll("`", "")}`] : [];
}

function section(keys: readonly string[], table: Table): string[] {
  const isLong = ([key, value]: [string, unknown]): boolean =>
    isTable(value) && (key === "styles" || spell(value).length + key.length > WIDTH);
  const entries = Object.entries(table);
  const own = entries.filter((entry) => !isLong(entry)).map(([key, value]) => assignment([key], value));
  return [
    ...(own.length > 0 ? ["", ...commentOn(keys.join(".")), `[${spellKeys(keys)}]`, ...own] : []),
    ...entries.filter(isLong).flatMap(([key, value]) => section([...keys, key], value as Table)),
  ];
}

/** A segment with only one plain setting gets one line, and not a table. */
export function writeToml(values: Table): string {
  const [root, single, tables]: [string[], string[], string[]] = [[], [], []];
  for (const [key, value] of Object.entries(values)) {
    const [only, ...others] = isTable(value) ? Object.entries(value) : [];
    if (!isTable(value)) root.push(...commentOn(key), assignment([key], value));
    else if (only && others.length === 0 && !isTable(only[1])) single.push(assignment([key, only[0]], only[1]));
    else tables.push(...section([key], value));
  }
  return `${[...root, ...(single.length > 0 ? ["", "# Single settings.", ...single] : []), ...tables].join("\n")}\n`;
}
