// The `FileCalls`, straight from the C library. Their structures and flags are alike on x64 and arm64.

import { libc } from "../libc.ts";
import { type Dirent, type FileCalls, type Identity, PORTABLE_CALLS, type Stats } from "./file-calls.ts";
import { decodePath, pathBytes } from "./path-bytes.ts";

const AT_FDCWD = -100;
const AT_SYMLINK_NOFOLLOW = 0x100;
const AT_NO_AUTOMOUNT = 0x800;
const AT_EMPTY_PATH = 0x1000;
const STATX_BASIC_STATS = 0x7ff;
const W_OK = 2;
/** O_RDONLY, O_NOCTTY, O_NONBLOCK and O_CLOEXEC. */
const OPEN_FLAGS = 0x80900;
const PATH_MAX = 4096;
/** The numbers of two system calls that musl and older versions of glibc have no function for. */
export const [SYS_STATX, SYS_GETDENTS64]: [number, number] = process.arch === "arm64" ? [291, 61] : [332, 217];

/** A file's type: the top bits of its mode, which a directory entry holds too. */
class FileType {
  // Fields that are only declared cost nothing until they are set, and every Enter makes dozens of these objects.
  declare protected type: number;
  isCharacterDevice(): boolean {
    return this.type === 2;
  }
  isDirectory(): boolean {
    return this.type === 4;
  }
  isFile(): boolean {
    return this.type === 8;
  }
  isSymbolicLink(): boolean {
    return this.type === 10;
  }
}

class Entry extends FileType implements Dirent {
  declare readonly name: string;

  constructor(name: string, type: number) {
    super();
    this.name = name;
    this.type = type;
  }
}

/** A `struct statx` as 32-bit words. */
type Words = Record<4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 24 | 25 | 26 | 28 | 29 | 30 | 34 | 35, number>;

class Statx extends FileType implements Stats {
  declare readonly nlink: number;
  declare readonly uid: number;
  declare readonly gid: number;
  declare readonly mode: number;
  declare readonly ino: number;
  declare readonly size: number;
  declare readonly ctimeMs: number;
  declare readonly mtimeMs: number;
  declare readonly dev: number;

  constructor(words: Uint32Array) {
    const word = words as unknown as Words;
    super();
    this.type = (word[7] & 0xffff) >> 12;
    this.nlink = word[4];
    this.uid = word[5];
    this.gid = word[6];
    this.mode = word[7] & 0xffff;
    this.ino = word[8] + word[9] * 2 ** 32;
    this.size = word[10] + word[11] * 2 ** 32;
    this.ctimeMs = (word[24] + (word[25] | 0) * 2 ** 32) * 1000 + word[26] / 1e6;
    this.mtimeMs = (word[28] + (word[29] | 0) * 2 ** 32) * 1000 + word[30] / 1e6;
    this.dev = word[34] * 2 ** 32 + word[35];
  }
}

function hasIdentity(words: Uint32Array, seen: Identity): boolean {
  const word = words as unknown as Words;
  return (
    seen.ctimeMs === (word[24] + (word[25] | 0) * 2 ** 32) * 1000 + word[26] / 1e6 &&
    seen.mtimeMs === (word[28] + (word[29] | 0) * 2 ** 32) * 1000 + word[30] / 1e6 &&
    seen.ino === word[8] + word[9] * 2 ** 32 &&
    seen.size === word[10] + word[11] * 2 ** 32 &&
    seen.dev === word[34] * 2 ** 32 + word[35]
  );
}

