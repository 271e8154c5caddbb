// Without inotify, changes are found by a sweep: a look at the stamp of every watched folder and tracked file. macOS's
// FSEvents are no substitute: they can arrive after any marker, and Bun does not say when some were dropped.
import { isSameIdentity, nodeFs, orNothing } from "../../../../system/files/file-calls.ts";
import type { Dirent, Stats } from "../../../../system/files/files.ts";
import { hasSettled } from "../../../../system/files/inputs.ts";
import { decodePath, forNode } from "../../../../system/files/path-bytes.ts";
import { calls } from "../../../../system/files/platform-calls.ts";
import { isGarbled } from "../../fields.ts";
import { childOf, nameOf, parentOf, RULE_FILES } from "../../tree-paths.ts";
import type { ChangeListener, WatchBackend } from "../backend.ts";
import { type Block, StampTable } from "./stamp-table.ts";
import { SweepThreads } from "./threads.ts";

/** The most stamps that a resident sweeps on its own thread, while the shell waits. They take about a millisecond. */
const MOST_AT_ONCE = 1000;
/** The name under which a folder's block holds the folder's own stamp. */
const ITSELF = ".";

type Kind = "folder" | "file" | "other";
type Listing = [name: string, kind: Kind][];

interface Folder {
  /** Its path from the top of the work tree. */
  name: string;
  /** Its metadata when it was last listed. */
  found: Stats;
  /** Whether that metadata was old enough then for any later change to show in it. */
  wasSettled: boolean;
  /** When that metadata was last found to have changed, by `performance.now()`. */
  changedAt: number;
  /** A digest of its last listing. A checkout or an editor mostly replaces files, which leaves that as it was. */
  digest?: number | bigint;
  /** The stamps of the folder, and of the tracked files and rule files in it. */
  block: Block;
  /** The rest of its entries, which matter only when they come or go. */
  unstamped: Map<string, Kind>;
}

function kindOf(entry: Omit<Dirent, "name"> | undefined): Kind {
  if (entry?.isDirectory()) return "folder";
  return entry?.isFile() || entry?.isSymbolicLink() ? "file" : "other";
}

/** The kind of each entry in a folder, by a name that leads to it even if it is not UTF-8. */
function list(path: string): Listing | undefined {
  const entries = calls.list(path);
  if (!entries?.some(({ name }) => isGarbled(name))) return entries?.map((entry) => [entry.name, kindOf(entry)]);
  const names = orNothing(() => nodeFs().readdirSync(forNode(path), "buffer"))?.map((name) =>
    decodePath(Buffer.from(name)),
  );
  return names?.map((name) => [name, kindOf(calls.linkStat(`${path}/${name}`))]);
}

function digestOf(listing: Listing): number | bigint {
  return Bun.hash(JSON.stringify(listing));
}

/** A watch backend that finds changes by sweeping. A folder is listed again only when its own stamp has changed. */
export class Sweeper implements WatchBackend {
  private readonly folders = new Map<string, Folder>();
  private readonly table = new StampTable();
  private readonly threads = new SweepThreads();
  /** The names whose stamps were found to differ, until `drain` reports them. */
  private readonly differences = new Map<Folder, Set<string>>();
  private isSweeping = false;

  /** With `mayBlock`, a small tree is swept on this thread, which lets a prompt with no change be a single reply. */
  constructor(
    private readonly top: string,
    private readonly isTracked: (path: string) => boolean,
    private readonly mayBlock: boolean,
  ) {}

  add(name: string): boolean {
    const path = this.absolute(name);
    const found = calls.linkStat(path);
    if (!found?.isDirectory()) return false;
    // The folder's stamp is taken before the listing, so that a new entry shows in one or the other.
    const block = this.table.add(path, [ITSELF]);
    const folder: Folder = { name, found, wasSettled: hasSettled(found), changedAt: 0, block, unstamped: new Map() };
    this.folders.set(name, folder);
    const listing = this.table.memory.restamp(block.start).length > 0 ? list(path) : undefined;
    if (!listing) {
      this.remove(name);
      return false;
    }
    folder.digest = digestOf(listing);
    this.sort(folder, listing);
    if (!this.sweepsAtOnce) this.threads.prepare(this.table.size);
    return true;
  }

  remove(name: string): void {
    const folder = this.folders.get(name);
    if (!folder) return;
    this.table.remove(folder.block);
    this.differences.delete(folder);
    this.folders.delete(name);
  }

  follow(folders: Iterable<string>): void {
    for (const name of new Set(folders)) {
      const folder = this.folders.get(name);
      if (folder?.unstamped.entries().some(([entry, kind]) => this.needsStamp(folder, entry, kind)))
        this.sort(folder, this.kindsIn(folder));
    }
  }

  pollAtOnce(): boolean {
    if (!this.sweepsAtOnce || this.isSweeping) return false;
    for (const folder of this.folders.values())
      this.noteDifferences(folder, this.table.memory.restamp(folder.block.start));
    return true;
  }

  async poll(): Promise<void> {
    if (this.pollAtOnce()) return;
    const folders = [...this.folders.values()];
    const starts = Int32Array.from(folders, ({ block }) => block.start);
    this.threads.prepare(this.table.size);
    this.isSweeping = true;
    for (const [position, names] of await this.threads.sweep(this.table.memory.shared, starts))
      this.noteDifferences(folders[position] as Folder, names);
    this.isSweeping = false;
  }

