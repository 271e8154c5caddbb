// macOS has no /proc. These structures are alike on x64 and arm64.

import { decodePath } from "../files/path-bytes.ts";
import { libc } from "../libc.ts";
import type { ProcessEntry, ProcessFolder } from "./process-facts.ts";

const PROC_PIDVNODEPATHINFO = 9;
/** The size of `struct proc_vnodepathinfo` (sys/proc_info.h), and where it has the current folder's fields. */
const VNODE_PATHS = { size: 2352, ino: 8, path: 152 };
/** The sysctl name for one process: CTL_KERN, KERN_PROC and KERN_PROC_PID. */
const PROCESS_QUERY = [1, 14, 1];
/** The size of `struct kinfo_proc` (sys/sysctl.h), and the offsets of the fields that are read. */
const KINFO_PROC = { size: 648, name: 243, parent: 560, terminal: 572 };
const NO_DEVICE = -1;

const system = libc({
  proc_pidinfo: { args: ["i32", "i32", "u64", "ptr", "i32"], returns: "i32" },
  sysctl: { args: ["ptr", "u32", "ptr", "ptr", "ptr", "u64"], returns: "i32" },
});

function textAt(bytes: Buffer, start: number): string {
  return decodePath(bytes, start, bytes.indexOf(0, start));
}

export function folderOf(pid: number): ProcessFolder | undefined {
  const info = Buffer.alloc(VNODE_PATHS.size);
  if (system?.proc_pidinfo(pid, PROC_PIDVNODEPATHINFO, 0, info, info.length) !== info.length) return undefined;
  const ino = Number(info.readBigUInt64LE(VNODE_PATHS.ino));
  // Inode numbers on the sealed system volume are too large to compare, but its folders never move.
  return Number.isSafeInteger(ino) ? { ino, path: () => textAt(info, VNODE_PATHS.path) || undefined } : undefined;
}

export function entryOf(pid: number): ProcessEntry | undefined {
  const query = new Int32Array([...PROCESS_QUERY, pid]);
  const info = Buffer.alloc(KINFO_PROC.size);
  const size = new BigUint64Array([BigInt(info.length)]);
  if (system?.sysctl(query, query.length, info, size, null, 0) !== 0 || Number(size[0]) !== info.length)
    return undefined;
  const terminal = info.readInt32LE(KINFO_PROC.terminal);
  return {
    name: textAt(info, KINFO_PROC.name),
    parent: info.readInt32LE(KINFO_PROC.parent),
    terminal: terminal === NO_DEVICE ? 0 : terminal,
  };
}
