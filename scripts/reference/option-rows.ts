import type { Option, Shape } from "../../config/options.ts";
import { isTable } from "../../src/system/documents/tables.ts";
import { code, literal, table } from "./markdown.ts";

export interface OptionRow {
  key: string;
  aliases: readonly string[];
  fallback: unknown;
  about: string;
  /** The kind of value that the option takes, where its default does not show that. */
  kind: string | undefined;
  isNumber: boolean;
  unit: string | undefined;
}

/** The length from which a default reads "No limit". Starship writes that as the largest number of some size. */
const UNLIMITED_LENGTH = 2 ** 16 - 1;

function rowOf(key: string, { type, fallback, about, aliases = [] }: Option<unknown>, isInner: boolean): OptionRow {
  const isNumber = ["integer", "number"].includes(String(type.schema().type));
  const kind = (fallback === undefined && !isInner) || type.name.startsWith("one of") ? type.name : undefined;
  return { key, aliases, fallback, about, kind, isNumber, unit: type.unit };
}

/** A row for each option, and for each key of an option that is a table or a list of tables. */
export function optionRows(shape: Shape): OptionRow[] {
  return Object.entries(shape).flatMap(([key, option]) => {
    const fields = Object.entries((option.type.member ?? option.type).shape ?? {});
    const inner = fields.map(([field, declared]) => rowOf(`${key}.${field}`, declared, true));
    const row = rowOf(key, option, false);
    // The rows of a table's keys give its defaults.
    return [inner.length > 0 && isTable(row.fallback) ? { ...row, fallback: undefined } : row, ...inner];
  });
}

function cells({ key, aliases, fallback, about, kind, unit }: OptionRow): string[] {
  const keys = [key, ...aliases].map(code).join(", ");
  const meaning = (note: string | undefined): string => (note ? `${about} (${note})` : about);
  if (fallback === undefined) return [keys, "", meaning(unit || kind)];
  if (unit === "characters" && Number(fallback) >= UNLIMITED_LENGTH) return [keys, "No limit", about];
  const counted = fallback === 1 ? unit?.replace(/s$/, "") : unit;
  return [keys, [code(literal(fallback)), counted].filter(Boolean).join(" "), meaning(kind)];
}

export function optionTable(rows: readonly OptionRow[]): string {
  return table(["Key", "Default", "Meaning"], rows.map(cells));
}
