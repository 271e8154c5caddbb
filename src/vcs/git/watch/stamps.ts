// Without inotify, changes are found by polling the stamps of the folders and the tracked files. macOS's FSEvents are
// no substitute: they can arrive after any marker, and Bun does not say when some were dropped.
import { isSameIdentity } from "../../../system/files/file-calls.ts";
import type { Dirent, Stats } from "../../../system/files/files.ts";
import { hasSettled } from "../../../system/files/inputs.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { isGarbled } from "../fields.ts";
import { childOf, nameOf, parentOf, RULE_FILES } from "../tree-paths.ts";
import { type ChangeListener, Unwatchable, type WatchBackend } from "./backend.ts";

/** The most tracked files that are polled, since the prompt waits for each poll. */
export const MOST_STAMPED_FILES = 5000;
const MOST_STAMPS = 3 * MOST_STAMPED_FILES;
/** How long a poll may take before polling is given up, as on a network drive. */
const LONGEST_LOOK_MS = 250;

interface Stamp {
  path: string;
  /** The file's metadata; undefined if it is missing. */
  found: Stats | undefined;
  /**
   * Whether the file is unchanged. Always false if the stamp was taken so soon after a change that another could go
   * unseen.
   */
  holds(): boolean;
}

interface PolledFolder {
  stamp: Stamp;
  /** When the folder's stamp was last found to have changed, by `performance.now()`. */
  changedAt: number;
  /** The kind of each entry in the folder, by name. */
  kinds: Map<string, string>;
  files: Map<string, Stamp>;
}

function takeStamp(path: string): Stamp {
  const found = calls.linkStat(path);
  const isFresh = found !== undefined && !hasSettled(found);
  return { path, found, holds: isFresh ? () => false : calls.identityTest("linkStat", path, found) };
}

function kindOfEntry(entry: Dirent): string {
  if (entry.isDirectory()) return "folder";
  return entry.isFile() || entry.isSymbolicLink() ? "file" : "other";
}

/** A watch backend that finds changes by calling `lstat` on every watched folder and tracked file. */
export class StampPoller implements WatchBackend {
  private readonly folders = new Map<string, PolledFolder>();
  private count = 0;

  constructor(
    private readonly top: string,
    private readonly isTracked: (path: string) => boolean,
  ) {}

  add(name: string): boolean {
    if (this.count > MOST_STAMPS) throw new Unwatchable("it has too many files to look at for each prompt");
    const folder: PolledFolder = {
      stamp: takeStamp(name ? `${this.top}/${name}` : this.top),
      changedAt: 0,
      kinds: new Map(),
      files: new Map(),
    };
    if (!folder.stamp.found?.isDirectory() || !this.list(name, folder)) return false;
    this.folders.set(name, folder);
    this.count++;
    return true;
  }

  remove(name: string): void {
    const folder = this.folders.get(name);
    if (folder) this.count -= 1 + folder.files.size;
    this.folders.delete(name);
  }

  follow(paths: Iterable<string>): void {
    for (const name of new Set(Array.from(paths, parentOf))) {
      const folder = this.folders.get(name);
      if (folder) this.stampFiles(name, folder, folder.kinds.keys());
    }
  }

  drain(listener: ChangeListener): boolean {
    const deadline = performance.now() + LONGEST_LOOK_MS;
    for (const [name, folder] of this.folders) {
      if (listener.hasEnough()) break;
      if (performance.now() > deadline) return false;
      if (!folder.stamp.holds() && !this.compare(name, folder, listener)) {
        if (name === "") return false;
        listener.note(parentOf(name), nameOf(name), true);
        continue;
      }
      folder.files.forEach((stamp, file) => {
        if (stamp.holds()) return;
        folder.files.set(file, takeStamp(stamp.path));
        listener.note(name, file, false);
      });
    }
    return true;
  }

  changedSince(time: number, isWanted: (folder: string) => boolean): string[] {
    const hasChanged = ({ stamp, changedAt }: PolledFolder): boolean =>
      changedAt > time || !isSameIdentity(calls.linkStat(stamp.path), stamp.found);
    return [...this.folders].filter(([name, folder]) => isWanted(name) && hasChanged(folder)).map(([name]) => name);
  }

  close(): void {
    this.folders.clear();
  }

  /**
   * Reports the entries that a folder gained or lost. Returns false if it was replaced, or its owner or mode changed.
   */
  private compare(name: string, folder: PolledFolder, listener: ChangeListener): boolean {
    const [before, kindsBefore] = [folder.stamp.found, folder.kinds];
    const stamp = takeStamp(folder.stamp.path);
    const isSame = (["dev", "ino", "mode", "uid", "gid"] as const).every((key) => stamp.found?.[key] === before?.[key]);
    if (!isSame || !this.list(name, folder)) return false;
    if (!isSameIdentity(stamp.found, before)) folder.changedAt = performance.now();
    folder.stamp = stamp;
    for (const entry of new Set([...kindsBefore.keys(), ...folder.kinds.keys()])) {
      const kinds = [kindsBefore.get(entry), folder.kinds.get(entry)];
      if (kinds[0] !== kinds[1]) listener.note(name, entry, kinds.includes("folder"));
    }
    return true;
  }

  private list(name: string, folder: PolledFolder): boolean {
    const entries = calls.list(folder.stamp.path);
    if (!entries) return false;
    const before = folder.kinds;
    folder.kinds = new Map(entries.map((entry) => [entry.name, kindOfEntry(entry)]));
    for (const file of folder.files.keys())
      if (folder.kinds.get(file) !== "file" && folder.files.delete(file)) this.count--;
    this.stampFiles(
      name,
      folder,
      folder.kinds.keys().filter((entry) => before.get(entry) !== "file"),
    );
    return true;
  }

  /** Takes a stamp of each of these entries that is a tracked file or a rule file, and has none yet. */
  private stampFiles(name: string, { stamp, kinds, files }: PolledFolder, entries: Iterable<string>): void {
    for (const entry of entries) {
      if (kinds.get(entry) !== "file" || files.has(entry)) continue;
      if (!RULE_FILES.includes(entry) && !isGarbled(entry) && !this.isTracked(childOf(name, entry))) continue;
      files.set(entry, takeStamp(`${stamp.path}/${entry}`));
      this.count++;
    }
  }
}
