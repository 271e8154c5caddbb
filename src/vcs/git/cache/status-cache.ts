// A status that is kept path by path, so that bringing it up to date costs what changed.

import type { Context } from "../../../context/context.ts";
import { auditRepository } from "../audit.ts";
import { countLetters, countOf, type Status, tally } from "../changes.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { warmUpExcerpts } from "../index/excerpt.ts";
import { usesMonitorDaemon } from "../monitor.ts";
import { finishAll } from "../parallel.ts";
import type { GitCall } from "../run.ts";
import { listsUntracked, type ScanOptions, scan } from "../scan.ts";
import { parentOf } from "../tree-paths.ts";
import { type Baseline, type BaselineDiff, matchesDisk } from "./baseline.ts";
import type { Batch } from "./batch.ts";
import { IgnoredPaths } from "./ignored-paths.ts";
import { type InvalidatedPaths, mostInvalidated } from "./invalidated-paths.ts";
import { Renames } from "./renames.ts";
import { Staged } from "./staged.ts";
import { WorkTree } from "./work-tree.ts";

/** A work tree's status, kept path by path, so that the cost of an update depends only on how much changed. */
export class StatusCache {
  private readonly staged = new Staged();
  private readonly renames = new Renames();

  private constructor(private readonly workTree: WorkTree) {}

  /**
   * Builds the cache from a full scan. Throws `FullScanNeeded` if git saw another index or HEAD than the baseline's.
   */
  static async fromScan(
    context: Context,
    baseline: Baseline,
    options: ScanOptions,
    call?: GitCall,
  ): Promise<StatusCache> {
    // This scan uses the real index. A forged one could show git submodules that our parser misses, so git lists them.
    const { repository, audit } = baseline;
    const checked = audit.hasGitlinks ? (await auditRepository(context, repository, options.submodules)).value : audit;
    // Listing ignored files turns off git's untracked cache, on which users of the fsmonitor daemon rely for speed.
    const listsIgnored = listsUntracked(audit, options) && !usesMonitorDaemon(audit.modules, call);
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

  /** Invalidates the paths whose status can change although neither the file nor its index entry has. */
  invalidateDependents({ before, after }: BaselineDiff, invalidated: InvalidatedPaths): void {
    const { unstaged, untracked, ignored } = this.workTree;
    if (listsUntracked(after.audit, this.workTree.options)) ignored.invalidateUnderChangedRules(invalidated, untracked);
    for (const path of invalidated.hasUnmarkedFolders && invalidated.paths.size > 0 ? untracked : []) {
      for (let at = parentOf(path); at !== ""; at = parentOf(at))
        if (invalidated.paths.has(at)) invalidated.add(at, true);
    }
    // Git trusts a file's timestamp only if it is older than the index, so a newer index alone can change its status.
    const [from, to] = [before.index.writtenAt, after.index.writtenAt];
    if (to < from) invalidated.needsFullScan = true;
    for (const path of to > from ? unstaged.keys() : []) {
      const second = Math.floor((after.index.find(path)?.mtimeMs ?? 0) / 1000);
      if (second >= from && second < to) invalidated.add(path, false);
    }
  }

  /**
   * Applies a batch of changes. If it throws, as with `FullScanNeeded`, the cache is half updated and must be dropped.
   * Only after `FilterNeeded` may it be kept, and the batch's invalidated paths must then be in the next batch too.
   */
  async update(batch: Batch): Promise<void> {
    const { context, baseline, diff, invalidated } = batch;
    const most = mostInvalidated(baseline);
    if (invalidated.needsFullScan || invalidated.paths.size > most) throw new FullScanNeeded("too many paths changed");
    this.renames.forgetIfInvalidated(invalidated);
    await finishAll([this.staged.update(context, diff), this.workTree.update(batch)]);
  }

  status(context: Context, baseline: Baseline): Promise<Status> {
    return this.renames.pair(context, baseline, this.unpaired(baseline), this.staged.letters, this.workTree.unstaged);
  }

  /** The status with each rename counted as a deletion and an addition. */
  private unpaired({ unusual }: Baseline): Status {
    const { U: _conflicts, ...staged } = countLetters(this.staged.letters);
    const { unstaged, untracked } = this.workTree;
    return tally({ staged, unstaged, untracked, conflicted: unusual.conflicted.size });
  }
}
