import type { Context } from "../../../context/context.ts";
import type { Baseline } from "../cache/baseline.ts";
import type { InvalidatedPaths } from "../cache/invalidated-paths.ts";

/** Tells which paths of a work tree have changed. */
export interface Watcher {
  /** The paths invalidated so far, which go into the next batch. */
  readonly invalidated: InvalidatedPaths;
  /** True once the watcher has missed changes, and must be replaced. */
  readonly isLost: boolean;
  /** True if a change may be reported only some time after it was made. */
  readonly mayLag?: boolean;
  /** The folders that git does not search for untracked files, and that hold no tracked ones. */
  readonly skippedFolders: ReadonlySet<string>;
  /** Whether it is certain, without waiting, that nothing has changed since the last batch. */
  isQuiet(): boolean;
  /** Looks for changes, in a watcher that is not told of them. If it throws, replace the watcher. */
  poll?(): Promise<void> | undefined;
  /**
   * Hands over the invalidated paths, which cover every change made before the call or, in a watcher that polls, before
   * the last poll. If it throws, replace the watcher.
   */
  takeInvalidated(context: Context, baseline: Baseline): Promise<InvalidatedPaths>;
  /**
   * Invalidates the folders at and below `tops` whose entries changed since `since`, a time from `performance.now()`.
   * Git was searching them then, and may have listed a file that came and went, which polling would miss.
   */
  invalidateRacedFolders?(tops: ReadonlySet<string>, since: number): void;
  /** Likewise invalidates those of a batch's paths that may have been away, or there only briefly, as they were judged. */
  invalidateRacedPaths?(judged: InvalidatedPaths, since: number): void;
  /** Reads the pending events, so that the kernel's queue does not overflow. */
  drain?(): void;
  /** Turns on or off a SIGIO to this process at each change. */
  signalChanges?(isOn: boolean): void;
  close(): void;
}
