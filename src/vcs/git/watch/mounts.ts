import { readText } from "../../../system/files/files.ts";
import { isWithin } from "../../../system/files/paths.ts";
import { unrecorded } from "../../../system/files/recording.ts";

/**
 * The file systems on which every change goes through this kernel. On others, another machine or a daemon may make
 * some.
 */
const LOCAL = new Set(["ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "bcachefs", "tmpfs", "ramfs", "overlay"]);

/**
 * Finds a file system that holds part of `folder` and cannot be watched, and returns its type. `mounts` is
 * `/proc/self/mounts`.
 */
export function unwatchableKind(mounts: string, folder: string): string | undefined {
  let holder = { point: "", kind: "unknown" };
  for (const line of mounts.split("\n")) {
    const [, escaped, kind] = line.split(" ");
    if (!escaped || !kind) continue;
    const point = escaped.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
    if (isWithin(folder, point)) {
      if (point.length >= holder.point.length) holder = { point, kind };
    } else if (isWithin(point, folder) && !LOCAL.has(kind)) return kind;
  }
  return LOCAL.has(holder.kind) ? undefined : holder.kind;
}

/**
 * Whether all of a folder is on local file systems. Only Linux can tell: elsewhere it is assumed, until polling proves
 * slow.
 */
export function isOnLocalDisk(folder: string): boolean {
  const mounts = unrecorded(() => readText("/proc/self/mounts"));
  return mounts === undefined ? process.platform !== "linux" : !unwatchableKind(mounts, folder);
}
