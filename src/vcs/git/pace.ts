import type { Context } from "../../engine/context.ts";

const SLICE_MS = 2;
const STRIDE = 16;

/** Visits each item, letting a resident answer prompts in between. Stops when the work is no longer needed. */
export async function forEachPaced<T>(
  context: Context,
  items: Iterable<T>,
  visit: (item: T) => void | Promise<void>,
): Promise<void> {
  let [count, since] = [0, performance.now()];
  for (const item of items) {
    const pending = visit(item);
    if (pending) await pending;
    if (++count % STRIDE !== 0 || performance.now() - since < SLICE_MS) continue;
    await new Promise(setImmediate);
    await context.admit();
    since = performance.now();
  }
}

/** The fields of git's `-z` output, decoded one at a time so that none holds the whole in memory. */
export function* fieldsOf(output: Buffer): Generator<string> {
  for (let start = 0, end = output.indexOf(0); end >= 0; start = end + 1, end = output.indexOf(0, start)) {
    yield output.toString("utf8", start, end);
  }
}

/** Whether bytes that are not UTF-8 were lost in decoding it, so that it no longer names the same thing. */
export function isGarbled(name: string): boolean {
  return name.includes("\ufffd");
}
