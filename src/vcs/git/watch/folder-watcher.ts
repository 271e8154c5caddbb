import type { Context } from "../../../context/context.ts";
import { type Dirent, isLargeFolder } from "../../../system/files/files.ts";
import { forNode } from "../../../system/files/path-bytes.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import type { Baseline } from "../cache/baseline.ts";
import { InvalidatedPaths, mostInvalidated } from "../cache/invalidated-paths.ts";
import { isGarbled } from "../fields.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { findIgnored } from "../ignored.ts";
import { forEachPaced } from "../pace.ts";
import { childOf, isUnder, nameOf, outermost, parentOf } from "../tree-paths.ts";
import { Unwatchable, type WatchBackend } from "./backend.ts";
import { TrackedPaths } from "./tracked-paths.ts";
import type { Watcher } from "./watcher.ts";

/** How many subfolders of new folders are listed ahead of the walk, so that one `git check-ignore` covers them. */
const LOOK_AHEAD = 32;

export interface WatchSettings {
  /** Opens the backend. `isTracked` answers by the index that is current when it is called. */
  openBackend(isTracked: (path: string) => boolean): WatchBackend;
  mostFolders: number;
  listsUntracked(baseline: Baseline): boolean;
}

/** Watches the folders of a work tree that git does not ignore, and collects the paths that changed. */
export class FolderWatcher implements Watcher {
  invalidated = new InvalidatedPaths();
  isLost = false;
  /** The folders that are not watched, since git does not search them. */
  readonly skippedFolders = new Set<string>();

  /** The watched folders, each with its watched or skipped subfolders. */
  private readonly folders = new Map<string, string[]>();
  /** The watched or skipped folders that have been seen untracked. Only for these do ignore rules decide on a watch. */
  private readonly untrackedFolders = new Set<string>();
  /** The folders that came, went or moved since they were last walked. */
  private unwalked = new Set<string>([""]);
  private tracked: TrackedPaths | undefined;
  private readonly backend: WatchBackend;

  constructor(
    private readonly top: string,
    private readonly settings: WatchSettings,
  ) {
    this.backend = settings.openBackend((path) => this.tracked?.tracksFile(path) ?? true);
  }

  isQuiet(): boolean {
    if (this.backend.pollAtOnce?.() === false) return false;
    this.drain(() => !this.invalidated.isEmpty);
    return this.invalidated.isEmpty && !this.isLost;
  }

  poll(): Promise<void> | undefined {
    return this.backend.poll?.();
  }

  /** Reads the changes that the backend knows of, unless `hasEnough` stops it. */
  drain(hasEnough: () => boolean = () => false): void {
    this.isLost ||= !this.backend.drain({
      note: (folder, name, isFolder) => this.note(folder, name, isFolder),
      knowsFolder: (path) =>
        this.folders.has(path) || this.skippedFolders.has(path) || nameOf(parentOf(path)) === ".git",
      hasEnough,
    });
  }

  invalidateRacedFolders(tops: ReadonlySet<string>, since: number): void {
    if (tops.size === 0) return;
    const isSearched = (folder: string): boolean => isUnder(folder, tops) && nameOf(folder) !== ".git";
    for (const folder of this.backend.changedSince?.(since, isSearched) ?? []) this.invalidated.add(folder, true);
  }

  invalidateRacedPaths(judged: InvalidatedPaths, since: number): void {
    const { backend } = this;
    if (!backend.mayHaveChangedSince) return;
    for (const [folder, paths] of Map.groupBy(judged.paths, ([path]) => this.watchedFolderAbove(path)))
      if (backend.mayHaveChangedSince(since, folder))
        for (const [path, isFolder] of paths) this.invalidated.add(path, isFolder);
  }

  signalChanges(isOn: boolean): void {
    this.backend.signalChanges?.(isOn);
  }

  async takeInvalidated(context: Context, baseline: Baseline): Promise<InvalidatedPaths> {
    const hasNewBaseline = this.tracked?.baseline !== baseline;
    const tracked = await TrackedPaths.of(context, baseline, this.tracked);
    this.tracked = tracked;
    this.drain();
    if (this.isLost) throw new FullScanNeeded("changes were lost");
    // What changes from here on goes into the next batch.
    const { invalidated, unwalked } = this;
    [this.invalidated, this.unwalked] = [new InvalidatedPaths(), new Set()];
    if (hasNewBaseline) {
      // A new config or a new submodule can make any file a tracked one.
      this.backend.follow?.(invalidated.needsFullScan ? this.folders.keys() : invalidated.paths.keys().map(parentOf));
      for (const [path, isFolder] of invalidated.paths)
        if (isFolder && this.folders.has(path)) this.noteIfUntracked(path);
      for (const folder of this.skippedFolders) if (tracked.tracksFolder(folder)) unwalked.add(folder);
    }
    for (const folder of await this.findIgnoreChanges(context, tracked, invalidated.gitignoreFolders))
      unwalked.add(folder);
    const tops = outermost(unwalked);
    // Changes in a folder went unseen until it was watched, so all of it is invalidated.
    for (const folder of tops) if (nameOf(folder) !== ".git") invalidated.add(folder, true);
    await this.rewatch(context, tracked, tops);
    return invalidated;
  }

