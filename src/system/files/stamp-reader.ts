// Reads the stamps of many files in one folder. Going by the folder's descriptor spares the kernel a walk of each path,
// and paths that are C strings already spare us a conversion.
import { addressOf, libc } from "../libc.ts";
import { SYS_STATX } from "./linux-calls.ts";
import { decodePath } from "./path-bytes.ts";
import { calls } from "./platform-calls.ts";

const FIELDS = ["ctimeMs", "mtimeMs", "size", "ino", "dev", "mode"] as const;
/** How many numbers make a stamp. They are all 0 for a missing file. */
export const STAMP_LENGTH: number = FIELDS.length;
export const [CTIME, MTIME, SIZE, INO, DEV, MODE] = [0, 1, 2, 3, 4, 5];

/** Reads stamps as `lstat` would. Each path or name is the C string at an offset in `bytes`. */
export interface StampReader {
  enter(bytes: Buffer, path: number): void;
  /** Reads the stamp of a name in the folder that was entered. Returns false if there is no such file. */
  read(name: number, stamp: Float64Array): boolean;
  leave(): void;
}

export function portableReader(): StampReader {
  let [strings, folder]: [Buffer, string] = [Buffer.alloc(0), ""];
  const textAt = (start: number): string => decodePath(strings, start, strings.indexOf(0, start));
  return {
    enter: (bytes, path) => {
      strings = bytes;
      folder = textAt(path);
    },
    read: (name, stamp) => {
      const found = calls.linkStat(`${folder}/${textAt(name)}`);
      if (found) stamp.set(FIELDS.map((field) => found[field]));
      return found !== undefined;
    },
    leave: () => {},
  };
}

/** What the system's call fills in: a `struct statx` or a `struct stat`. */
const words = new Uint32Array(64);
const wordAt = (at: number): number => words[at] as number;
const longAt = (at: number): number => wordAt(at) + (wordAt(at + 1) | 0) * 2 ** 32;
const unsignedLongAt = (at: number): number => wordAt(at) + wordAt(at + 1) * 2 ** 32;
const timeAt = (at: number): number => longAt(at) * 1000 + wordAt(at + 2) / 1e6;

/** What differs between the systems' own calls. `name` is an address. */
interface SystemCalls {
  openFlags: number;
  read(folder: number, name: number, stamp: Float64Array): boolean;
}

function linux(): SystemCalls | undefined {
  const [O_PATH, O_CLOEXEC, AT_SYMLINK_NOFOLLOW, AT_NO_AUTOMOUNT, STATX_BASIC_STATS] = [
    1 << 21,
    1 << 19,
    0x100,
    0x800,
    0x7ff,
  ];
  const syscall = libc({ syscall: { args: ["i32", "i32", "ptr", "i32", "u32", "ptr"], returns: "i32" } })?.syscall;
  const read: SystemCalls["read"] = (folder, name, stamp) => {
    if (
      syscall?.(SYS_STATX, folder, name as never, AT_SYMLINK_NOFOLLOW | AT_NO_AUTOMOUNT, STATX_BASIC_STATS, words) !== 0
    )
      return false;
    stamp[CTIME] = timeAt(24);
    stamp[MTIME] = timeAt(28);
    stamp[SIZE] = longAt(10);
    stamp[INO] = unsignedLongAt(8);
    stamp[DEV] = wordAt(34) * 2 ** 32 + wordAt(35);
    stamp[MODE] = wordAt(7) & 0xffff;
    return true;
  };
  return { openFlags: O_PATH | O_CLOEXEC, read };
}

function darwin(): SystemCalls | undefined {
  const [O_DIRECTORY, O_CLOEXEC, AT_SYMLINK_NOFOLLOW] = [1 << 20, 1 << 24, 0x20];
  // On x64, the plain name is an older call, whose structure has 32-bit inode numbers.
  const symbol = process.arch === "x64" ? "fstatat$INODE64" : "fstatat";
  const fstatat = libc({ [symbol]: { args: ["i32", "ptr", "ptr", "i32"], returns: "i32" } })?.[symbol];
  const read: SystemCalls["read"] = (folder, name, stamp) => {
    if (fstatat?.(folder, name as never, words, AT_SYMLINK_NOFOLLOW) !== 0) return false;
    stamp[CTIME] = timeAt(16);
    stamp[MTIME] = timeAt(12);
    stamp[SIZE] = longAt(24);
    stamp[INO] = unsignedLongAt(2);
    stamp[DEV] = wordAt(0);
    stamp[MODE] = wordAt(1) & 0xffff;
    return true;
  };
  return { openFlags: O_DIRECTORY | O_CLOEXEC, read };
}

export function nativeReader(): StampReader | undefined {
  const system = process.platform === "darwin" ? darwin() : linux();
  const c = libc({ open: { args: ["ptr", "i32"], returns: "i32" }, close: { args: ["i32"], returns: "i32" } });
  if (!system || !c) return undefined;
  let [base, folder] = [0, -1];
  return {
    enter: (bytes, path) => {
      base = addressOf(bytes);
      folder = c.open((base + path) as never, system.openFlags);
    },
    read: (name, stamp) => folder >= 0 && system.read(folder, base + name, stamp),
    leave: () => void (folder >= 0 && c.close(folder)),
  };
}

function stampBy(reader: StampReader, folder: string, name: string): Float64Array | undefined {
  const [bytes, stamp] = [Buffer.from(`${folder}\0${name}\0`), new Float64Array(STAMP_LENGTH)];
  reader.enter(bytes, 0);
  const isFound = reader.read(bytes.indexOf(0) + 1, stamp);
  reader.leave();
  return isFound ? stamp : undefined;
}

/** Whether a reader gives what the portable calls do, for a file and for `/etc`, which on macOS is a symbolic link. */
export function agreesWithPortable(reader: StampReader): boolean {
  const portable = portableReader();
  const [file, expected] = [reader, portable].map((each) => stampBy(each, "/etc", "passwd"));
  const [link, expectedLink] = [reader, portable].map((each) => stampBy(each, "/", "etc")?.[MODE]);
  // Two ways to work out the milliseconds may round differently.
  return !!file?.every((value, at) => Math.abs(value - (expected?.[at] ?? 0)) < 0.001) && link === expectedLink;
}

/** The quickest reader that works here. The system's own calls are checked first, since no test has run them on a Mac. */
export function openStampReader(): StampReader {
  const native = nativeReader();
  return native && agreesWithPortable(native) ? native : portableReader();
}
