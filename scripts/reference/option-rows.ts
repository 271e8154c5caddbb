import type { Shape } from "../../config/options.ts";
import { isTable } from "../../src/system/documents/tables.ts";
import { code, literal, table } from "./markdown.ts";
import { unitOf } from "./units.ts";

type Schema = Record<string, unknown>;

export interface OptionRow {
  key: string;
  aliases: readonly string[];
  fallback: unknown;
  about: string;
  /** What kind of value it takes, where the default does not show that. */
  kind: string | undefined;
  isNumber: boolean;
  unit: string | undefined;
}

/** Starship writes "never cut" as the largest number of some size. */
const UNLIMITED_LENGTH = 2 ** 16 - 1;

/** The keys of the table, or of each table of the list, that a schema describes. */
function fieldsOf(schema: unknown): Record<string, Schema> {
  if (!isTable(schema)) return {};
  if (schema.properties) return schema.properties as Record<string, Schema>;
  return Object.assign({}, ...[schema.items, ...((schema.anyOf as unknown[]) ?? [])].map(fieldsOf));
}

function measure(path: string, schema: Schema): Pick<OptionRow, "isNumber" | "unit"> {
  const isNumber = schema.type === "integer" || schema.type === "number";
  return { isNumber, unit: isNumber ? unitOf(path, schema) : undefined };
}

/** A row for each option, and for each key inside one. `owner` is the segment that has them. */
export function optionRows(shape: Shape, owner?: string): OptionRow[] {
  const prefix = owner ? `${owner}.` : "";
  return Object.entries(shape).flatMap(([key, { type, fallback, about, aliases = [] }]) => {
    const inner = Object.entries(fieldsOf(type.schema())).map(([field, schema]) => ({
      key: `${key}.${field}`,
      aliases: [],
      fallback: schema.default,
      about: String(schema.description ?? ""),
      kind: Array.isArray(schema.enum) ? `one of ${schema.enum.join(", ")}` : undefined,
      ...measure(`${prefix}${key}.${field}`, schema),
    }));
    const kind = fallback === undefined || type.name.startsWith("one of") ? type.name : undefined;
    // The rows of a table's keys give its defaults.
    const shown = inner.length > 0 && isTable(fallback) ? undefined : fallback;
    return [{ key, aliases, fallback: shown, about, kind, ...measure(prefix + key, type.schema()) }, ...inner];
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
