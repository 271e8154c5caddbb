import { fstatSync, readSync } from "node:fs";
import { decodeText } from "../documents/decode.ts";
import { libc } from "../libc.ts";
import { KIB, LimitError, MIB } from "../limits.ts";

const INPUT_LIMIT = MIB;
const POLLIN = 1;

/**
 * Makes a function that waits for standard input to be readable. Bun's own streams would leave a shared pipe
 * non-blocking.
 */
function poller(): (ms: number) => boolean {
  const calls = libc({ poll: { args: ["ptr", "u32", "i32"], returns: "i32" } });
  const request = new Int32Array([0, POLLIN]);
  return (ms) => (calls?.poll(request, 1, Math.max(0, Math.ceil(ms))) ?? 0) > 0;
}

function isWholeJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === "object";
  } catch {
    return false;
  }
}

/**
 * Standard input up to its end, the end of a JSON document or the deadline (on the clock of `performance.now`),
 * whichever comes first. A terminal is never read.
 */
export function readJsonInput(deadline: number): string | undefined {
  const input = fstatSync(0);
  if (!input.isFile() && !input.isFIFO() && !input.isSocket()) return undefined;
  const isReadable = input.isFile() ? () => true : poller();
  const buffer = Buffer.allocUnsafe(INPUT_LIMIT + KIB);
  let text = "";
  for (let length = 0; !isWholeJson(text) && isReadable(deadline - performance.now()); ) {
    const count = readSync(0, buffer, length, buffer.length - length, null);
    if (count === 0) break;
    length += count;
    if (length > INPUT_LIMIT) throw new LimitError("standard input", INPUT_LIMIT);
    text = decodeText(buffer.subarray(0, length));
  }
  return text.trim() ? text : undefined;
}
