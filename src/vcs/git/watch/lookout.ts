// Keeps an observer on a work tree: chooses the method, replaces one that is lost, and pauses one that keeps failing.
import type { Context } from "../../../context/context.ts";
import { dropSpareBuffers } from "../index/buffers.ts";
import { readIndex } from "../index/read.ts";
import { indexPath } from "../index-file.ts";
import { type Basis, readBasis, type Shift, shiftBetween } from "../ledger/basis.ts";
import type { Round } from "../ledger/work-tree.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";
import { chooseMethod, type Method, openObserver } from "./choose.ts";
import type { Observer } from "./observer.ts";
import { Unwatchable } from "./source.ts";

/** Watching can fail by a race with a command; after this many failures in a row, it is not that. */
const FAILURE_LIMIT = 3;
/** The pause doubles with each further failure, since a repository that cannot be read is often mended soon. */
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [1000, 600_000];

/** What has changed since the last look. */
export interface Sighting extends Round {
  shift: Shift;
}

export class Lookout {
  observer: Observer | undefined;
  basis: Basis | undefined;
  private method: Method | undefined;
  /** The basis before the last, whose index is still in use until the next look. */
  private previous: Basis | undefined;
  private failures = 0;
  private readonly barredUntil = new Map<Method, number>();

  constructor(private readonly options: ScanOptions) {}

  /** Whether it is sure, without waiting, that nothing has changed since the last look. */
  isQuiet(): boolean {
    return !!this.basis?.holds() && this.isWorkTreeQuiet();
  }

  /** The same, leaving out the files behind the basis. */
  isWorkTreeQuiet(): boolean {
    const isQuiet = !!this.observer?.isQuiet();
    if (isQuiet) this.failures = 0;
    return isQuiet;
  }

  /** Nothing when the tree is not watched, and cannot or may not come to be. The first look finds everything in doubt. */
  async look(context: Context, repository: Repository, mayStart: boolean): Promise<Sighting | undefined> {
    if (this.observer?.isLost) this.fail(undefined);
    const isBarred = (method: Method): boolean => Date.now() < (this.barredUntil.get(method) ?? 0);
    while (this.observer || mayStart) {
      const isWatched = this.observer !== undefined;
      if (!isWatched) this.method = await chooseMethod(context, repository, isBarred);
      if (!this.method) break;
      try {
        this.observer ??= openObserver(context, repository.workTree ?? repository.gitDir, this.options, this.method);
        const sighting = await this.collect(context, repository, this.observer);
        if (isWatched) this.failures = 0;
        return sighting;
      } catch (error) {
        this.fail(error);
        // Another method may do, or a fresh start of this one.
        if (!isWatched && !(error instanceof Unwatchable)) break;
      }
    }
    return undefined;
  }

  /** To be called when the last sighting has been dealt with. */
  releasePrevious(): void {
    if (this.previous?.index !== this.basis?.index) this.previous?.index.release();
    this.previous = undefined;
  }

  close(): void {
    this.observer?.close();
    [this.observer, this.basis, this.previous] = [undefined, undefined, undefined];
    dropSpareBuffers();
  }

  private async collect(context: Context, repository: Repository, observer: Observer): Promise<Sighting> {
    const last = this.basis;
    const basis = await readBasis(context, repository, last);
    [this.previous, this.basis] = [last, basis];
    const shift = shiftBetween(last ?? basis, basis);
    observer.doubts.addShift(shift);
    if (!last) {
      observer.doubts.isTotal = true;
      // Reading it again leaves memory ready for the next index, which a prompt will be waiting for.
      readIndex(indexPath(context, repository), repository).release();
    }
    const doubts = await observer.collect(context, basis);
    return { context, basis, shift, doubts, unlisted: observer.unlisted, searched: new Set() };
  }

  private fail(error: unknown): void {
    this.close();
    const isLasting = error instanceof Unwatchable;
    if (!this.method || (!isLasting && ++this.failures < FAILURE_LIMIT)) return;
    const pause = isLasting ? LONGEST_PAUSE_MS : FIRST_PAUSE_MS * 2 ** (this.failures - FAILURE_LIMIT);
    this.barredUntil.set(this.method, Date.now() + Math.min(pause, LONGEST_PAUSE_MS));
  }
}
