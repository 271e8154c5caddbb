// Editors and bundlers draw on the same inotify limits, so all our processes together take at most half of each. That
// half is cut into equal shares. A process holds a share by binding its name, which the kernel frees when the process ends.
import { readText } from "../../../system/files/files.ts";
import { LocalSocket } from "../../../system/processes/local-socket.ts";

const MOST_SHARES = 128;
/** Of our half, so that one tree leaves room for the others. */
const MOST_FOR_ONE_TREE = 1 / 2;

function halfOfLimit(name: string, usual: number): number {
  const limit = Number(readText(`/proc/sys/fs/inotify/${name}`) ?? usual);
  return Math.floor(limit / 2);
}

export class WatchQuota {
  /** Each instance holds a share at least, so their number is held down too. */
  private readonly shares = Math.min(MOST_SHARES, halfOfLimit("max_user_instances", 128));
  private readonly watchesInShare = Math.floor(halfOfLimit("max_user_watches", 8192) / this.shares);
  private readonly held: LocalSocket[] = [];
  private next = 0;

  /** Takes more shares where it must. */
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
