import type { Looks, Stats } from "./file-calls.ts";
import { calls, hasSettled, lookThrough } from "./files.ts";

/** Past this many, looking again is no quicker than doing the work again. */
const MOST_CHECKS = 1000;

/** The change time moves with the contents, the owner and the mode. */
function isSame(now: Stats | undefined, then: Stats | undefined): boolean {
  if (!now || !then) return now === then;
  return now.ctimeMs === then.ctimeMs && now.ino === then.ino && now.size === then.size && now.dev === then.dev;
}

/** Notes what some work found in the file system, to tell later whether the same work would find the same. */
export class Witness implements Looks {
  private readonly checks: (() => boolean)[] = [];
  private readonly seen = new Set<string>();
  private isSound = true;

  /** Sees every look at a file until the work is done. */
  async observe(work: () => Promise<void>): Promise<void> {
    lookThrough(this);
    await work().finally(() => lookThrough(calls));
  }

  /** For what the work depended on besides files. */
  add(stillHolds: () => boolean): void {
    if (this.checks.length < MOST_CHECKS) this.checks.push(stillHolds);
    else this.isSound = false;
  }

  holds(): boolean {
    return this.isSound && this.checks.every((stillHolds) => stillHolds());
  }

  stat(path: string): Stats | undefined {
    return this.noteStats("stat", path);
  }

  linkStat(path: string): Stats | undefined {
    return this.noteStats("linkStat", path);
  }

  realPath(path: string): string | undefined {
    const found = calls.realPath(path);
    this.note(`realPath ${path}`, () => calls.realPath(path) === found);
    return found;
  }

  isWritable(path: string): boolean {
    const found = calls.isWritable(path);
    this.note(`isWritable ${path}`, () => calls.isWritable(path) === found);
    return found;
  }

  list(path: string): ReturnType<Looks["list"]> {
    this.stat(path);
    return calls.list(path);
  }

  private noteStats(call: "stat" | "linkStat", path: string): Stats | undefined {
    const found = calls[call](path);
    if (found && !hasSettled(found)) this.isSound = false;
    this.note(`${call} ${path}`, () => isSame(calls[call](path), found));
    return found;
  }

  /** The first look stands: should a later one differ, so will the check. */
  private note(look: string, stillHolds: () => boolean): void {
    if (!this.seen.has(look)) this.add(stillHolds);
    this.seen.add(look);
  }
}
