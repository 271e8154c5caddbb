import { isUnder } from "../tree-paths.ts";
import type { InvalidatedPaths } from "./invalidated-paths.ts";

const MOST_PATHS = 100_000;

/** Where the ignored paths are. With this, an edit of a `.gitignore` invalidates only those and the untracked paths. */
export class IgnoredPaths {
  /** The files that are known to be ignored. When a build rewrites them, git need not be asked again. */
  readonly files = new Set<string>();
  /** The paths that may be ignored, or hold something that is. */
  readonly possible = new Set<string>();

  /** Takes the ignored paths that a full scan listed. Without that list, any path may be ignored. */
  constructor(ignored: readonly string[] | undefined) {
    if (!ignored || ignored.length > MOST_PATHS) this.possible.add("");
    else for (const path of ignored) (path.endsWith("/") ? this.possible : this.files).add(path.replace(/\/$/, ""));
  }

  /** Notes that a path may be ignored, or hold something that is. */
  addPossible(path: string): void {
    if (this.possible.has("")) return;
    this.possible.add(this.possible.size < MOST_PATHS ? path : "");
  }

  /** Invalidates the untracked and ignored paths under changed ignore rules, and removes them from their lists. */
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
