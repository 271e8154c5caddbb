// Linux queues an event before the call that caused it returns. So once the queue has been read to its end, every
// earlier change has been seen, with no need for a marker file or a thread.
import { nodeFs } from "../../../system/files/file-calls.ts";
import { pathBytes } from "../../../system/files/path-bytes.ts";
import { calls as files } from "../../../system/files/platform-calls.ts";
import { libc } from "../../../system/libc.ts";
import { KIB } from "../../../system/limits.ts";
import { type ChangeListener, Unwatchable, type WatchBackend } from "./backend.ts";
import { WatchQuota } from "./quota.ts";
import { TreeMounts } from "./tree-mounts.ts";

const [MODIFY, ATTRIB, CLOSE_WRITE, MOVED, CREATE, DELETE] = [0x2, 0x4, 0x8, 0xc0, 0x100, 0x200];
const [DELETE_SELF, MOVE_SELF, ONLY_FOLDER, DONT_FOLLOW, EXCLUDE_UNLINKED] = [0x400, 0x800, 1 << 24, 1 << 25, 1 << 26];
const [UNMOUNTED, OVERFLOWED, WATCH_ENDED, IS_FOLDER] = [0x2000, 0x4000, 0x8000, 0x4000_0000];
const CHANGES = MODIFY | ATTRIB | CLOSE_WRITE | MOVED | CREATE | DELETE | DELETE_SELF | MOVE_SELF;

const [NON_BLOCKING, ASYNC, CLOSE_ON_EXEC] = [0o4000, 0o20000, 0o2000000];
const [SET_FLAGS, SET_OWNER] = [4, 8];
const HEADER = 16;
/** The size of an event with the longest name that any file system allows. */
const LONGEST_EVENT = HEADER + KIB;

const calls = libc({
  inotify_init1: { args: ["i32"], returns: "i32" },
  inotify_add_watch: { args: ["i32", "ptr", "u32"], returns: "i32" },
  inotify_rm_watch: { args: ["i32", "i32"], returns: "i32" },
  fcntl: { args: ["i32", "i32", "i32"], returns: "i32" },
  read: { args: ["i32", "ptr", "usize"], returns: "i32" },
});
const buffer = Buffer.alloc(16 * KIB);

/** A watch backend with one inotify watch for each folder. */
export class Inotify implements WatchBackend {
  private readonly folders = new Map<number, string>();
  private readonly watches = new Map<string, number>();
  private readonly quota = new WatchQuota();
  private readonly prefix: Buffer;
  private readonly mounts: TreeMounts;
  private descriptor: number;

  constructor(private readonly top: string) {
    this.mounts = new TreeMounts(top);
    this.prefix = pathBytes(`${top}/`);
    this.descriptor = calls && this.quota.reserve(1) ? calls.inotify_init1(NON_BLOCKING | CLOSE_ON_EXEC) : -1;
    if (this.descriptor >= 0) return;
    this.quota.release();
    this.mounts.close();
    throw new Unwatchable("the system has no inotify instance to give");
  }

  add(folder: string): boolean {
    if (!this.quota.reserve(this.folders.size + 1)) throw new Unwatchable("our share of the watches is used up");
    const path = Buffer.concat([this.prefix, Buffer.from(`${folder}\0`)]);
    const mask = CHANGES | ONLY_FOLDER | DONT_FOLLOW | EXCLUDE_UNLINKED;
    const watch = calls?.inotify_add_watch(this.descriptor, path, mask) ?? -1;
    if (watch < 0) return false;
    if (this.isAlsoAt(folder, this.folders.get(watch))) throw new Unwatchable(`${folder} is mounted twice in it`);
    this.folders.set(watch, folder);
    this.watches.set(folder, watch);
    return true;
  }

  remove(folder: string): void {
    const watch = this.watches.get(folder);
    this.watches.delete(folder);
    // A folder that has moved keeps its watch, which may by now stand for the new name.
    if (watch === undefined || this.folders.get(watch) !== folder) return;
    calls?.inotify_rm_watch(this.descriptor, watch);
    this.folders.delete(watch);
  }

  drain(listener: ChangeListener): boolean {
    if (!this.mounts.drain(listener)) return false;
    // The first read is small, since a listener may only want to know whether anything has changed.
    for (let room = LONGEST_EVENT; !listener.hasEnough(); room = buffer.length) {
      const length = calls?.read(this.descriptor, buffer, room) ?? -1;
      if (length <= 0) break;
      for (let at = 0; at < length; at += HEADER + buffer.readUInt32LE(at + 12)) {
        const [watch, mask, start] = [buffer.readInt32LE(at), buffer.readUInt32LE(at + 4), at + HEADER];
        const name = buffer.readUInt32LE(at + 12) ? buffer.toString("utf8", start, buffer.indexOf(0, start)) : "";
        const folder = this.folders.get(watch);
        if (mask & (OVERFLOWED | UNMOUNTED) || (folder === "" && !name)) return false;
        if (mask & WATCH_ENDED) this.folders.delete(watch);
        // An event without a name is about the folder itself, and its parent's watch reports that too.
        if (folder !== undefined && name) listener.note(folder, name, Boolean(mask & IS_FOLDER));
      }
    }
    return true;
  }

  signalChanges(isOn: boolean): void {
    calls?.fcntl(this.descriptor, SET_OWNER, process.pid);
    calls?.fcntl(this.descriptor, SET_FLAGS, NON_BLOCKING | (isOn ? ASYNC : 0));
  }

  /** Closes the instance off the main thread, since the kernel is slow to remove many watches. */
  close(): void {
    if (this.descriptor >= 0) nodeFs().close(this.descriptor, () => this.quota.release());
    this.descriptor = -1;
    this.mounts.close();
  }

  /** Whether a mount shows a folder at another path too. The two would share one watch, which can name only one. */
  private isAlsoAt(folder: string, other: string | undefined): boolean {
    if (!this.mounts.hasAny || other === undefined || other === folder) return false;
    const [first, second] = [folder, other].map((path) => files.linkStat(`${this.top}/${path}`));
    return first?.dev === second?.dev && first?.ino === second?.ino;
  }
}
