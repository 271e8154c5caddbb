import { FullScanNeeded } from "../full-scan-needed.ts";

/** A reason not to watch this work tree that will still hold at the next prompt. */
export class Unwatchable extends FullScanNeeded {}

export interface ChangeListener {
  /** Something happened to an entry of a watched folder. */
  note(folder: string, name: string, isFolder: boolean): void;
  /** Whether enough has been heard for now. The rest is kept for the next time. */
  hasEnough(): boolean;
}

/** A way to learn of changes in single folders. Paths are from the top of the work tree. */
export interface WatchBackend {
  /** False for a folder that cannot be watched. Throws when no more can be. */
  add(folder: string): boolean;
  remove(folder: string): void;
  /** Tells of every change made before the call. False when some were lost, which is for good. */
  drain(listener: ChangeListener): boolean;
  /** For a source that looks only at tracked files: these may have become such. */
  follow?(paths: Iterable<string>): void;
  /** For a source that misses what was undone again: the folders, of those wanted, that have had an entry come or go. */
  changedSince?(time: number, isWanted: (folder: string) => boolean): string[];
  /** Has SIGIO sent to this process at each change, or no longer. */
  signalChanges?(isOn: boolean): void;
  close(): void;
}
