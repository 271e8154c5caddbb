import type { Status } from "../changes.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { GitFailed } from "../run.ts";

/**
 * Remembers the last unexpected error in a tracker's work, for `prompt explain`. An error counts only once a full scan
 * has succeeded after it. If that fails too, the cause is a broken repository or cancelled work, and not the cache.
 */
export class Faults {
  private unconfirmed: unknown;
  private confirmed: string | undefined;

  get hasUnconfirmed(): boolean {
    return this.unconfirmed !== undefined;
  }

  /** Takes any error that the tracker caught, and keeps it if it is unexpected. */
  note(error: unknown): undefined {
    if (!(error instanceof FullScanNeeded)) this.unconfirmed ??= error;
  }

  /**
   * Makes the noted error the last fault, once a full scan has succeeded. `isQuiet` says that the repository has not
   * changed since the work began. If it has, git may have failed on a state that is gone, which is no fault of ours.
   */
  confirm(isQuiet: boolean): void {
    if (isQuiet || !(this.unconfirmed instanceof GitFailed)) this.confirmed = String(this.unconfirmed);
  }

  /** Returns the status with the last fault in it, as the same object if it has that already. */
  mark(status: Status): Status {
    return status.cacheFault === this.confirmed ? status : { ...status, cacheFault: this.confirmed };
  }

  dropUnconfirmed(): void {
    this.unconfirmed = undefined;
  }
}
