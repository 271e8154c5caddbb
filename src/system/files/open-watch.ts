// Notices that some process has opened or run a file, which no timestamp shows. Only Linux tells.
import { libc } from "../libc.ts";
import { KIB } from "../limits.ts";

const IN_OPEN = 0x20;
const NONBLOCK_AND_CLOEXEC = 0o4000 | 0o2000000;

const calls =
  process.platform === "linux"
    ? libc({
        inotify_init1: { args: ["i32"], returns: "i32" },
        inotify_add_watch: { args: ["i32", "ptr", "u32"], returns: "i32" },
        read: { args: ["i32", "ptr", "usize"], returns: "i32" },
        close: { args: ["i32"], returns: "i32" },
      })
    : undefined;

export interface OpenWatch {
  /** Whether one of the files has been opened, or removed, since the last call or the start of the watch. */
  takeEvents: () => boolean;
  close: () => void;
}

/** Watches those of the files that we may read. Gives nothing if none can be watched. */
export function watchOpens(paths: readonly string[]): OpenWatch | undefined {
  const descriptor = calls?.inotify_init1(NONBLOCK_AND_CLOEXEC) ?? -1;
  if (!calls || descriptor < 0) return undefined;
  const close = (): void => void calls.close(descriptor);
  const watched = paths.filter((path) => calls.inotify_add_watch(descriptor, Buffer.from(`${path}\0`), IN_OPEN) >= 0);
  if (watched.length === 0) return void close();
  const events = Buffer.alloc(KIB);
  const takeEvents = (): boolean => {
    let found = false;
    while (calls.read(descriptor, events, events.length) > 0) found = true;
    return found;
  };
  return { takeEvents, close };
}
