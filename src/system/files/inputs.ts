// The one way to know that a result is still right: record what the work looked at, and look again.
import { type Identity, isSameIdentity, type Stats } from "./file-calls.ts";
import { calls } from "./platform-calls.ts";

/** Timestamps move in ticks, so a file changed this recently could change again and look the same. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;
/** Past this many, looking again is no quicker than doing the work again. */
const MOST_INPUTS = 10_000;

type Call = "stat" | "linkStat" | "realPath" | "isWritable";
type Seen = Identity | string | boolean | undefined;

/** One call to the file system, and what it gave. */
export interface Look {
  call: Call;
  path: string;
  seen: Seen;
}

function hasCoarseTime(found: Stats): boolean {
  return found.ctimeMs % 1000 === 0;
}

/** The rule for a file just written: it proves nothing until any change from `time` on is sure to show. */
export function hasSettled(found: Stats, time: number = Date.now()): boolean {
  return time - found.ctimeMs > (hasCoarseTime(found) ? COARSE_TICK_MS : TICK_MS);
}

function isSame(now: Seen, then: Seen): boolean {
  return typeof now === "object" && typeof then === "object" ? isSameIdentity(now, then) : now === then;
}

export function isUnchanged({ call, path, seen }: Look): boolean {
  return isSame(calls[call](path), seen);
}

function testOf(look: Look): () => boolean {
  const { call, path, seen } = look;
  if (call === "stat" || call === "linkStat") return calls.identityTest(call, path, seen as Identity | undefined);
  return () => isUnchanged(look);
}

/** All that one result was made from: files, other conditions, and the inputs of the results that it used. */
export class Inputs {
  private readonly looks = new Map<string, Look>();
  private readonly conditions: (() => boolean)[] = [];
  private readonly nested = new Set<Inputs>();
  private isProvable = true;

  /** For work whose inputs nobody will check. Since it proves nothing, nothing is added to it. */
  static readonly DISCARDED: Inputs = new Inputs();
  static {
    Inputs.DISCARDED.isProvable = false;
  }

  /** `time` is when the file was read, if that was before now. */
  addStats(call: "stat" | "linkStat", path: string, found: Stats | undefined, time?: number): void {
    if (found && !hasSettled(found, time)) this.isProvable = false;
    this.addLook(call, path, found && { dev: found.dev, ino: found.ino, size: found.size, ctimeMs: found.ctimeMs });
  }

  /** The first look stands: should a later one differ, so will the check. */
  addLook(call: Call, path: string, seen: Seen): void {
    const key = call + path;
    if (!this.looks.has(key) && this.hasRoom()) this.looks.set(key, { call, path, seen });
  }

  addCondition(stillHolds: () => boolean): void {
    if (this.hasRoom()) this.conditions.push(stillHolds);
  }

  include(other: Inputs): void {
    if (other !== this && this.hasRoom()) this.nested.add(other);
  }

  /** Whether the same work would find the same now. `verdicts` lets several checks judge a shared part once. */
  hold(verdicts?: Map<Inputs, boolean>): boolean {
    const verdict = verdicts?.get(this) ?? this.check(verdicts);
    verdicts?.set(this, verdict);
    return verdict;
  }

  /** The inputs of finished work as one list, in which a file that many parts share is looked at once. */
  static merge(parts: Iterable<Inputs>): Inputs {
    const merged = new Inputs();
    const all = new Set(parts);
    for (const part of all) {
      merged.isProvable &&= part.isProvable;
      merged.conditions.push(...part.conditions);
      for (const inputs of part.nested) all.add(inputs);
      for (const [key, look] of part.looks) {
        const other = merged.looks.get(key);
        // Two parts saw it differently, so it changed between them.
        if (other && !isSame(other.seen, look.seen)) merged.isProvable = false;
        merged.looks.set(key, look);
      }
    }
    return merged;
  }

  /** Whether the inputs of finished work all hold, as a test that takes longer to make than `hold` and less time to run. */
  static testAll(parts: Iterable<Inputs>): () => boolean {
    return Inputs.merge(parts).toTest();
  }

  /** The test of `testAll`, for inputs that `merge` has already made into one list. */
  toTest(): () => boolean {
    const { isProvable, conditions, looks } = this;
    const tests = [...Array.from(looks.values(), testOf), ...conditions];
    return () => isProvable && tests.every((test) => test());
  }

  /** Every look, for another process to check. Nothing when looks alone cannot tell. */
  toLooks(): Look[] | undefined {
    const { isProvable, conditions, looks } = Inputs.merge([this]);
    return isProvable && conditions.length === 0 ? [...looks.values()] : undefined;
  }

  private check(verdicts: Map<Inputs, boolean> | undefined): boolean {
    if (!this.isProvable) return false;
    for (const look of this.looks.values()) if (!isUnchanged(look)) return false;
    for (const inputs of this.nested) if (!inputs.hold(verdicts)) return false;
    return this.conditions.every((stillHolds) => stillHolds());
  }

  private hasRoom(): boolean {
    if (this.looks.size + this.conditions.length + this.nested.size >= MOST_INPUTS) this.isProvable = false;
    return this.isProvable;
  }
}
