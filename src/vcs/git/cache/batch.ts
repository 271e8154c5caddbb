import type { Context } from "../../../context/context.ts";
import type { Baseline, BaselineDiff } from "./baseline.ts";
import type { InvalidatedPaths } from "./invalidated-paths.ts";

/** Everything that changed in a repository between two polls, which is the input of one update of the status cache. */
export interface Batch {
  context: Context;
  /** The baseline as it is now. */
  baseline: Baseline;
  diff: BaselineDiff;
  invalidated: InvalidatedPaths;
  /** The folders that git does not search for untracked files, and that hold no tracked ones. */
  skippedFolders: ReadonlySet<string>;
  /** The paths at and below which untracked files were looked for. The update adds to this set. */
  searched: Set<string>;
}
