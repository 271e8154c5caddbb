import { printable } from "../format/text.ts";
import { write } from "../system/output.ts";

/** Prints a line that may hold paths and other names from the world. */
export function say(line: string): void {
  write(`${printable(line)}\n`);
}
