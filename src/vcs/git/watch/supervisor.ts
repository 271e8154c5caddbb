// Keeps a watcher running on a work tree: chooses the method, replaces a watcher that is lost, and pauses a method that
// keeps failing.
import type { Context } from "../../../context/context.ts";
import { type Baseline, diffBaselines, readBaseline } from "../cache/baseline.ts";
import type { Batch } from "../cache/batch.ts";
import { dropSpareBuffers } from "../index/buffers.ts";
import { readIndex } from "../index/read.ts";
import { indexPath } from "../index-file.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";
import { Unwatchable } from "./backend.ts";
import { chooseMethod, type Method, openWatcher, prefersDaemon } from "./choose.ts";
import type { Watcher } from "./watcher.ts";

/** How many failures in a row pause a method. Fewer may only be races with the user's commands. */
const FAILURE_LIMIT = 3;
/**
 * The range of a method's pause, which doubles with each failure. It starts short, since a broken repository is often
 * mended soon.
 */
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [1000, 600_000];

export class WatchSupervisor {
  watcher: Watcher | undefined;
  baseline: Baseline | undefined;
  private method: Method | undefined;
  /** The baseline before the current one. Its index is in use until the last batch has been applied. */
  private previous: Baseline | undefined;
  private failures = 0;
  private readonly pausedUntil = new Map<Method, number>();

  constructor(
    private readonly options: ScanOptions,
    private readonly isKeeper: boolean = false,
    private readonly onError: (error: unknown) => void = () => {},
  ) {}

  /** Whether it is certain, without waiting, that nothing has changed since the last poll. */
  isQuiet(): boolean {
    return !!this.baseline?.holds() && this.isWorkTreeQuiet();
  }

  /** Like `isQuiet`, but for the work tree alone, without the baseline's files. */
  isWorkTreeQuiet(): boolean {
    const isQuiet = !!this.watcher?.isQuiet();
    if (isQuiet) this.failures = 0;
    return isQuiet;
  }

  /** Has a watcher that is not told of changes look for them. That can take long, so it is done only for a prompt. */
  async look(context: Context): Promise<void> {
    await context.admit();
    const { method, baseline } = this;
    // The user's git may have started its daemon since the method was chosen.
    if (
      method === "stamps" &&
      baseline &&
      !this.isPaused("fsmonitor") &&
      prefersDaemon(context, baseline.audit.modules[0])
    )
      return this.close();
    try {
      await this.watcher?.poll?.();
    } catch (error) {
      this.onError(error);
      this.fail(error);
    }
  }

  /**
   * Returns the changes since the last poll; a watcher's first batch needs a full scan. Returns undefined if the tree
   * is not watched, and watching cannot start or `mayStart` is false.
   */
  async poll(context: Context, repository: Repository, mayStart: boolean): Promise<Batch | undefined> {
    if (this.watcher?.isLost) this.fail(undefined);
    while (this.watcher || mayStart) {
      const isWatched = this.watcher !== undefined;
      if (!isWatched)
        this.method = await chooseMethod(context, repository, this.isKeeper, (method) => this.isPaused(method));
      if (!this.method) break;
      try {
        this.watcher ??= openWatcher(
          context,
          repository.workTree ?? repository.gitDir,
          this.options,
          this.method,
          this.isKeeper,
        );
        const batch = await this.readBatch(context, repository, this.watcher);
        if (isWatched) this.failures = 0;
        return batch;
      } catch (error) {
        this.onError(error);
        this.fail(error);
        // Try again only if a running watcher failed, which a new one may not, or if another method may suit.
        if (!isWatched && !(error instanceof Unwatchable)) break;
      }
    }
    return undefined;
  }

  /** Frees the previous baseline's index. Call it once the last batch has been applied. */
  releasePrevious(): void {
    if (this.previous?.index !== this.baseline?.index) this.previous?.index.release();
    this.previous = undefined;
  }

  close(): void {
    this.watcher?.close();
    [this.watcher, this.baseline, this.previous] = [undefined, undefined, undefined];
    dropSpareBuffers();
  }

  private isPaused(method: Method): boolean {
    return Date.now() < (this.pausedUntil.get(method) ?? 0);
  }

  private async readBatch(context: Context, repository: Repository, watcher: Watcher): Promise<Batch> {
    const last = this.baseline;
    const baseline = await readBaseline(context, repository, last);
    [this.previous, this.baseline] = [last, baseline];
    const diff = diffBaselines(last ?? baseline, baseline);
    watcher.invalidated.addBaselineDiff(diff);
    if (!last) {
      watcher.invalidated.needsFullScan = true;
      // Reading the index a second time leaves a used buffer in the pool, which speeds up the read that a prompt waits
      // for.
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
