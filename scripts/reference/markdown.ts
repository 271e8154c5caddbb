import { spellValue } from "../../src/system/documents/toml/spell.ts";

/** A value as the manual shows it. Glyphs that need a patched font, or have no width, are written as escapes. */
export function literal(value: unknown): string {
  return spellValue(value, { escaped: /[\p{Co}\u200b]/gu });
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
