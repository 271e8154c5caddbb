// What each thread of a sweep runs.
import { StampMemory } from "./stamp-table.ts";

export interface SweepTask {
  shared: SharedArrayBuffer;
  /** Where each block starts. */
  starts: Int32Array;
  /** Holds the position in `starts` of the next block that no thread has taken. */
  next: Int32Array;
}

/** The names whose stamps differ in one block, and that block's position in the task's `starts`. */
export type Difference = [position: number, names: string[]];

function sweep({ shared, starts, next }: SweepTask): Difference[] {
  const [memory, differences] = [new StampMemory(shared), [] as Difference[]];
  for (let at = Atomics.add(next, 0, 1); at < starts.length; at = Atomics.add(next, 0, 1)) {
    const names = memory.restamp(starts[at] as number);
    if (names.length > 0) differences.push([at, names]);
  }
  return differences;
}

/** Answers each task with its differences, and ends the thread at an empty message. */
export function serveSweeps(): void {
  // A sweep is one long loop, so the JIT should compile it at once.
  Bun.unsafe.setJITPolicy(1);
  addEventListener("message", (event) => {
    const task = (event as MessageEvent<SweepTask | undefined>).data;
    if (task) postMessage(sweep(task));
    else process.exit();
  });
}
