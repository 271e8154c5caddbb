import type { Context } from "../../../context/context.ts";
import { type Dirent, linkStat, readFolder, readText } from "../../../system/files.ts";
import { KIB } from "../../../system/limits.ts";
import { isGarbled } from "../fields.ts";
import { forEachPaced } from "../pace.ts";
import type { Survey } from "../survey.ts";
import { EVENT, Inotify } from "./inotify.ts";
import { findIgnored, listTrackedFolders } from "./layout.ts";
import { unwatchableKind } from "./mounts.ts";
import { childOf, isUnder, outermost, parentOf } from "./paths.ts";

/** A reason not to watch this work tree that will still hold at the next prompt. */
export class Unwatchable extends Error {}

/** Files whose edit can change the status of other files. */
const RULE_FILES = new Set([".gitignore", ".gitattributes", ".gitmodules"]);
/** Past this many at one prompt, starting afresh in the background holds the prompt up less than reading on. */
const EVENT_LIMIT = 2048;
const LARGE_FOLDER = 128 * KIB;
/** The system's watches are shared with the user's editors and other shells. */
const SHARE_OF_SYSTEM_LIMIT = 1 / 4;

/** Watches the folders of a work tree that git does not ignore, and collects the paths that changed. */
export class Watcher {
  /** Whether each path was ever a folder, in which case it stands for all that is below it. */
  readonly changed = new Map<string, boolean>();
  /** Folders that hold a tracked file, as of the last `settle`. */
  tracked: ReadonlySet<string> = new Set();
  /** Something happened that `changed` does not account for. */
  needsFullScan = false;
  /** The watches themselves can no longer be relied on. */
  lost = false;

  private readonly folders = new Map<number, string>();
  /** Folders left unwatched, since git does not look in them. */
  private readonly skipped = new Set<string>();
  /** Folders that came, went or moved since they were last walked. */
  private readonly unwalked = new Set<string>([""]);
  private isLayoutKnown = false;
  private readonly inotify: Inotify;
  private readonly limit: number;

  constructor(
    private readonly top: string,
    limit: number,
  ) {
    const kind = unwatchableKind(readText("/proc/self/mounts") ?? "", top);
    if (kind) throw new Unwatchable(`a file system of kind ${kind} may change unseen`);
    const systemLimit = Number(readText("/proc/sys/fs/inotify/max_user_watches")) || Number.POSITIVE_INFINITY;
    this.limit = Math.min(limit, Math.floor(systemLimit * SHARE_OF_SYSTEM_LIMIT));
    const inotify = Inotify.open();
    if (!inotify) throw new Unwatchable("the system has no inotify instance to give");
    this.inotify = inotify;
  }

  get isQuiet(): boolean {
    return this.changed.size + this.unwalked.size === 0 && this.isLayoutKnown && !this.needsFullScan && !this.lost;
  }

  /** The barrier: afterwards, every change made before the call is accounted for. */
  drain(): void {
    let count = 0;
    for (const { watch, mask, name } of this.lost ? [] : this.inotify.drain()) {
      const folder = this.folders.get(watch);
      if (mask & (EVENT.overflowed | EVENT.unmounted) || ++count > EVENT_LIMIT || (folder === "" && !name)) {
        this.lost = true;
        return;
      }
      if (mask & EVENT.watchEnded) this.folders.delete(watch);
      // What happens to a folder itself is also told of its parent.
      if (folder !== undefined && name) this.note(folder, name, Boolean(mask & EVENT.isFolder));
    }
  }

  /** To be called as a full scan starts, which covers all changes so far and may find a new index or new rules. */
  startOver(): void {
    this.changed.clear();
    this.needsFullScan = false;
    this.isLayoutKnown = false;
  }

