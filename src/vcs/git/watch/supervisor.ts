// Keeps an observer on a work tree: chooses the method, replaces one that is lost, and pauses one that keeps failing.
import type { Context } from "../../../context/context.ts";
import { type Baseline, diffBaselines, readBaseline } from "../cache/baseline.ts";
import type { Batch } from "../cache/batch.ts";
import { dropSpareBuffers } from "../index/buffers.ts";
import { readIndex } from "../index/read.ts";
import { indexPath } from "../index-file.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";
import { Unwatchable } from "./backend.ts";
import { chooseMethod, type Method, openWatcher } from "./choose.ts";
import type { Watcher } from "./watcher.ts";

/** Watching can fail by a race with a command; after this many failures in a row, it is not that. */
const FAILURE_LIMIT = 3;
/** The pause doubles with each further failure, since a repository that cannot be read is often mended soon. */
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [1000, 600_000];

export class WatchSupervisor {
  watcher: Watcher | undefined;
  baseline: Baseline | undefined;
  private method: Method | undefined;
  /** The basis before the last, whose index is still in use until the next look. */
  private previous: Baseline | undefined;
  private failures = 0;
  private readonly pausedUntil = new Map<Method, number>();

  constructor(
    private readonly options: ScanOptions,
    private readonly onError: (error: unknown) => void = () => {},
  ) {}

  /** Whether it is sure, without waiting, that nothing has changed since the last look. */
  isQuiet(): boolean {
    return !!this.baseline?.holds() && this.isWorkTreeQuiet();
  }

  /** The same, leaving out the files behind the basis. */
  isWorkTreeQuiet(): boolean {
    const isQuiet = !!this.watcher?.isQuiet();
    if (isQuiet) this.failures = 0;
    return isQuiet;
  }

  /** Nothing when the tree is not watched, and cannot or may not come to be. The first look finds everything in doubt. */
  async poll(context: Context, repository: Repository, mayStart: boolean): Promise<Batch | undefined> {
    if (this.watcher?.isLost) this.fail(undefined);
    const isPaused = (method: Method): boolean => Date.now() < (this.pausedUntil.get(method) ?? 0);
    while (this.watcher || mayStart) {
      const isWatched = this.watcher !== undefined;
      if (!isWatched) this.method = await chooseMethod(context, repository, isPaused);
      if (!this.method) break;
      try {
        this.watcher ??= openWatcher(context, repository.workTree ?? repository.gitDir, this.options, this.method);
        const batch = await this.readBatch(context, repository, this.watcher);
        if (isWatched) this.failures = 0;
        return batch;
      } catch (error) {
        this.onError(error);
        this.fail(error);
        // Another method may do, or a fresh start of this one.
        if (!isWatched && !(error instanceof Unwatchable)) break;
      }
    }
    return undefined;
  }

  /** To be called when the last sighting has been dealt with. */
  releasePrevious(): void {
    if (this.previous?.index !== this.baseline?.index) this.previous?.index.release();
    this.previous = undefined;
  }

  close(): void {
    this.watcher?.close();
    [this.watcher, this.baseline, this.previous] = [undefined, undefined, undefined];
    dropSpareBuffers();
  }

  private async readBatch(context: Context, repository: Repository, watcher: Watcher): Promise<Batch> {
    const last = this.baseline;
    const baseline = await readBaseline(context, repository, last);
    [this.previous, this.baseline] = [last, baseline];
    const diff = diffBaselines(last ?? baseline, baseline);
    watcher.invalidated.addBaselineDiff(diff);
    if (!last) {
      watcher.invalidated.needsFullScan = true;
      // Reading it again leaves memory ready for the next index, which a prompt will be waiting for.
      readIndex(indexPath(context, repository), repository).release();
    }
    const invalidated = await watcher.takeInvalidated(context, baseline);
    return { context, baseline, diff, invalidated, skippedFolders: watcher.skippedFolders, searched: new Set() };
  }

  private fail(error: unknown): void {
    this.close();
    const isLasting = error instanceof Unwatchable;
    if (!this.method || (!isLasting && ++this.failures < FAILURE_LIMIT)) return;
    const pause = isLasting ? LONGEST_PAUSE_MS : FIRST_PAUSE_MS * 2 ** (this.failures - FAILURE_LIMIT);
    this.pausedUntil.set(this.method, Date.now() + Math.min(pause, LONGEST_PAUSE_MS));
  }
}
