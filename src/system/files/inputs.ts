// The one way to know that a result is still right: record what the work looked at, and look again.
import { type Identity, isSameIdentity, type Stats } from "./file-calls.ts";
import { calls } from "./platform-calls.ts";

/** The step in which timestamps move. A file changed more recently than this could change again and look the same. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;
/** The most inputs that are recorded. Past it, checking them is no quicker than doing the work again. */
const MAX_INPUTS = 10_000;

type Call = "stat" | "linkStat" | "realPath" | "isWritable";
type Seen = Identity | string | boolean | undefined;

/** One call to the file system, and what it gave. */
export interface Lookup {
  call: Call;
  path: string;
  seen: Seen;
}

type Times = Pick<Stats, "ctimeMs" | "mtimeMs">;

/** Whether a file was old enough at `time` for any later change to show in its timestamps. */
export function hasSettled({ ctimeMs, mtimeMs }: Times, time: number = Date.now()): boolean {
  const tick = ctimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS;
  // An mtime that was set far into the future would show a change as well as an old one does.
  return time - ctimeMs > tick && Math.abs(time - mtimeMs) > tick;
}

function identityOf({ dev, ino, size, ctimeMs, mtimeMs }: Stats): Identity {
  return { dev, ino, size, ctimeMs, mtimeMs };
}

function isSame(now: Seen, then: Seen): boolean {
  return typeof now === "object" && typeof then === "object" ? isSameIdentity(now, then) : now === then;
}

export function isUnchanged({ call, path, seen }: Lookup): boolean {
  return isSame(calls[call](path), seen);
}

function testOf(lookup: Lookup): () => boolean {
  const { call, path, seen } = lookup;
  if (call === "stat" || call === "linkStat") return calls.identityTest(call, path, seen as Identity | undefined);
  return () => isUnchanged(lookup);
}

/** All that one result was made from: files, other conditions, and the inputs of the results that it used. */
export class Inputs {
  private readonly lookups = new Map<string, Lookup>();
  private readonly conditions: (() => boolean)[] = [];
  private readonly nested = new Set<Inputs>();
  private isProvable = true;

  /** The inputs of work that nobody will check. They never hold, and nothing is added to them. */
  static readonly DISCARDED: Inputs = new Inputs();
  static {
    Inputs.DISCARDED.isProvable = false;
  }

  /** Records a `stat` or `linkStat`. `time` is when the file was read, if that was before now. */
  addStats(call: "stat" | "linkStat", path: string, found: Stats | undefined, time?: number): void {
    if (found && !hasSettled(found, time)) this.isProvable = false;
    this.addLookup(call, path, found && identityOf(found));
  }

  /** Records a call, unless it is recorded already: if a later result differed, the check will fail anyway. */
  addLookup(call: Call, path: string, seen: Seen): void {
    const key = call + path;
    if (!this.lookups.has(key) && this.hasRoom()) this.lookups.set(key, { call, path, seen });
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
      for (const [key, lookup] of part.lookups) {
        const other = merged.lookups.get(key);
        // Two parts saw it differently, so it changed between them.
        if (other && !isSame(other.seen, lookup.seen)) merged.isProvable = false;
        merged.lookups.set(key, lookup);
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
    const { isProvable, conditions, lookups } = this;
    const tests = [...Array.from(lookups.values(), testOf), ...conditions];
    return () => isProvable && tests.every((test) => test());
  }

  /** Every lookup, for another process to check. Undefined when lookups alone cannot prove the result current. */
  toLookups(): Lookup[] | undefined {
    const { isProvable, conditions, lookups } = Inputs.merge([this]);
    return isProvable && conditions.length === 0 ? [...lookups.values()] : undefined;
  }

  private check(verdicts: Map<Inputs, boolean> | undefined): boolean {
    if (!this.isProvable) return false;
    for (const lookup of this.lookups.values()) if (!isUnchanged(lookup)) return false;
    for (const inputs of this.nested) if (!inputs.hold(verdicts)) return false;
    return this.conditions.every((stillHolds) => stillHolds());
  }

  private hasRoom(): boolean {
    if (this.lookups.size + this.conditions.length + this.nested.size >= MAX_INPUTS) this.isProvable = false;
    return this.isProvable;
  }
}