  close(): void {
    this.isLost = true;
    this.backend.close();
  }

  private absolute(path: string): string {
    return path ? `${this.top}/${path}` : this.top;
  }

  private watchedFolderAbove(path: string): string {
    let folder = parentOf(path);
    while (folder !== "" && !this.folders.has(folder)) folder = parentOf(folder);
    return folder;
  }

  private note(folder: string, name: string, isFolder: boolean): void {
    // All of the tree will be walked and scanned again.
    if (this.unwalked.has("") && this.invalidated.needsFullScan) return;
    const path = childOf(folder, name);
    // The top `.git` is read afresh at each prompt. Any other `.git` decides whether its folder is a nested repository.
    if (path === ".git") return;
    if (nameOf(folder) === ".git") {
      if (["HEAD", "objects", "refs"].includes(name)) this.invalidated.add(parentOf(folder), true);
      return;
    }
    if (name === ".git") this.invalidated.add(folder, true);
    else this.invalidated.addChange(path, isFolder);
    if (isFolder) this.unwalked.add(path);
    if (this.tracked) this.keepWithin(mostInvalidated(this.tracked.baseline));
  }

  /** Past a limit, forgets which paths changed, so that memory does not grow with the changes between two prompts. */
  private keepWithin(most: number): void {
    const { invalidated, unwalked } = this;
    if (Math.max(unwalked.size, invalidated.gitignoreFolders.size) > most) {
      [this.invalidated, this.unwalked] = [new InvalidatedPaths(), new Set([""])];
    } else if (invalidated.paths.size > most) invalidated.paths.clear();
    else return;
    this.invalidated.needsFullScan = true;
  }

  /** Finds the untracked folders that git does not search: the ignored ones, or all if it lists no untracked files. */
  private async findSkipped(
    context: Context,
    { baseline }: TrackedPaths,
    folders: readonly string[],
  ): Promise<Set<string>> {
    // A submodule's own config may list untracked files where the top's does not.
    const mayList = this.settings.listsUntracked(baseline) || baseline.audit.modules.length > 1;
    return mayList ? findIgnored(context, baseline.audit, folders) : new Set(folders);
  }

  /** Finds the folders that changed rules now ignore, or no longer ignore. */
  private async findIgnoreChanges(
    context: Context,
    tracked: TrackedPaths,
    gitignoreFolders: ReadonlySet<string>,
  ): Promise<string[]> {
    if (gitignoreFolders.size === 0) return [];
    const untracked: string[] = [];
    await forEachPaced(context, [...this.untrackedFolders], (folder) => {
      if (isUnder(folder, gitignoreFolders) && !tracked.tracksFolder(folder)) untracked.push(folder);
    });
    const present = untracked.filter((folder) => this.isRealFolder(folder));
    const skippedFolders = await this.findSkipped(context, tracked, present);
    return present.filter((folder) => skippedFolders.has(folder) !== this.skippedFolders.has(folder));
  }

  /** Whether a path is a folder with no symbolic link on the way to it. `git check-ignore` refuses any other. */
  private isRealFolder(folder: string): boolean {
    const path = this.absolute(folder);
    return !!calls.linkStat(path)?.isDirectory() && calls.realPath(path) === path;
  }

  /** Sets the watches at and below `tops` afresh, asking git which of the untracked folders it ignores. */
  private async rewatch(context: Context, tracked: TrackedPaths, tops: readonly string[]): Promise<void> {
    for (const folder of tops) this.forget(folder);
    const isSkipped = new Map<string, boolean>();
    const isEntered = (folder: string): boolean =>
      nameOf(folder) === ".git" || tracked.tracksFolder(folder) || isSkipped.get(folder) === false;
    let waiting = tops.filter(
      (folder) => folder === "" || (this.folders.has(parentOf(folder)) && this.isRealFolder(folder)),
    );
    while (waiting.length > 0) {
      const unsure = await this.walk(context, waiting, isEntered);
      const asked = this.withSubfolders(unsure.filter((folder) => !isSkipped.has(folder)));
      const skippedFolders = await this.findSkipped(context, tracked, asked);
      for (const folder of asked) isSkipped.set(folder, skippedFolders.has(folder));
      for (const folder of unsure) if (isSkipped.get(folder)) this.register(folder, "skipped");
      waiting = unsure.filter((folder) => !isSkipped.get(folder));
    }
    if (!this.folders.has("")) throw new FullScanNeeded(`${this.top} cannot be watched`);
  }