/** The file calls for Linux, or undefined where the C library cannot be opened or the kernel refuses `statx`. */
export function linuxCalls(): FileCalls | undefined {
  const c = libc({
    syscall: { args: ["i32", "i32", "ptr", "i32", "u32", "ptr"], returns: "i32" },
    realpath: { args: ["ptr", "ptr"], returns: "ptr" },
    access: { args: ["ptr", "i32"], returns: "i32" },
    open: { args: ["ptr", "i32"], returns: "i32" },
    read: { args: ["i32", "ptr", "u64"], returns: "i32" },
    write: { args: ["i32", "ptr", "u64"], returns: "i32" },
    close: { args: ["i32"], returns: "i32" },
  });
  if (!c) return undefined;
  const words = new Uint32Array(64);
  const name = Buffer.allocUnsafeSlow(PATH_MAX + 8);
  const scratch = Buffer.allocUnsafeSlow(2 * PATH_MAX);
  const orNone = (result: number): number | undefined => (result < 0 ? undefined : result);

  /**
   * A path as a C string. One that C would cut short, at a NUL or at the end of the buffer, becomes empty and so names
   * nothing.
   */
  const toCString = (path: string): Buffer => {
    const length = path.isWellFormed() ? name.write(path) : pathBytes(path).copy(name);
    name[length >= PATH_MAX || path.includes("\0") ? 0 : length] = 0;
    return name;
  };

  const statx = (at: number, path: string, flags: number): Stats | undefined =>
    c.syscall(SYS_STATX, at, toCString(path), flags | AT_NO_AUTOMOUNT, STATX_BASIC_STATS, words) === 0
      ? new Statx(words)
      : undefined;

  const identityTest: FileCalls["identityTest"] = (call, path, seen) => {
    const bytes = new Uint8Array(toCString(path).subarray(0, name.indexOf(0) + 1));
    const flags = AT_NO_AUTOMOUNT | (call === "linkStat" ? AT_SYMLINK_NOFOLLOW : 0);
    const { syscall } = c;
    if (!seen) return () => syscall(SYS_STATX, AT_FDCWD, bytes, flags, STATX_BASIC_STATS, words) !== 0;
    return () => syscall(SYS_STATX, AT_FDCWD, bytes, flags, STATX_BASIC_STATS, words) === 0 && hasIdentity(words, seen);
  };

  const list = (path: string): Dirent[] | undefined => {
    // Through "/.", so that nothing but a folder is ever opened.
    const descriptor = path ? c.open(toCString(`${path}/.`), OPEN_FLAGS) : -1;
    if (descriptor < 0) return undefined;
    const entries: Dirent[] = [];
    let length = 0;
    let typed = true;
    do {
      length = c.syscall(SYS_GETDENTS64, descriptor, scratch, scratch.length, 0, null);
      // A `struct linux_dirent64` has its size at byte 16, its type at 18 and its name from 19.
      for (let at = 0; at < length; at += (scratch[at + 16] ?? 0) + (scratch[at + 17] ?? 0) * 256) {
        const entry = scratch.toString("utf8", at + 19, scratch.indexOf(0, at + 19));
        typed &&= scratch[at + 18] !== 0;
        if (entry !== "." && entry !== "..") entries.push(new Entry(entry, scratch[at + 18] ?? 0));
      }
    } while (length > 0);
    c.close(descriptor);
    // Some file systems give no types.
    return length === 0 && typed ? entries : PORTABLE_CALLS.list(path);
  };

  if (!statx(AT_FDCWD, "/", 0)) return undefined;
  return {
    stat: (path) => statx(AT_FDCWD, path, 0),
    linkStat: (path) => statx(AT_FDCWD, path, AT_SYMLINK_NOFOLLOW),
    identityTest,
    descriptorStat: (descriptor) => statx(descriptor, "", AT_EMPTY_PATH),
    realPath: (path) => (c.realpath(toCString(path), scratch) ? decodePath(scratch, 0, scratch.indexOf(0)) : undefined),
    isWritable: (path) => c.access(toCString(path), W_OK) === 0,
    list,
    open: (path) => orNone(c.open(toCString(path), OPEN_FLAGS)),
    read: (descriptor, into) => orNone(c.read(descriptor, into, into.length)),
    write: (descriptor, bytes) => orNone(c.write(descriptor, bytes, bytes.length)),
    close: (descriptor) => void c.close(descriptor),
  };
}
