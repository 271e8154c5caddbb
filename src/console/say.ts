// Words for a person to read, wrapped between words on a terminal and left whole in a pipe.
import { cellWidth, printable } from "../format/text.ts";
import { write } from "../system/stdio/output.ts";
import { terminalColumns } from "../system/stdio/terminal.ts";

/** With less room than this, a row's second column goes under its first. */
const NARROWEST_COLUMN = 30;

const screenWidth = (): number => terminalColumns(1) || Number.POSITIVE_INFINITY;

export function widthOf(text: string): number {
  return cellWidth(Bun.stripANSI(text));
}

/** `lead` begins the first line, and the rest hang under its end. Only `hard` splits a word, such as a path. */
export function hang(text: string, lead: string, width: number, hard = false): string[] {
  const indent = widthOf(lead);
  const room = Math.max(1, width - indent);
  const rows = widthOf(text) <= room ? [text] : Bun.wrapAnsi(text, room, { hard }).split("\n");
  return rows.map((row, index) => ((index ? " ".repeat(indent) : lead) + row).trimEnd());
}

export function paragraph(text: string, lead = ""): string {
  return `${hang(text, lead, screenWidth()).join("\n")}\n`;
}

export function twoColumns(rows: readonly (readonly [term: string, about: string])[], margin = ""): string {
  const column = Math.max(...rows.map(([term]) => margin.length + term.length + 2));
  const beside = screenWidth() - column >= NARROWEST_COLUMN;
  return rows
    .map(([term, about]) =>
      beside
        ? paragraph(about, (margin + term).padEnd(column))
        : `${margin}${term}\n${paragraph(about, `${margin}  `)}`,
    )
    .join("");
}

/** Prints words that may hold paths and other names from the world. */
export function say(text: string, lead = ""): void {
  write(paragraph(printable(text), lead));
}