  /** Returns the folders with some of their subfolders added, up to about `LOOK_AHEAD`. */
  private withSubfolders(folders: readonly string[]): string[] {
    const found = [...folders];
    for (const folder of found) {
      if (found.length >= LOOK_AHEAD) break;
      const inner = this.foldersIn(
        folder,
        this.mayHoldFolders(folder) === "few" ? calls.list(this.absolute(folder)) : [],
      );
      found.push(...inner.filter((path) => nameOf(path) !== ".git" && !isGarbled(path)).slice(0, LOOK_AHEAD));
    }
    return found;
  }

  private mayHoldFolders(folder: string): "none" | "few" | "many" {
    const found = calls.linkStat(this.absolute(folder));
    // A link count of two means no subfolders. File systems that do not count them report one.
    if (!found || found.nlink === 2 || nameOf(folder) === ".git") return "none";
    return isLargeFolder(found) ? "many" : "few";
  }

  private foldersIn(folder: string, entries: readonly Dirent[] = []): string[] {
    const paths = entries.filter((entry) => entry.isDirectory()).map((entry) => childOf(folder, entry.name));
    return paths.filter((path) => path !== ".git");
  }

  /** Watches `tops` and the folders below, as far as `isEntered` allows. Returns the folders at which it stopped. */
  private async walk(
    context: Context,
    tops: readonly string[],
    isEntered: (folder: string) => boolean,
  ): Promise<string[]> {
    const [queue, others] = [[...tops], [] as string[]];
    const descend = (folder: string, entries?: readonly Dirent[]): void => {
      for (const path of this.foldersIn(folder, entries)) queue.push(path);
    };
    await forEachPaced(context, queue, (folder) => {
      if (isGarbled(folder))
        throw new Unwatchable(`a folder in ${parentOf(folder) || "."} has a name that is not UTF-8`);
      if (!isEntered(folder)) return void others.push(folder);
      // The watch starts before the listing, so that a new subfolder shows in one or the other.
      const inner = this.watch(folder) ? this.mayHoldFolders(folder) : "none";
      if (inner !== "many") return descend(folder, inner === "few" ? calls.list(this.absolute(folder)) : []);
      const { readdir } = require<typeof import("node:fs/promises")>("node:fs/promises");
      return readdir(forNode(this.absolute(folder)), { withFileTypes: true }).then((entries) =>
        descend(folder, entries),
      );
    });
    return others;
  }

  /** Watches one folder. Returns false if it is gone, or if git cannot read it either. */
  private watch(folder: string): boolean {
    if (this.isLost) throw new FullScanNeeded("the watches were dropped");
    const { mostFolders } = this.settings;
    if (this.folders.size >= mostFolders) throw new Unwatchable(`it has over ${mostFolders} folders, the limit`);
    const path = this.absolute(folder);
    // The second try tells a real refusal from a folder that was being replaced.
    for (let tries = 0; tries < 2; tries++) {
      if (this.backend.add(folder)) return this.register(folder, "watched");
      if (!calls.linkStat(path)?.isDirectory() || (!this.tracked?.tracksFolder(folder) && !calls.list(path)))
        return false;
    }
    throw new Unwatchable(`the system refused a watch on ${path}`);
  }

  private register(folder: string, as: "watched" | "skipped"): true {
    if (as === "watched") this.folders.set(folder, []);
    else this.skippedFolders.add(folder);
    if (folder) this.folders.get(parentOf(folder))?.push(folder);
    this.noteIfUntracked(folder);
    return true;
  }

  private noteIfUntracked(folder: string): void {
    if (nameOf(folder) !== ".git" && !this.tracked?.tracksFolder(folder)) this.untrackedFolders.add(folder);
  }

  private forget(top: string): void {
    const siblings = this.folders.get(parentOf(top));
    if (siblings?.includes(top)) siblings.splice(siblings.indexOf(top), 1);
    const queue = [top];
    for (const folder of queue) {
      for (const inner of this.folders.get(folder) ?? []) queue.push(inner);
      if (this.folders.delete(folder)) this.backend.remove(folder);
      this.skippedFolders.delete(folder);
      this.untrackedFolders.delete(folder);
    }
  }
}
