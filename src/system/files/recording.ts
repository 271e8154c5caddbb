// Tracks which work is running, so that each read of a file is added to the inputs of that work.
import type { AsyncLocalStorage } from "node:async_hooks";
import { Inputs } from "./inputs.ts";

let current: Inputs | undefined;
let storage: AsyncLocalStorage<Inputs> | undefined;

/** Makes `record` follow work past an `await`. Only a resident needs that, and it takes time to load. */
export function recordAcrossAwaits(): void {
  storage ??= new (require<typeof import("node:async_hooks")>("node:async_hooks").AsyncLocalStorage)();
}

/** The inputs of the work now running, if anyone is recording them. */
export function currentInputs(): Inputs | undefined {
  return storage ? storage.getStore() : current;
}

/** Does some work, adding all that it looks at to `inputs`. */
export function record<T>(inputs: Inputs | undefined, work: () => T): T {
  if (!inputs) return work();
  if (storage) return storage.run(inputs, work);
  const outer = current;
  current = inputs;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** Does some work whose reads of files no result should depend on. */
export function unrecorded<T>(work: () => T): T {
  return record(Inputs.DISCARDED, work);
}
