// Sorts the paths in doubt into those that git's plainest rules settle, and the three questions for git itself.
import type { Stats } from "../../../system/files/files.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { hasSameMode, KIND, kindOf } from "../index/format.ts";
import type { Entry } from "../index/git-index.ts";
import { childOf, parentOf } from "../tree-paths.ts";
import type { Baseline } from "./baseline.ts";

export type Finding =
  | "unchanged"
  | "modified"
  | "deleted"
  /** A tracked file whose content has to be compared. */
  | "touched"
  /** A file that is untracked, unless it is ignored. */
  | "new"
  /** Only `git status` can tell about it and what is below it. */
  | "needsScan";

const WORD = 2 ** 32;
/** A time in milliseconds is this exact as a floating-point number. */
const TIME_PRECISION_MS = 0.001;

/** Stricter than any git, whatever `core.checkStat` and `core.trustCtime` say. */
function matchesExactly(entry: Entry, found: Stats): boolean {
  return (
    Math.abs(entry.mtimeMs - found.mtimeMs) < TIME_PRECISION_MS &&
    Math.abs(entry.ctimeMs - found.ctimeMs) < TIME_PRECISION_MS &&
    entry.ino === found.ino % WORD &&
    entry.uid === found.uid &&
    entry.gid === found.gid &&
    hasSameMode(entry.mode, found.mode)
  );
}

export class Triage {
  private readonly plainFolders = new Map<string, boolean>();
  private readonly rulesInIndex = new Map<string, boolean>();

  constructor(private readonly baseline: Baseline) {}

  /**
   * The path itself, or the outermost folder above it that git does not simply look into: one that is untracked, a
   * submodule, or no longer a folder.
   */
  scanRootOf(path: string): string {
    let root = path;
    for (let folder = parentOf(path); folder !== ""; folder = parentOf(folder))
      if (!this.isPlain(folder)) root = folder;
    return root;
  }

  /** For a path that is its own scope. */
  classify(path: string): Finding {
    const { index, top, audit } = this.baseline;
    const found = calls.linkStat(`${top}/${path}`);
    if (found?.isDirectory()) return "needsScan";
    const entry = index.find(path);
    if (!entry) {
      if (index.hasFolder(path)) return "needsScan";
      if (!found?.isFile() && !found?.isSymbolicLink()) return "unchanged";
      return this.mayHaveRulesInIndex(parentOf(path)) ? "needsScan" : "new";
    }
    const kind = kindOf(entry.mode);
    const isUnusual = entry.isConflicted || entry.isIntentToAdd || entry.isNeverChecked || kind === KIND.submodule;
    if (isUnusual || audit.disabledFilters.size > 0) return "needsScan";
    if (!found) return "deleted";
    if (kind !== kindOf(found.mode)) return "needsScan";
    // Git writes a size of 0 to mean "compare the content", and keeps only the low 32 bits.
    if (entry.size === 0) return "touched";
    if (entry.size !== found.size % WORD) return "modified";
    const isRacy = Math.floor(entry.mtimeMs / 1000) >= index.writtenAt;
    return !isRacy && matchesExactly(entry, found) ? "unchanged" : "touched";
  }

  private isPlain(folder: string): boolean {
    let isPlain = this.plainFolders.get(folder);
    if (isPlain === undefined) {
      const { index, top, unusual } = this.baseline;
      const isTracked = index.hasFolder(folder) && !unusual.conflicted.has(folder) && !unusual.collapsed.has(folder);
      // A file that cannot be found in a folder that cannot be searched is not deleted.
      isPlain =
        isTracked && !!calls.linkStat(`${top}/${folder}`)?.isDirectory() && !!calls.linkStat(`${top}/${folder}/.`);
      this.plainFolders.set(folder, isPlain);
    }
    return isPlain;
  }

  /** In a sparse checkout, git reads the ignore rules that are not on disk from the index. */
  private mayHaveRulesInIndex(folder: string): boolean {
    let answer = this.rulesInIndex.get(folder);
    if (answer === undefined) {
      const isNeverChecked = this.baseline.index.find(childOf(folder, ".gitignore"))?.isNeverChecked;
      answer = isNeverChecked || (folder !== "" && this.mayHaveRulesInIndex(parentOf(folder)));
      this.rulesInIndex.set(folder, answer);
    }
    return answer;
  }
}
