// Arranges an imported config, and comments on its parts.
import { findSegment } from "../../segments/index.ts";
import { isTable, pick, type Table } from "../system/documents/tables.ts";
import { type Layout, spellPair, spellSection, spellValue } from "../system/documents/toml/spell.ts";

const WIDTH = 110;
/**
 * Icons are written as escapes, which every editor and font can show. Nerd Fonts 2 ran past the private area, into
 * Arabic letters that would turn a line around.
 */
const LAYOUT: Layout = { width: WIDTH, escaped: /[\p{Co}\uf900-\ufd46]/gu };
const COMMENTS: Readonly<Record<string, string>> = {
  icons: 'The symbols of the segments: "nerd", "text" or "none".',
  format: "The segments, in order. $fill starts a line's right side, and $extras holds those that you turn on later.",
  transient_format: "What a finished prompt collapses to.",
  powerline: "What is drawn between and around the segments.",
  frame: "What links the lines at their ends.",
  look: "What the segments have in common.",
  "look.styles": "The colour of each segment.",
};

function commentOn(name: string): string[] {
  const about = Object.hasOwn(COMMENTS, name) ? COMMENTS[name] : findSegment(name)?.about.concat(".");
  return about ? [`# ${about.replaceAll("`", "")}`] : [];
}

function section(keys: readonly string[], table: Table): string[] {
  const needsHeader = (key: string, value: unknown): boolean =>
    isTable(value) && (key === "styles" || spellValue(value, LAYOUT).length + key.length > WIDTH);
  const own = pick(table, (key, value) => !needsHeader(key, value));
  const below = Object.entries(pick(table, needsHeader));
  return [
    ...(Object.keys(own).length > 0 ? ["", ...commentOn(keys.join(".")), ...spellSection(keys, own, LAYOUT)] : []),
    ...below.flatMap(([key, value]) => section([...keys, key], value as Table)),
  ];
}

/** An imported config as TOML, with comments. A segment with one plain setting gets a line, and not a table. */
export function writeToml(values: Table): string {
  const [root, single, tables]: [string[], string[], string[]] = [[], [], []];
  for (const [key, value] of Object.entries(values)) {
    const [only, ...others] = isTable(value) ? Object.entries(value) : [];
    if (!isTable(value)) root.push(...commentOn(key), spellPair([key], value, LAYOUT));
    else if (only && others.length === 0 && !isTable(only[1])) single.push(spellPair([key, only[0]], only[1], LAYOUT));
    else tables.push(...section([key], value));
  }
  return `${[...root, ...(single.length > 0 ? ["", "# Single settings.", ...single] : []), ...tables].join("\n")}\n`;
}
