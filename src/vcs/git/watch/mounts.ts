import { fileSystemOf, readText } from "../../../system/files/files.ts";
import { isWithin } from "../../../system/files/paths.ts";
import { unrecorded } from "../../../system/files/recording.ts";

/**
 * The file systems on which every change goes through this kernel. On others, another machine or a daemon may make
 * some.
 */
const LOCAL = new Set(["ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "bcachefs", "tmpfs", "ramfs", "overlay"]);
/**
 * Those, and the network and container file systems on which a folder's stamp changes with its entries. On others, such
 * as those that show an object store, a sweep could miss a new file.
 */
const SWEEPABLE = new Set([
  ...LOCAL,
  "nfs",
  "nfs4",
  "cifs",
  "smb3",
  "ceph",
  "lustre",
  "gpfs",
  "9p",
  "virtiofs",
  "fakeowner",
  "fuse.grpcfuse",
]);

function decodePoint(escaped: string): string {
  return escaped.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
}

/** Lists Linux's mounts. An `id` tells a mount from another at the same point, by its number, device and source. */
export function readMountInfo(): { id: string; point: string }[] {
  const lines = unrecorded(() => readText("/proc/self/mountinfo"))?.split("\n") ?? [];
  return lines.flatMap((line) => {
    const [number, , device, source, point] = line.split(" ");
    return point ? { id: `${number} ${device} ${source}`, point: decodePoint(point) } : [];
  });
}

/**
 * Finds a file system that holds part of `folder` and cannot be watched, and returns its type. `mounts` is
 * `/proc/self/mounts`.
 */
export function unwatchableKind(
  mounts: string,
  folder: string,
  watchable: ReadonlySet<string> = LOCAL,
): string | undefined {
  let holder = { point: "", kind: "unknown" };
  for (const line of mounts.split("\n")) {
    const [, escaped, kind] = line.split(" ");
    if (!escaped || !kind) continue;
    const point = decodePoint(escaped);
    if (isWithin(folder, point)) {
      if (point.length >= holder.point.length) holder = { point, kind };
    } else if (isWithin(point, folder) && !watchable.has(kind)) return kind;
  }
  return watchable.has(holder.kind) ? undefined : holder.kind;
}

function isAllOn(kinds: ReadonlySet<string>, folder: string): boolean {
  const mounts = unrecorded(() => readText("/proc/self/mounts"));
  return mounts !== undefined && !unwatchableKind(mounts, folder, kinds);
}

/** Whether all of a folder is on local file systems. On macOS, that is taken to mean the kind that holds /tmp. */
export function isOnLocalDisk(folder: string): boolean {
  return process.platform === "linux"
    ? isAllOn(LOCAL, folder)
    : fileSystemOf(folder)?.type === fileSystemOf("/tmp")?.type;
}

/** Whether a sweep of stamps finds every change in a folder. On macOS, that is assumed. */
export function canBeSwept(folder: string): boolean {
  return process.platform !== "linux" || isAllOn(SWEEPABLE, folder);
}
