import type { Context } from "../../../context/context.ts";
import type { Dirent } from "../../../system/files/files.ts";
import { forNode } from "../../../system/files/path-bytes.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { KIB } from "../../../system/limits.ts";
import { isGarbled } from "../fields.ts";
import { findIgnored } from "../ignored.ts";
import type { Basis } from "../ledger/basis.ts";
import { Doubts } from "../ledger/doubts.ts";
import { forEachPaced } from "../pace.ts";
import { childOf, isUnder, nameOf, outermost, parentOf } from "../tree-paths.ts";
import { Layout } from "./layout.ts";
import type { Observer } from "./observer.ts";
import { type ChangeSource, Unwatchable } from "./source.ts";

const LARGE_FOLDER = 128 * KIB;
/** How many new folders are found ahead of the walk, so that one question to git covers them. */
const LOOK_AHEAD = 32;

export interface WatchSettings {
  /** `isTracked` answers for the index as it then is. */
  openSource(isTracked: (path: string) => boolean): ChangeSource;
  mostFolders: number;
  listsUntracked(basis: Basis): boolean;
}

/** Watches the folders of a work tree that git does not ignore, and collects the paths that changed. */
export class Watcher implements Observer {
  doubts = new Doubts();
  isLost = false;
  /** Folders left unwatched, since git does not look in them. */
  readonly unlisted = new Set<string>();

  /** The watched folders, each with the folders in it that are watched or unlisted. */
  private readonly folders = new Map<string, string[]>();
  /** Those of both kinds that have been seen untracked. Only for them do the ignore rules decide on a watch. */
  private readonly untrackedFolders = new Set<string>();
  /** Folders that came, went or moved since they were last walked. */
  private unwalked = new Set<string>([""]);
  private layout: Layout | undefined;
  private readonly source: ChangeSource;

  constructor(
    private readonly top: string,
    private readonly settings: WatchSettings,
  ) {
    this.source = settings.openSource((path) => this.layout?.tracksFile(path) ?? true);
  }

  isQuiet(): boolean {
    this.drain(() => !this.doubts.isEmpty);
    return this.doubts.isEmpty && !this.isLost;
  }

  /** The barrier: afterwards, every change made before the call is accounted for. */
  drain(hasEnough: () => boolean = () => false): void {
    this.isLost ||= !this.source.drain({
      note: (folder, name, isFolder) => this.note(folder, name, isFolder),
      hasEnough,
    });
  }

  doubtUnsteady(tops: ReadonlySet<string>, since: number): void {
    if (tops.size === 0) return;
    const isSearched = (folder: string): boolean => isUnder(folder, tops) && nameOf(folder) !== ".git";
    for (const folder of this.source.changedSince?.(since, isSearched) ?? []) this.doubts.add(folder, true);
  }

  signalChanges(isOn: boolean): void {
    this.source.signalChanges?.(isOn);
  }

  async collect(context: Context, basis: Basis): Promise<Doubts> {
    const isShifted = this.layout?.basis !== basis;
    const layout = await Layout.of(context, basis, this.layout);
    this.layout = layout;
    this.drain();
    if (this.isLost) throw new Error("changes were lost");
    // What changes from here on is for the next round.
    const { doubts, unwalked } = this;
    [this.doubts, this.unwalked] = [new Doubts(), new Set()];
    if (isShifted) {
      this.source.follow?.(doubts.paths.keys());
      // A new config or a new submodule can make any file a tracked one.
      if (this.source.follow && doubts.isTotal) unwalked.add("");
      for (const [path, isFolder] of doubts.paths) if (isFolder && this.folders.has(path)) this.noteIfUntracked(path);
      for (const folder of this.unlisted) if (layout.tracksFolder(folder)) unwalked.add(folder);
    }
    for (const folder of await this.findReruled(context, layout, doubts.ruled)) unwalked.add(folder);
    const tops = outermost(unwalked);
    // A folder that gains a watch went unseen until then.
    for (const folder of tops) if (nameOf(folder) !== ".git") doubts.add(folder, true);
    await this.rewatch(context, layout, tops);
    return doubts;
  }

  close(): void {
    this.isLost = true;
    this.source.close();
  }

  private absolute(path: string): string {
    return path ? `${this.top}/${path}` : this.top;
  }

  private note(folder: string, name: string, isFolder: boolean): void {
    const path = childOf(folder, name);
    // The top's own is found afresh at each prompt. Any other, and what it holds, makes its folder a repository or not.
    if (path === ".git") return;
    if (nameOf(folder) === ".git") {
      if (["HEAD", "objects", "refs"].includes(name)) this.doubts.add(parentOf(folder), true);
      return;
    }
    if (name === ".git") this.doubts.add(folder, true);
    else this.doubts.addChange(path, isFolder);
    if (isFolder) this.unwalked.add(path);
  }

  /** Those of the untracked folders that git does not look in. */
  private async findUnlisted(context: Context, { basis }: Layout, folders: readonly string[]): Promise<Set<string>> {
    // A submodule's own config may list untracked files where the top's does not.
    const mayList = this.settings.listsUntracked(basis) || basis.survey.modules.length > 1;
    return mayList ? findIgnored(context, basis.survey, folders) : new Set(folders);
  }