  /** Brings the watches up to date. A folder that gains one counts as changed, since it went unseen until then. */
  async settle(context: Context, survey: Survey, untracked: boolean): Promise<void> {
    const unwanted = async (folders: readonly string[]): Promise<ReadonlySet<string>> => {
      const others = folders.filter((folder) => !this.tracked.has(folder));
      // A submodule's own config may list untracked files where the top's does not.
      return untracked || survey.modules.length > 1 ? findIgnored(context, survey, others) : new Set(others);
    };
    if (!this.isLayoutKnown) {
      this.tracked = await listTrackedFolders(context, survey);
      const watched = [...this.folders.values()].filter((folder) => !this.tracked.has(folder));
      const known = [...watched, ...this.skipped].filter((folder) => !isUnder(folder, this.unwalked));
      const ignored = await unwanted(known);
      for (const folder of known) if (ignored.has(folder) !== this.skipped.has(folder)) this.unwalked.add(folder);
      this.isLayoutKnown = true;
    }
    if (this.unwalked.size === 0) return;
    await this.forget(context, this.unwalked);
    let level = outermost(this.unwalked);
    for (const folder of level) this.changed.set(folder, true);
    while (level.length > 0) {
      const ignored = await unwanted(level.filter((folder) => linkStat(this.absolute(folder))?.isDirectory()));
      for (const folder of ignored) this.skipped.add(folder);
      level = await this.walk(
        context,
        level.filter((folder) => !ignored.has(folder)),
      );
    }
    this.unwalked.clear();
  }

  close(): void {
    this.lost = true;
    this.inotify.close();
  }

  private absolute(path: string): string {
    return path ? `${this.top}/${path}` : this.top;
  }

  private note(folder: string, name: string, isFolder: boolean): void {
    if (name === ".git") {
      // It makes its folder a nested repository. The top's own is found afresh at each prompt.
      if (folder) this.changed.set(folder, true);
      return;
    }
    if (RULE_FILES.has(name) || isGarbled(name)) this.needsFullScan = true;
    const path = childOf(folder, name);
    this.changed.set(path, isFolder || this.changed.get(path) === true);
    if (isFolder) this.unwalked.add(path);
  }

  /** A moved folder keeps its watch, which would go on reporting under the old name. */
  private async forget(context: Context, tops: ReadonlySet<string>): Promise<void> {
    await forEachPaced(context, this.folders, ([watch, folder]) => {
      if (!isUnder(folder, tops)) return;
      this.inotify.remove(watch);
      this.folders.delete(watch);
    });
    for (const folder of this.skipped) if (isUnder(folder, tops)) this.skipped.delete(folder);
  }

  /** Watches these folders and the tracked ones below. Gives the untracked ones met, which may be ignored. */
  private async walk(context: Context, queue: string[]): Promise<string[]> {
    const untracked: string[] = [];
    const descend = (folder: string, entries: readonly Dirent[]): void => {
      for (const entry of entries) {
        if (!entry.isDirectory() || entry.name === ".git") continue;
        const path = childOf(folder, entry.name);
        (this.tracked.has(path) ? queue : untracked).push(path);
      }
    };
    await forEachPaced(context, queue, (folder) => {
      if (!this.watch(folder)) return undefined;
      // Listed after the watch began, so that a new folder is seen by one or the other.
      const path = this.absolute(folder);
      const found = linkStat(path);
      // Two links mean no folder inside; a file system that does not count them says one.
      if (!found || found.nlink === 2) return undefined;
      if (found.size < LARGE_FOLDER) return descend(folder, readFolder(path) ?? []);
      const { readdir } = require<typeof import("node:fs/promises")>("node:fs/promises");
      return readdir(path, { withFileTypes: true }).then((entries) => descend(folder, entries));
    });
    return untracked;
  }

  /** False for a folder that is gone, or that git cannot read either. */
  private watch(folder: string): boolean {
    if (this.lost) throw new Error("the watches were dropped");
    if (isGarbled(folder)) throw new Unwatchable(`a folder in ${parentOf(folder) || "."} has a name that is not UTF-8`);
    if (this.folders.size >= this.limit) throw new Unwatchable(`it has over ${this.limit} folders, the limit`);
    const path = this.absolute(folder);
    // The second try tells a real refusal from a folder that was being replaced.
    for (let tries = 0; tries < 2; tries++) {
      const watch = this.inotify.add(path);
      if (watch !== undefined) {
        this.folders.set(watch, folder);
        return true;
      }
      if (!linkStat(path)?.isDirectory() || (!this.tracked.has(folder) && !readFolder(path))) return false;
    }
    throw new Unwatchable(`the system refused a watch on ${path}`);
  }
}
