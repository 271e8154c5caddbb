import { FullScanNeeded } from "../full-scan-needed.ts";

/** Says that a method cannot watch this work tree, for a reason that will still hold at the next prompt. */
export class Unwatchable extends FullScanNeeded {}

/** Receives the changes that a watch backend finds. */
export interface ChangeListener {
  /** Reports that an entry of a watched folder was added, removed or changed. */
  note(folder: string, name: string, isFolder: boolean): void;
  /** Whether the listener has seen this subfolder of a watched folder, and so watches it or has chosen not to. */
  knowsFolder(path: string): boolean;
  /** Whether the backend may stop for now. It keeps the remaining changes for the next `drain`. */
  hasEnough(): boolean;
}

/** A way to learn of changes in single folders: inotify, or a sweep. Paths are relative to the top of the work tree. */
export interface WatchBackend {
  /** Starts watching a folder. Returns false if that one cannot be watched, and throws `Unwatchable` if no more can. */
  add(folder: string): boolean;
  remove(folder: string): void;
  /** Looks for changes, in a backend that is not told of them. */
  poll?(): Promise<void>;
  /** Polls without waiting if that is quick, and returns whether it did. */
  pollAtOnce?(): boolean;
  /**
   * Reports every change made before the call or, in a backend that polls, before the last poll. Returns false if some
   * were lost, after which the backend is of no use.
   */
  drain(listener: ChangeListener): boolean;
  /** Tells a backend that polls only tracked files that files in these folders may have become tracked. */
  follow?(folders: Iterable<string>): void;
  /** Lists the wanted folders that have gained or lost an entry since `time`. Only a backend that polls needs this. */
  changedSince?(time: number, isWanted: (folder: string) => boolean): string[];
  /** Whether a folder's entries may have differed, at some moment since `time`, from those that were last reported. */
  mayHaveChangedSince?(time: number, folder: string): boolean;
  /** Turns on or off a SIGIO to this process at each change. */
  signalChanges?(isOn: boolean): void;
  close(): void;
}
