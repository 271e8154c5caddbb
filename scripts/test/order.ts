import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../build.ts";

/** Files that take far longer than their size suggests. */
const SLOWEST = /soak|install\/|differential|cannot-start|every-shell/;

const sourceOf = (file: string): string => readFileSync(join(ROOT, file), "utf8");

export function opensTerminals(file: string): boolean {
  return sourceOf(file).includes("support/terminal.ts");
}

/** The shells under test give up on a prompt that a busy machine makes late, so short files without one yield. */
export function mayYield(file: string): boolean {
  return !SLOWEST.test(file) && !opensTerminals(file);
}

/** A rough rank. With the long files started first, the short ones fill the gaps at the end. */
export function expectedLength(file: string): number {
  return SLOWEST.test(file) ? Number.MAX_SAFE_INTEGER : sourceOf(file).length * (opensTerminals(file) ? 10 : 1);
}
