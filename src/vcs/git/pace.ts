import type { Context } from "../../context/context.ts";

const SLICE_MS = 2;
const STRIDE = 16;

/**
 * Visits each item, yielding to the event loop every few milliseconds so that prompts are answered. Throws if the work
 * is cancelled.
 */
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
