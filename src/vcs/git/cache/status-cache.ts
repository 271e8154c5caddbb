// A status that is kept path by path, so that bringing it up to date costs what changed.

import type { Context } from "../../../context/context.ts";
import { auditRepository } from "../audit.ts";
import { countLetters, countOf, type Status, tally } from "../changes.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { warmUpExcerpts } from "../index/excerpt.ts";
import { usesMonitorDaemon } from "../monitor.ts";
import type { GitCall } from "../run.ts";
import { listsUntracked, type ScanOptions, scan } from "../scan.ts";
import { parentOf } from "../tree-paths.ts";
import { type Baseline, type BaselineDiff, matchesDisk } from "./baseline.ts";
import type { Batch } from "./batch.ts";
import { IgnoredPaths } from "./ignored-paths.ts";
import type { InvalidatedPaths } from "./invalidated-paths.ts";
import { Renames } from "./renames.ts";
import { Staged } from "./staged.ts";
import { WorkTree } from "./work-tree.ts";

/** A path in doubt costs several times what it costs in a full scan. Below the second figure, neither costs much. */
const [MOST_INVALIDATED_FRACTION, FEW_INVALIDATED] = [1 / 4, 1000];

export class StatusCache {
  private readonly staged = new Staged();
  private readonly renames = new Renames();

  private constructor(private readonly workTree: WorkTree) {}

  /** Starts from a full scan. Throws when that cannot be matched to the basis. */
  static async fromScan(
    context: Context,
    baseline: Baseline,
    options: ScanOptions,
    call?: GitCall,
  ): Promise<StatusCache> {
    // This scan reads the real index, in which git may find submodules that a forged one hides from us.
    const { repository, audit } = baseline;
    const checked = audit.hasGitlinks ? (await auditRepository(context, repository, options.submodules)).value : audit;
    // Listing the ignored files would cost a user of the daemon the untracked cache that goes with it.
    const listsIgnored = listsUntracked(audit, options) && !usesMonitorDaemon(audit.modules);
    const [changes] = await Promise.all([
      scan(context, checked, options, { isUnpaired: true, listsIgnored, call }),
      warmUpExcerpts(context, baseline),
    ]);
    const cache = new StatusCache(
      new WorkTree(changes, options, new IgnoredPaths(listsIgnored ? changes.ignored : undefined)),
    );
    if (countOf(changes.staged) + changes.conflicted > 0) await cache.staged.load(context, baseline);
    const own = cache.unpaired(baseline);
    const agrees = Bun.deepEquals(own.staged, changes.staged) && own.conflicted === changes.conflicted;
    if (!agrees || !(await matchesDisk(context, baseline))) throw new FullScanNeeded("git read another index or HEAD");
    return cache;
  }

  /** Adds the paths whose status can change though neither they nor their entries have. */
  invalidateDependents({ before, after }: BaselineDiff, invalidated: InvalidatedPaths): void {
    const { unstaged, untracked, ignored } = this.workTree;
    if (listsUntracked(after.audit, this.workTree.options)) ignored.invalidateUnderChangedRules(invalidated, untracked);
    for (const path of invalidated.hasUnmarkedFolders && invalidated.paths.size > 0 ? untracked : []) {
      for (let at = parentOf(path); at !== ""; at = parentOf(at))
        if (invalidated.paths.has(at)) invalidated.add(at, true);
    }
    // Git believes a timestamp that is older than the index, so a new time alone can change what it says of a file.
    const [from, to] = [before.index.writtenAt, after.index.writtenAt];
    if (to < from) invalidated.needsFullScan = true;
    for (const path of to > from ? unstaged.keys() : []) {
      const second = Math.floor((after.index.find(path)?.mtimeMs ?? 0) / 1000);
      if (second >= from && second < to) invalidated.add(path, false);
    }
  }

  /** Throws when only a full scan will do, and is then spoilt. */
  async update(batch: Batch): Promise<void> {
    const { context, baseline, diff, invalidated } = batch;
    const most = Math.max(FEW_INVALIDATED, baseline.index.count * MOST_INVALIDATED_FRACTION);
    if (invalidated.needsFullScan || invalidated.paths.size > most) throw new FullScanNeeded("too many paths changed");
    this.renames.forgetIfInvalidated(invalidated);
    // Neither may be left running after a failure of the other.
    const outcomes = await Promise.allSettled([this.staged.update(context, diff), this.workTree.update(batch)]);
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }

  status(context: Context, baseline: Baseline): Promise<Status> {
    return this.renames.pair(context, baseline, this.unpaired(baseline), this.staged.letters, this.workTree.unstaged);
  }

  private unpaired({ unusual }: Baseline): Status {
    const { U: _conflicts, ...staged } = countLetters(this.staged.letters);
    const { unstaged, untracked } = this.workTree;
    return tally({ staged, unstaged, untracked, conflicted: unusual.conflicted.size });
  }
}
