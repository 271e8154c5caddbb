import { isTable } from "../../src/system/documents/tables.ts";

/** A value as the manual shows it. Glyphs that need a patched font, or have no width, are written as escapes. */
export function literal(value: unknown): string {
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

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(headings), `|${"---|".repeat(headings.length)}`, ...rows.map(line)].join("\n");
}

/** Joins items as in "a, b and c". */
export function inWords(items: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

export function page(parts: readonly (string | false | undefined)[]): string {
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
