import { calls } from "../../../system/files/platform-calls.ts";
import { isGarbled } from "../fields.ts";
import { nameOf, parentOf, RULE_FILES } from "../tree-paths.ts";
import type { Baseline, BaselineDiff } from "./baseline.ts";

/** The most paths that are tracked one by one. Past this, a full scan is quicker in any tree. */
const MOST_PATHS = 100_000;

/**
 * The limits for an update path by path. A path costs several times more there than in a full scan, so past a fraction
 * of the tree the scan is quicker. A few paths are cheap either way.
 */
const [MOST_INVALIDATED_FRACTION, FEW_INVALIDATED] = [1 / 4, 1000];

/** The most invalidated paths for which an update is quicker than a full scan. */
export function mostInvalidated({ index }: Baseline): number {
  return Math.min(MOST_PATHS, Math.max(FEW_INVALIDATED, index.count * MOST_INVALIDATED_FRACTION));
}

/** The paths whose cached status may be out of date. */
export class InvalidatedPaths {
  /** Each invalidated path, and whether all that is below it is invalidated too. */
  readonly paths = new Map<string, boolean>();
  /** The folders whose ignore rules changed. */
  readonly gitignoreFolders = new Set<string>();
  /** True after a change that the listed paths do not cover. */
  needsFullScan = false;
  /** True when the watcher cannot tell folders from files, so that any of the paths may have been a folder. */
  hasUnmarkedFolders = false;

  get isEmpty(): boolean {
    return this.paths.size + this.gitignoreFolders.size === 0 && !this.needsFullScan;
  }

  /** Invalidates a file or folder that changed on disk and, for a rule file, all that its rules apply to. */
  addChange(path: string, isFolder: boolean): void {
    this.add(path, isFolder);
    if (RULE_FILES.includes(nameOf(path))) this.addRuleFile(path);
  }

  add(path: string, isFolder: boolean): void {
    if (path === "" || isGarbled(path) || this.paths.size >= MOST_PATHS) this.needsFullScan = true;
    else if (isFolder || !this.paths.has(path)) this.paths.set(path, isFolder);
  }

  addAll(other: InvalidatedPaths): void {
    for (const [path, isFolder] of other.paths) this.add(path, isFolder);
    for (const folder of other.gitignoreFolders) this.gitignoreFolders.add(folder);
    this.needsFullScan ||= other.needsFullScan;
    this.hasUnmarkedFolders ||= other.hasUnmarkedFolders;
  }

  /** Invalidates the paths that a new index, config or state of a submodule affects. */
  addBaselineDiff({ before, after, entries, submodules }: BaselineDiff): void {
    if (before.rules !== after.rules) {
      this.gitignoreFolders.add("");
      this.needsFullScan = true;
    }
    for (const path of submodules) this.add(path, true);
    const seen = new Set([""]);
    for (const path of entries) {
      // Only a collapsed folder of a sparse index has a final slash.
      if (path.endsWith("/")) this.needsFullScan = true;
      this.add(path, false);
      // Git takes rules from the index where it does not find them on disk.
      const isRules = RULE_FILES.includes(nameOf(path));
      if (isRules && !calls.linkStat(`${after.top}/${path}`)?.isFile()) this.addRuleFile(path);
      if (before.index.has(path) && after.index.has(path)) continue;
      // Git lists a folder with no tracked file as one item, so gaining its first or losing its last changes all of it.
      for (let folder = parentOf(path); !seen.has(folder); folder = parentOf(folder)) {
        seen.add(folder);
        if (before.index.hasFolder(folder) === after.index.hasFolder(folder)) break;
        this.add(folder, true);
      }
    }
  }

  private addRuleFile(path: string): void {
    if (nameOf(path) === ".gitignore") this.gitignoreFolders.add(parentOf(path));
    else this.add(parentOf(path), true);
  }
}