  drain(listener: ChangeListener): boolean {
    for (const [folder, names] of this.differences) {
      if (listener.hasEnough() || this.isSweeping) break;
      this.differences.delete(folder);
      if (names.delete(ITSELF) && !this.compare(folder, listener)) {
        if (folder.name === "") return false;
        listener.note(parentOf(folder.name), nameOf(folder.name), true);
      } else for (const name of names) listener.note(folder.name, name, false);
    }
    return true;
  }

  changedSince(time: number, isWanted: (folder: string) => boolean): string[] {
    const hasChanged = (folder: Folder): boolean =>
      this.hasNewStamp(folder, time) ||
      (!folder.wasSettled && digestOf(list(this.absolute(folder.name)) ?? []) !== folder.digest);
    return [...this.folders.values().filter((folder) => isWanted(folder.name) && hasChanged(folder))].map(
      ({ name }) => name,
    );
  }

  mayHaveChangedSince(time: number, name: string): boolean {
    const folder = this.folders.get(name);
    if (!folder || (folder.wasSettled && !this.hasNewStamp(folder, time))) return false;
    // The next drain lists it again, or the answer would stay the same until the next sweep.
    this.noteDifferences(folder, [ITSELF]);
    return true;
  }

  close(): void {
    this.threads.close();
    this.folders.clear();
  }

  private get sweepsAtOnce(): boolean {
    return this.mayBlock && this.table.size <= MOST_AT_ONCE;
  }

  private absolute(name: string): string {
    return name ? `${this.top}/${name}` : this.top;
  }

  private hasNewStamp({ name, found, changedAt }: Folder, since: number): boolean {
    return changedAt > since || !isSameIdentity(calls.linkStat(this.absolute(name)), found);
  }

  private noteDifferences(folder: Folder, names: readonly string[]): void {
    if (names.length > 0) this.differences.set(folder, new Set([...(this.differences.get(folder) ?? []), ...names]));
  }

  private kindsIn({ block, unstamped }: Folder): Map<string, Kind> {
    const kinds = new Map(unstamped);
    for (const name of this.table.namesIn(block)) if (name !== ITSELF) kinds.set(name, "file");
    return kinds;
  }

  private needsStamp({ name }: Folder, entry: string, kind: Kind): boolean {
    return kind === "file" && (RULE_FILES.includes(entry) || isGarbled(entry) || this.isTracked(childOf(name, entry)));
  }

  /**
   * Reports the entries that a folder gained or lost. Returns false if it was replaced, or its owner or mode changed.
   */
  private compare(folder: Folder, listener: ChangeListener): boolean {
    const [path, now] = [this.absolute(folder.name), Date.now()];
    const found = calls.linkStat(path);
    const isSame = (["dev", "ino", "mode", "uid", "gid"] as const).every((key) => found?.[key] === folder.found[key]);
    const listing = isSame ? list(path) : undefined;
    if (!found || !listing) return false;
    if (!isSameIdentity(found, folder.found)) folder.changedAt = performance.now();
    [folder.found, folder.wasSettled] = [found, hasSettled(found, now)];
    // A subfolder that was away just when the listener looked for it is in both listings, and yet is not watched.
    for (const [entry, kind] of listing)
      if (kind === "folder" && !listener.knowsFolder(childOf(folder.name, entry)))
        listener.note(folder.name, entry, true);
    const digest = digestOf(listing);
    if (digest === folder.digest) return true;
    folder.digest = digest;
    const [before, kinds] = [this.kindsIn(folder), new Map(listing)];
    const moved = [...new Set([...before.keys(), ...kinds.keys()])].filter(
      (entry) => before.get(entry) !== kinds.get(entry),
    );
    for (const entry of moved)
      listener.note(folder.name, entry, before.get(entry) === "folder" || kinds.get(entry) === "folder");
    if (moved.length > 0) this.sort(folder, kinds, (entry) => folder.unstamped.get(entry) !== "file");
    return true;
  }

  /** Sorts a folder's entries into those with a stamp and the rest. `isOpen` says which may need their first stamp. */
  private sort(folder: Folder, kinds: Iterable<[string, Kind]>, isOpen: (entry: string) => boolean = () => true): void {
    const previous = folder.block;
    const stamped = new Set(this.table.namesIn(previous));
    const [names, unstamped] = [[ITSELF], new Map<string, Kind>()];
    for (const [entry, kind] of kinds) {
      const isStamped = stamped.has(entry) ? kind === "file" : isOpen(entry) && this.needsStamp(folder, entry, kind);
      if (isStamped) names.push(entry);
      else unstamped.set(entry, kind);
    }
    folder.unstamped = unstamped;
    const hasNew = names.some((name) => !stamped.has(name));
    if (!hasNew && names.length === stamped.size) return;
    folder.block = this.table.add(this.absolute(folder.name), names, previous);
    this.table.remove(previous);
    // The files that get their first stamp are about to be judged, so only a change to the others is news.
    if (hasNew)
      this.noteDifferences(
        folder,
        this.table.memory.restamp(folder.block.start).filter((name) => stamped.has(name)),
      );
  }
}
