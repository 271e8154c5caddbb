import type { Shape } from "../../config/options.ts";
import { isTable } from "../../src/system/tables.ts";

type Schema = Record<string, unknown>;

/** As TOML. Glyphs that need a patched font, and those of no width, are written as escapes. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (isTable(value)) {
    const entries = Object.entries(value).filter(([, member]) => member !== undefined);
    const pairs = entries.map(([key, member]) => `${/^[\w-]+$/.test(key) ? key : literal(key)} = ${literal(member)}`);
    return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
  }
  return JSON.stringify(value).replace(/[\p{Co}\u200b]/gu, (glyph) => {
    const digits = (glyph.codePointAt(0) ?? 0).toString(16);
    return digits.length > 4 ? `\\U${digits.padStart(8, "0")}` : `\\u${digits}`;
  });
}

export function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

export function valueCell(value: unknown): string {
  return value === undefined ? "" : code(literal(value));
}

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(headings), `|${"---|".repeat(headings.length)}`, ...rows.map(line)].join("\n");
}

/** The keys of the table, or of each table of the list, that a schema describes. */
function fieldsOf(schema: unknown): Record<string, Schema> {
  if (!isTable(schema)) return {};
  if (schema.properties) return schema.properties as Record<string, Schema>;
  return Object.assign({}, ...[schema.items, ...((schema.anyOf as unknown[]) ?? [])].map(fieldsOf));
}

/** The rows of `optionTable`, with one for each key inside an option. */
export function optionRows(shape: Shape, prefix = ""): string[][] {
  return Object.entries(shape).flatMap(([key, { type, fallback, about, aliases = [] }]) => {
    // A default shows its own type.
    const kind = fallback === undefined || type.name.startsWith("one of") ? ` (${type.name})` : "";
    const inner = Object.entries(fieldsOf(type.schema())).map(([field, schema]) => [
      code(`${prefix}${key}.${field}`),
      valueCell(schema.default),
      String(schema.description ?? ""),
    ]);
    return [[[prefix + key, ...aliases].map(code).join(", "), valueCell(fallback), about + kind], ...inner];
  });
}

export function optionTable(rows: readonly string[][]): string {
  return table(["Key", "Default", "Meaning"], rows);
}