  /** The folders that new rules ignore, or no longer ignore. */
  private async findReruled(context: Context, layout: Layout, ruled: ReadonlySet<string>): Promise<string[]> {
    if (ruled.size === 0) return [];
    const untracked: string[] = [];
    await forEachPaced(context, [...this.untrackedFolders], (folder) => {
      if (isUnder(folder, ruled) && !layout.tracksFolder(folder)) untracked.push(folder);
    });
    const present = untracked.filter((folder) => this.isRealFolder(folder));
    const unlisted = await this.findUnlisted(context, layout, present);
    return present.filter((folder) => unlisted.has(folder) !== this.unlisted.has(folder));
  }

  /** Git refuses a question about a path beyond a symbolic link. */
  private isRealFolder(folder: string): boolean {
    const path = this.absolute(folder);
    return !!calls.linkStat(path)?.isDirectory() && calls.realPath(path) === path;
  }

  private async rewatch(context: Context, layout: Layout, tops: readonly string[]): Promise<void> {
    for (const folder of tops) this.forget(folder);
    const verdicts = new Map<string, boolean>();
    const isEntered = (folder: string): boolean =>
      nameOf(folder) === ".git" || layout.tracksFolder(folder) || verdicts.get(folder) === false;
    let waiting = tops.filter(
      (folder) => folder === "" || (this.folders.has(parentOf(folder)) && this.isRealFolder(folder)),
    );
    while (waiting.length > 0) {
      const unsure = await this.walk(context, waiting, isEntered);
      const asked = this.withSomeBelow(unsure.filter((folder) => !verdicts.has(folder)));
      const unlisted = await this.findUnlisted(context, layout, asked);
      for (const folder of asked) verdicts.set(folder, unlisted.has(folder));
      for (const folder of unsure) if (verdicts.get(folder)) this.enrol(folder, "unlisted");
      waiting = unsure.filter((folder) => !verdicts.get(folder));
    }
    if (!this.folders.has("")) throw new Error(`${this.top} cannot be watched`);
  }

  private withSomeBelow(folders: readonly string[]): string[] {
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
    // Two links mean no folder inside; a file system that does not count them says one.
    if (!found || found.nlink === 2 || nameOf(folder) === ".git") return "none";
    return found.size < LARGE_FOLDER ? "few" : "many";
  }

  private foldersIn(folder: string, entries: readonly Dirent[] = []): string[] {
    const paths = entries.filter((entry) => entry.isDirectory()).map((entry) => childOf(folder, entry.name));
    return paths.filter((path) => path !== ".git");
  }

  /** Watches these folders and those below, as far as they are known to be entered. Gives the others that it met. */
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
      // Listed after the watch began, so that a new folder is seen by one or the other.
      const inner = this.watch(folder) ? this.mayHoldFolders(folder) : "none";
      if (inner !== "many") return descend(folder, inner === "few" ? calls.list(this.absolute(folder)) : []);
      const { readdir } = require<typeof import("node:fs/promises")>("node:fs/promises");
      return readdir(forNode(this.absolute(folder)), { withFileTypes: true }).then((entries) =>
        descend(folder, entries),
      );
    });
    return others;
  }

  /** False for a folder that is gone, or that git cannot read either. */
  private watch(folder: string): boolean {
    if (this.isLost) throw new Error("the watches were dropped");
    const { mostFolders } = this.settings;
    if (this.folders.size >= mostFolders) throw new Unwatchable(`it has over ${mostFolders} folders, the limit`);
    const path = this.absolute(folder);
    // The second try tells a real refusal from a folder that was being replaced.
    for (let tries = 0; tries < 2; tries++) {
      if (this.source.add(folder)) return this.enrol(folder, "watched");
      if (!calls.linkStat(path)?.isDirectory() || (!this.layout?.tracksFolder(folder) && !calls.list(path)))
        return false;
    }
    throw new Unwatchable(`the system refused a watch on ${path}`);
  }

  private enrol(folder: string, as: "watched" | "unlisted"): true {
    if (as === "watched") this.folders.set(folder, []);
    else this.unlisted.add(folder);
    if (folder) this.folders.get(parentOf(folder))?.push(folder);
    this.noteIfUntracked(folder);
    return true;
  }

  private noteIfUntracked(folder: string): void {
    if (nameOf(folder) !== ".git" && !this.layout?.tracksFolder(folder)) this.untrackedFolders.add(folder);
  }

  private forget(top: string): void {
    const siblings = this.folders.get(parentOf(top));
    if (siblings?.includes(top)) siblings.splice(siblings.indexOf(top), 1);
    const queue = [top];
    for (const folder of queue) {
      for (const inner of this.folders.get(folder) ?? []) queue.push(inner);
      if (this.folders.delete(folder)) this.source.remove(folder);
      this.unlisted.delete(folder);
      this.untrackedFolders.delete(folder);
    }
  }
}
