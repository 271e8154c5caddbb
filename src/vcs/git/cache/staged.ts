// The staged changes, before rename detection. HEAD's version is kept for each path where the index differs from it. So
// a change to the index needs no process, and a new HEAD needs only a diff of two trees.

import type { Context } from "../../../context/context.ts";
import { fieldsOf, isGarbled } from "../fields.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { kindOf } from "../index/format.ts";
import { forEachPaced } from "../pace.ts";
import { runGit } from "../run.ts";
import { isUnder } from "../tree-paths.ts";
import type { Baseline, BaselineDiff } from "./baseline.ts";

/** One version of a file: its mode in octal, a space, and its hash. */
type FileVersion = string;
const ABSENT: FileVersion = "";
/** Stands for a path in conflict, of which the index has several versions. */
const IN_CONFLICT: FileVersion = "conflict";

function indexVersion({ index }: Baseline, path: string): FileVersion {
  const entry = index.find(path);
  if (entry?.isConflicted) return IN_CONFLICT;
  return entry && !entry.isIntentToAdd ? `${entry.mode.toString(8)} ${entry.hash}` : ABSENT;
}

function letterFor(committed: FileVersion, indexed: FileVersion): string {
  if (indexed === IN_CONFLICT) return "U";
  if (committed === ABSENT) return "A";
  if (indexed === ABSENT) return "D";
  return kindOf(Number.parseInt(committed, 8)) === kindOf(Number.parseInt(indexed, 8)) ? "M" : "T";
}

/**
 * The name of HEAD's tree for git. Before the first commit it is the empty tree, which git knows without storing it.
 */
function treeOf({ commit, index }: Baseline): string {
  return commit ?? Bun.CryptoHasher.hash(index.hashName, "tree 0\0", "hex");
}

/** Runs a diff, and returns each path's version on one side of it. */
async function listVersions(
  context: Context,
  baseline: Baseline,
  [command = "", ...args]: readonly string[],
  side: "old" | "new",
): Promise<Map<string, FileVersion>> {
  const flags = ["--raw", "-z", "--no-renames", "--no-abbrev", "--ignore-submodules=dirty"];
  // Git loads the index even to compare two trees, so it is pointed at one that does not exist.
  const env = command === "diff-tree" ? { GIT_INDEX_FILE: `${baseline.repository.gitDir}/no/such/index` } : {};
  const { bytes } = await runGit(context, baseline.repository, [command, ...flags, ...args, "--"], { env });
  const versions = new Map<string, FileVersion>();
  let version: FileVersion | undefined;
  await forEachPaced(context, fieldsOf(bytes), (field) => {
    if (version === undefined) {
      const [oldMode, newMode, oldHash, newHash] = field.slice(1).split(" ");
      const [mode, hash] = side === "old" ? [oldMode, oldHash] : [newMode, newHash];
      version = Number(mode) === 0 ? ABSENT : `${mode} ${hash}`;
      return;
    }
    if (isGarbled(field)) throw new FullScanNeeded("a staged path is not UTF-8");
    versions.set(field, version);
    version = undefined;
  });
  return versions;
}

export class Staged {
  /** Each path's letter in the first column of `git status`, or "U" for a conflict. */
  readonly letters = new Map<string, string>();
  /** HEAD's version of each path that has a letter. */
  private readonly committed = new Map<string, FileVersion>();

  /** Reads the staged changes from git. It is needed only if a full scan found something staged or in conflict. */
  async load(context: Context, baseline: Baseline): Promise<void> {
    const command = ["diff-index", "--cached", "--ita-invisible-in-index", treeOf(baseline)];
    await this.compare(context, baseline, await listVersions(context, baseline, command, "old"));
  }

  async update(context: Context, { before, after, entries }: BaselineDiff): Promise<void> {
    const command = ["diff-tree", "-r", treeOf(before), treeOf(after)];
    const moved = before.commit === after.commit ? new Map() : await listVersions(context, after, command, "new");
    await forEachPaced(context, entries, (path) => {
      if (!moved.has(path)) moved.set(path, this.committed.get(path) ?? indexVersion(before, path));
    });
    await this.compare(context, after, moved);
  }

  private compare(
    context: Context,
    baseline: Baseline,
    versionsInHead: ReadonlyMap<string, FileVersion>,
  ): Promise<void> {
    const { collapsed } = baseline.unusual;
    return forEachPaced(context, versionsInHead, ([path, committed]) => {
      if (collapsed.size > 0 && isUnder(path, collapsed)) throw new FullScanNeeded("a change is in a collapsed folder");
      const indexed = indexVersion(baseline, path);
      if (indexed === committed) {
        this.committed.delete(path);
        this.letters.delete(path);
      } else {
        this.committed.set(path, committed);
        this.letters.set(path, letterFor(committed, indexed));
      }
    });
  }
}
