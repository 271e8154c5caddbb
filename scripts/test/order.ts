import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../build.ts";

/** Files that take far longer than their size suggests. */
const SLOWEST = /soak|install\/|differential|cannot-start|every-shell/;

const sourceOf = (file: string): string => readFileSync(join(ROOT, file), "utf8");

export function opensTerminals(file: string): boolean {
  return sourceOf(file).includes("support/terminal.ts");
}

/** A rough rank. With the long files started first, the short ones fill the gaps at the end. */
export function expectedLength(file: string): number {
  return SLOWEST.test(file) ? Number.MAX_SAFE_INTEGER : sourceOf(file).length * (opensTerminals(file) ? 10 : 1);
}
