import { isUnder } from "../tree-paths.ts";
import type { InvalidatedPaths } from "./invalidated-paths.ts";

const MOST_PATHS = 100_000;

/** Where the ignore rules hide something, so that new rules put only that and the untracked paths in doubt. */
export class IgnoredPaths {
  /** Files that the rules are known to match. A build that writes them again costs no process. */
  readonly files = new Set<string>();
  /** Paths that may be ignored, or hold something that is. */
  readonly possible = new Set<string>();

  /** Takes the ignored paths of a full scan, if it listed them. */
  constructor(ignored: readonly string[] | undefined) {
    if (!ignored || ignored.length > MOST_PATHS) this.possible.add("");
    else for (const path of ignored) (path.endsWith("/") ? this.possible : this.files).add(path.replace(/\/$/, ""));
  }

  /** Puts in doubt all that the changed rules may bear on, and forgets what was known of it. */
  invalidateUnderChangedRules(invalidated: InvalidatedPaths, untracked: Set<string>): void {
    if (invalidated.gitignoreFolders.size === 0) return;
    for (const folder of invalidated.gitignoreFolders)
      if (isUnder(folder, this.possible)) invalidated.add(folder, true);
    for (const listed of [untracked, this.files, this.possible]) {
      for (const path of listed) {
        if (!isUnder(path, invalidated.gitignoreFolders)) continue;
        invalidated.add(path.replace(/\/$/, ""), listed === this.possible || path.endsWith("/"));
        listed.delete(path);
      }
    }
  }
}
