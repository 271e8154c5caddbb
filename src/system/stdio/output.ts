// `process.stdout` doubles start-up time and leaves a shared pipe non-blocking, so output goes by descriptor.

import { codeOf } from "../errors.ts";
import { nodeFs } from "../files/file-calls.ts";
import { calls } from "../files/platform-calls.ts";
import { terminalColumns } from "./terminal.ts";

/**
 * The most bytes in one write. macOS wakes a named pipe's reader only after a write, so one of over 8 KiB would
 * deadlock.
 */
const LARGEST_WRITE = 4096;

export function writeTo(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      const piece = bytes.subarray(done, done + LARGEST_WRITE);
      done += calls.write(descriptor, piece) ?? nodeFs().writeSync(descriptor, piece);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") return; // Nobody is reading any more.
      Bun.sleepSync(1);
    }
  }
}

export function write(text: string): void {
  writeTo(1, text);
}

export function warn(message: string): void {
  writeTo(2, `prompt: ${message}\n`);
}

export function isTerminal(descriptor: 0 | 1 | 2): boolean {
  return terminalColumns(descriptor) !== undefined;
}
