import type { Context } from "../../../context/context.ts";
import type { Basis } from "../ledger/basis.ts";
import type { Doubts } from "../ledger/doubts.ts";

/** Whatever tells which paths of a work tree have changed. */
export interface Observer {
  /** What has been gathered for the next round. */
  readonly doubts: Doubts;
  /** It has missed changes, and must be replaced. */
  readonly isLost: boolean;
  /** Folders that are known to hold nothing that git lists. */
  readonly unlisted: ReadonlySet<string>;
  /** Whether it can tell, without waiting, that nothing has changed since the last round. */
  isQuiet(): boolean;
  /** Hands over the doubts, with every change made before the call among them. After a failure it must be replaced. */
  collect(context: Context, basis: Basis): Promise<Doubts>;
  /** Takes in what has happened so far, so that the kernel's queue does not fill. */
  drain?(): void;
  /** Has SIGIO sent to this process at each change, or no longer. */
  signalChanges?(isOn: boolean): void;
  close(): void;
}
