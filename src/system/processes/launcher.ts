import { resolve } from "../files/paths.ts";

/**
 * What the user ran to start this process: a name to find on PATH, or a path with its links kept. Unlike
 * `process.execPath`, it leads to the new executable after a link or a PATH entry has been moved to one.
 */
export function launcher(): string {
  return process.argv0.includes("/") ? resolve(process.argv0) : process.argv0;
}
