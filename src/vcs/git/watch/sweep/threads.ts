import { selfEntry } from "../../../../system/processes/processes.ts";
import { FullScanNeeded } from "../../full-scan-needed.ts";
import { Unwatchable } from "../backend.ts";
import type { Difference, SweepTask } from "./thread.ts";

/** How many stamps repay the memory of one more thread. */
const STAMPS_FOR_A_THREAD = 2500;
/** Each thread costs megabytes, and past this many they mostly wait for the kernel's locks. */
const MOST_THREADS = 8;
const PAST_ALL_BLOCKS = 2 ** 30;

/** The threads that sweep a table of stamps. A slow or dead mount blocks only them. */
export class SweepThreads {
  private readonly workers: Worker[] = [];
  private readonly next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  /** Fails the sweep that is running. */
  private abort: ((error: Error) => void) | undefined;
  private failure: Error | undefined;

  /** Starts as many threads as this many stamps repay. */
  prepare(stamps: number): void {
    const wanted = Math.min(Math.ceil(stamps / STAMPS_FOR_A_THREAD), navigator.hardwareConcurrency, MOST_THREADS);
    while (this.workers.length < wanted && !this.failure) {
      const worker = new Worker(selfEntry(), { smol: true });
      worker.onerror = ({ message }) => this.stop(new Unwatchable(`a thread of the sweep failed: ${message}`));
      this.workers.push(worker);
    }
  }

  /** Takes the stamps of these blocks again. The last sweep must have ended. */
  sweep(shared: SharedArrayBuffer, starts: Int32Array): Promise<Difference[]> {
    const task: SweepTask = { shared, starts, next: this.next };
    const shareOf = (worker: Worker): Promise<Difference[]> =>
      new Promise((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.postMessage(task);
      });
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.abort = reject;
      Atomics.store(this.next, 0, 0);
      Promise.all(this.workers.map(shareOf)).then((shares) => resolve(shares.flat()), reject);
    });
  }

  close(): void {
    this.stop(new FullScanNeeded("the sweep was ended"));
  }

  private stop(failure: Error): void {
    this.failure ??= failure;
    this.abort?.(failure);
    // A thread that was cut short could leave a folder open, so each finishes its block and then ends itself.
    Atomics.store(this.next, 0, PAST_ALL_BLOCKS);
    for (const worker of this.workers.splice(0)) worker.postMessage(undefined);
  }
}
