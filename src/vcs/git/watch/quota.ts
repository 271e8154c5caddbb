// Editors and bundlers need inotify too, so all our processes together take at most half of each of its limits. That
// half is cut into equal shares. A process holds a share by binding a socket name, which the kernel frees when it ends.
import { readText } from "../../../system/files/files.ts";
import { LocalSocket } from "../../../system/processes/local-socket.ts";

const MOST_SHARES = 128;
/** The fraction of the shares that one work tree may take, so that it leaves room for others. */
const MOST_FOR_ONE_TREE = 1 / 2;

function halfOfLimit(name: string, usual: number): number {
  const limit = Number(readText(`/proc/sys/fs/inotify/${name}`) ?? usual);
  return Math.floor(limit / 2);
}

/** The shares of the user's inotify limits that one inotify instance holds. */
export class WatchQuota {
  /** How many shares exist. Each inotify instance holds at least one, so this limits the instances too. */
  private readonly shares = Math.min(MOST_SHARES, halfOfLimit("max_user_instances", 128));
  private readonly watchesInShare = Math.floor(halfOfLimit("max_user_watches", 8192) / this.shares);
  private readonly held: LocalSocket[] = [];
  private next = 0;

  /** Takes shares until they cover this many watches. Returns false if there are not enough. */
  reserve(watches: number): boolean {
    while (watches > this.held.length * this.watchesInShare) {
      if (this.next >= this.shares || this.held.length >= this.shares * MOST_FOR_ONE_TREE) return false;
      const share = LocalSocket.holdName(`prompt-watches-${process.geteuid?.()}-${this.next++}`);
      if (share) this.held.push(share);
    }
    return this.held.length > 0;
  }

  release(): void {
    for (const share of this.held.splice(0)) share.close();
  }
}
