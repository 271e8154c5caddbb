// Linux queues an event before the call that caused it returns. Reading the queue empty is therefore an exact barrier,
// with no marker file, no thread and no wake-up between prompts.
import { nodeFs } from "../../../system/file-calls.ts";
import { libc } from "../../../system/libc.ts";
import { KIB } from "../../../system/limits.ts";

const [MODIFY, ATTRIB, CLOSE_WRITE, MOVED, CREATE, DELETE] = [0x2, 0x4, 0x8, 0xc0, 0x100, 0x200];
const [DELETE_SELF, MOVE_SELF, ONLY_FOLDER, DONT_FOLLOW, EXCLUDE_UNLINKED] = [0x400, 0x800, 1 << 24, 1 << 25, 1 << 26];
export const EVENT = { unmounted: 0x2000, overflowed: 0x4000, watchEnded: 0x8000, isFolder: 0x4000_0000 } as const;

const CHANGES = MODIFY | ATTRIB | CLOSE_WRITE | MOVED | CREATE | DELETE | DELETE_SELF | MOVE_SELF;
const NON_BLOCKING_CLOSE_ON_EXEC = 0o4000 | 0o2000000;
const HEADER = 16;

const calls = libc({
  inotify_init1: { args: ["i32"], returns: "i32" },
  inotify_add_watch: { args: ["i32", "ptr", "u32"], returns: "i32" },
  inotify_rm_watch: { args: ["i32", "i32"], returns: "i32" },
  read: { args: ["i32", "ptr", "usize"], returns: "i32" },
});
const buffer = Buffer.alloc(16 * KIB);

export interface InotifyEvent {
  watch: number;
  mask: number;
  /** Empty for the watched folder itself. */
  name: string;
}

export class Inotify {
  private constructor(private descriptor: number) {}

  /** Nothing when the system has no instance to give. */
  static open(): Inotify | undefined {
    const descriptor = calls?.inotify_init1(NON_BLOCKING_CLOSE_ON_EXEC) ?? -1;
    return descriptor < 0 ? undefined : new Inotify(descriptor);
  }

  /** Nothing when it fails. A folder already watched keeps its number. */
  add(folder: string): number | undefined {
    const mask = CHANGES | ONLY_FOLDER | DONT_FOLLOW | EXCLUDE_UNLINKED;
    const watch = calls?.inotify_add_watch(this.descriptor, Buffer.from(`${folder}\0`), mask) ?? -1;
    return watch < 0 ? undefined : watch;
  }

  remove(watch: number): void {
    calls?.inotify_rm_watch(this.descriptor, watch);
  }

  *drain(): Generator<InotifyEvent> {
    for (let length = this.fill(); length > 0; length = this.fill()) {
      for (let at = 0; at < length; at += HEADER + buffer.readUInt32LE(at + 12)) {
        const start = at + HEADER;
        const name = buffer.readUInt32LE(at + 12) ? buffer.toString("utf8", start, buffer.indexOf(0, start)) : "";
        yield { watch: buffer.readInt32LE(at), mask: buffer.readUInt32LE(at + 4), name };
      }
    }
  }

  /** Off the main thread, since the kernel takes its time over many watches. */
  close(): void {
    if (this.descriptor >= 0) nodeFs().close(this.descriptor, () => {});
    this.descriptor = -1;
  }

  private fill(): number {
    return calls?.read(this.descriptor, buffer, buffer.length) ?? -1;
  }
}
