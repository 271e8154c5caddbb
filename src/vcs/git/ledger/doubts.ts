import { calls } from "../../../system/files/platform-calls.ts";
import { isGarbled } from "../fields.ts";
import { nameOf, parentOf, RULE_FILES } from "../tree-paths.ts";
import type { Shift } from "./basis.ts";

/** Past this many, a full scan is quicker in any tree. */
const MOST_PATHS = 100_000;

/** The paths whose status may have changed. */
export class Doubts {
  /** Whether each stands for all that is below it as well. */
  readonly paths = new Map<string, boolean>();
  /** The folders whose ignore rules changed. */
  readonly ruled = new Set<string>();
  /** Something happened that the paths do not account for. */
  isTotal = false;
  /** A path that is not marked as a folder may have been one all the same. */
  lacksKinds = false;

  get isEmpty(): boolean {
    return this.paths.size + this.ruled.size === 0 && !this.isTotal;
  }

  /** For a file or folder that changed on disk. */
  addChange(path: string, isFolder: boolean): void {
    this.add(path, isFolder);
    if (RULE_FILES.includes(nameOf(path))) this.addRuleFile(path);
  }

  add(path: string, isFolder: boolean): void {
    if (path === "" || isGarbled(path) || this.paths.size >= MOST_PATHS) this.isTotal = true;
    else if (isFolder || !this.paths.has(path)) this.paths.set(path, isFolder);
  }

  addAll(other: Doubts): void {
    for (const [path, isFolder] of other.paths) this.add(path, isFolder);
    for (const folder of other.ruled) this.ruled.add(folder);
    this.isTotal ||= other.isTotal;
    this.lacksKinds ||= other.lacksKinds;
  }

  addShift({ before, after, entries, submodules }: Shift): void {
    if (before.rules !== after.rules) {
      this.ruled.add("");
      this.isTotal = true;
    }
    for (const path of submodules) this.add(path, true);
    const seen = new Set([""]);
    for (const path of entries) {
      // Only a collapsed folder of a sparse index has a final slash.
      if (path.endsWith("/")) this.isTotal = true;
      this.add(path, false);
      // Git takes rules from the index where it does not find them on disk.
      const isRules = RULE_FILES.includes(nameOf(path));
      if (isRules && !calls.linkStat(`${after.top}/${path}`)?.isFile()) this.addRuleFile(path);
      if (before.index.holds(path) && after.index.holds(path)) continue;
      // A folder with no tracked file is listed as a whole, so gaining its first or losing its last changes all of it.
      for (let folder = parentOf(path); !seen.has(folder); folder = parentOf(folder)) {
        seen.add(folder);
        if (before.index.holdsFolder(folder) === after.index.holdsFolder(folder)) break;
        this.add(folder, true);
      }
    }
  }

  private addRuleFile(path: string): void {
    if (nameOf(path) === ".gitignore") this.ruled.add(parentOf(path));
    else this.add(parentOf(path), true);
  }
}
