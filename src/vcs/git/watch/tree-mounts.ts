// Inotify tells nothing of a new mount, nor of a write to a file that is mounted from elsewhere, as `docker run -v` does.
import { isSameIdentity, type Stats } from "../../../system/files/file-calls.ts";
import { hasSettled } from "../../../system/files/inputs.ts";
import { isWithin } from "../../../system/files/paths.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { libc } from "../../../system/libc.ts";
import { nameOf, parentOf } from "../tree-paths.ts";
import type { ChangeListener } from "./backend.ts";
import { readMountInfo } from "./mounts.ts";

/** What `poll` reports on the table of mounts, once for each time that it has changed. */
const PRIORITY = 2;

const system = libc({ poll: { args: ["ptr", "usize", "i32"], returns: "i32" } });

interface MountedFile {
  found: Stats;
  /** False when the file had just been written, so that it could change again and look the same. */
  isSettled: boolean;
}

/** The mounts in and above a work tree, as they were when its watches were set. */
export class TreeMounts {
  /** Whether anything is mounted inside the tree. */
  readonly hasAny: boolean;
  /** It is opened before the table is read, so that no change falls between the two. */
  private descriptor = calls.open("/proc/self/mountinfo");
  private readonly polled = Int32Array.of(this.descriptor ?? -1, PRIORITY);
  private readonly table: string;
  /** The files that are mount points, by their paths from the top. */
  private readonly files = new Map<string, MountedFile>();

  constructor(private readonly top: string) {
    const mounts = this.read();
    this.table = JSON.stringify(mounts);
    const inside = mounts.filter(({ point }) => !isWithin(top, point));
    this.hasAny = inside.length > 0;
    for (const { point } of inside) {
      const [path, found] = [point.slice(top.length).replace(/^\//, ""), calls.linkStat(point)];
      if (found?.isFile() && !path.startsWith(".git/")) this.files.set(path, { found, isSettled: hasSettled(found) });
    }
  }

  /** Reports the mounted files that have changed. Returns false if the mounts have, so that the watches are misplaced. */
  drain(listener: ChangeListener): boolean {
    if (system?.poll(this.polled, 1, 0) !== 0 && JSON.stringify(this.read()) !== this.table) return false;
    for (const [path, last] of this.files) {
      const found = calls.linkStat(`${this.top}/${path}`);
      // A mount moves along with a folder above it, which the table does not report.
      if (found?.ino !== last.found.ino || found.dev !== last.found.dev) return false;
      if (last.isSettled && isSameIdentity(found, last.found)) continue;
      this.files.set(path, { found, isSettled: hasSettled(found) });
      listener.note(parentOf(path), nameOf(path), false);
    }
    return true;
  }

  close(): void {
    if (this.descriptor !== undefined) calls.close(this.descriptor);
    this.descriptor = undefined;
    this.polled[0] = -1;
  }

  private read(): { id: string; point: string }[] {
    return readMountInfo().filter(({ point }) => isWithin(point, this.top) || isWithin(this.top, point));
  }
}
