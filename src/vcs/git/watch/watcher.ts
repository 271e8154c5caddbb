import type { Context } from "../../../context/context.ts";
import type { Baseline } from "../cache/baseline.ts";
import type { InvalidatedPaths } from "../cache/invalidated-paths.ts";

/** Whatever tells which paths of a work tree have changed. */
export interface Watcher {
  /** What has been gathered for the next round. */
  readonly invalidated: InvalidatedPaths;
  /** It has missed changes, and must be replaced. */
  readonly isLost: boolean;
  /** Folders that are known to hold nothing that git lists. */
  readonly skippedFolders: ReadonlySet<string>;
  /** Whether it can tell, without waiting, that nothing has changed since the last round. */
  isQuiet(): boolean;
  /** Hands over the doubts, with every change made before the call among them. After a failure it must be replaced. */
  takeInvalidated(context: Context, baseline: Baseline): Promise<InvalidatedPaths>;
  /**
   * For one that would miss a file that came and went. Doubts the folders in `tops` and below whose entries changed while
   * git was searching them, which is from `since` on, on the clock of `performance.now()`.
   */
  invalidateRacedFolders?(tops: ReadonlySet<string>, since: number): void;
  /** Takes in what has happened so far, so that the kernel's queue does not fill. */
  drain?(): void;
  /** Has SIGIO sent to this process at each change, or no longer. */
  signalChanges?(isOn: boolean): void;
  close(): void;
}
