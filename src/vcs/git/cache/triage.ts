// Classifies invalidated paths by `lstat` and the index alone. What that cannot settle is left for git.
import type { Stats } from "../../../system/files/files.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { hasSameMode, KIND, kindOf } from "../index/format.ts";
import type { Entry } from "../index/git-index.ts";
import { childOf, parentOf } from "../tree-paths.ts";
import type { Baseline } from "./baseline.ts";

/** What `lstat` and the index say of a path. The last three values leave a question for git. */
export type Finding =
  | "unchanged"
  | "modified"
  | "deleted"
  /** A tracked file whose content has to be compared. */
  | "touched"
  /** A file that is untracked, unless it is ignored. */
  | "new"
  /** A path that only `git status` can judge, with all that is below it. */
  | "needsScan";

/** The index stores sizes and inode numbers modulo this. */
const WORD = 2 ** 32;
/** How exact a timestamp is, as a floating-point number of milliseconds. */
const TIME_PRECISION_MS = 0.001;

/**
 * Whether a file's metadata equals its index entry's. This is stricter than git, whatever `core.checkStat` and
 * `core.trustCtime` say.
 */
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
   * The path to judge in place of this one: itself, or the outermost folder above it that is untracked, a submodule, or
   * no longer a folder.
   */
  scanRootOf(path: string): string {
    let root = path;
    for (let folder = parentOf(path); folder !== ""; folder = parentOf(folder))
      if (!this.isPlain(folder)) root = folder;
    return root;
  }

  /** Classifies a path for which `scanRootOf` returns the path itself. */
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
    if (isUnusual || audit.withheldFilters.size > 0) return "needsScan";
    if (!found) return "deleted";
    if (kind !== kindOf(found.mode)) return "needsScan";
    // Git writes a size of 0 to mean "compare the content", and keeps only the low 32 bits.
    if (entry.size === 0) return "touched";
    // Some versions of git write another size where those bits would be 0, so only git can tell.
    if (found.size >= WORD && found.size % WORD === 0 && entry.size === WORD / 2) return "touched";
    if (entry.size !== found.size % WORD) return "modified";
    const isRacy = Math.floor(entry.mtimeMs / 1000) >= index.writtenAt;
    return !isRacy && matchesExactly(entry, found) ? "unchanged" : "touched";
  }

  /** Whether a folder is tracked, is still a folder on disk, and can be searched. */
  private isPlain(folder: string): boolean {
    let isPlain = this.plainFolders.get(folder);
    if (isPlain === undefined) {
      const { index, top, unusual } = this.baseline;
      const isTracked = index.hasFolder(folder) && !unusual.conflicted.has(folder) && !unusual.collapsed.has(folder);
      // The second call tests for search permission. Without it, the folder's files would look deleted.
      isPlain =
        isTracked && !!calls.linkStat(`${top}/${folder}`)?.isDirectory() && !!calls.linkStat(`${top}/${folder}/.`);
      this.plainFolders.set(folder, isPlain);
    }
    return isPlain;
  }

  /**
   * Whether a folder may be under a `.gitignore` that is only in the index, where git reads it in a sparse checkout.
   */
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
