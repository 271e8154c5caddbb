import { isUnder } from "../tree-paths.ts";
import type { Doubts } from "./doubts.ts";

const MOST_PATHS = 100_000;

/** Where the ignore rules hide something, so that new rules put only that and the untracked paths in doubt. */
export class Hidden {
  /** Files that the rules are known to match. A build that writes them again costs no process. */
  readonly files = new Set<string>();
  /** Paths that may be ignored, or hold something that is. */
  readonly places = new Set<string>();

  /** Takes the ignored paths of a full scan, if it listed them. */
  constructor(ignored: readonly string[] | undefined) {
    if (!ignored || ignored.length > MOST_PATHS) this.places.add("");
    else for (const path of ignored) (path.endsWith("/") ? this.places : this.files).add(path.replace(/\/$/, ""));
  }

  /** Puts in doubt all that the changed rules may bear on, and forgets what was known of it. */
  doubtUnderNewRules(doubts: Doubts, untracked: Set<string>): void {
    if (doubts.ruled.size === 0) return;
    for (const folder of doubts.ruled) if (isUnder(folder, this.places)) doubts.add(folder, true);
    for (const listed of [untracked, this.files, this.places]) {
      for (const path of listed) {
        if (!isUnder(path, doubts.ruled)) continue;
        doubts.add(path.replace(/\/$/, ""), listed === this.places || path.endsWith("/"));
        listed.delete(path);
      }
    }
  }
}
