import { FilterNeeded } from "./filters/filters.ts";

const MOST_PROCESSES = Math.min(4, navigator.hardwareConcurrency);

/**
 * Waits for all the work even if some fails, so that none is still running when the caller moves on. `FilterNeeded` is
 * thrown only if nothing else went wrong.
 */
export async function finishAll(work: readonly Promise<unknown>[]): Promise<void> {
  const errors = (await Promise.allSettled(work)).flatMap((each) => (each.status === "rejected" ? [each.reason] : []));
  if (errors.length > 0) throw errors.find((error) => !(error instanceof FilterNeeded)) ?? errors[0];
}

/**
 * Splits a long list of paths among a few git processes, since one uses a single core. `worthAProcess` is how many
 * paths justify another.
 */
export async function askInParallel(
  paths: readonly string[],
  worthAProcess: number,
  ask: (chunk: readonly string[]) => Promise<string[]>,
): Promise<string[]> {
  const count = Math.min(MOST_PROCESSES, Math.ceil(paths.length / worthAProcess));
  const size = Math.ceil(paths.length / count);
  const answers = Array.from({ length: count }, (_, chunk) => ask(paths.slice(chunk * size, (chunk + 1) * size)));
  return (await Promise.all(answers)).flat();
}
