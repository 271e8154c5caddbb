// The part of the status cache that holds the unstaged changes and the untracked paths.

import { calls } from "../../../system/files/platform-calls.ts";
import type { Changes } from "../changes.ts";
import { isGarbled } from "../fields.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { findIgnored } from "../ignored.ts";
import { withExcerpt } from "../index/excerpt.ts";
import { forEachPaced } from "../pace.ts";
import { finishAll } from "../parallel.ts";
import { listsUntracked, type ScanOptions, scan } from "../scan.ts";
import { coarsen, isUnder } from "../tree-paths.ts";
import type { Batch } from "./batch.ts";
import { findModified } from "./contents.ts";
import type { IgnoredPaths } from "./ignored-paths.ts";
import { secondSpellingsAnywhere } from "./spelling.ts";
import { findIgnoredInSubmodules } from "./submodule-files.ts";
import { type Finding, Triage } from "./triage.ts";

/** The most pathspecs for one `git status`, which matches each of them against every path that it meets. */
export const MOST_PATHSPECS = 200;

export class WorkTree {
  readonly unstaged: Map<string, string>;
  readonly untracked: Set<string>;

  constructor(
    { unstaged, untracked }: Changes,
    readonly options: ScanOptions,
    readonly ignored: IgnoredPaths,
  ) {
    this.unstaged = unstaged;
    this.untracked = untracked;
  }

  /** Judges the invalidated paths again. `StatusCache.update` says what holds if it throws. */
  async update(batch: Batch): Promise<void> {
    const { context, baseline } = batch;
    const findings = await this.triage(batch);
    const having = (wanted: Finding): string[] => [...findings].filter(([, is]) => is === wanted).map(([path]) => path);
    const needingScan = having("needsScan");
    const roots = coarsen(
      needingScan.filter((path) => !this.hasNothingToList(batch, path)),
      MOST_PATHSPECS,
    );
    if (roots.includes("")) throw new FullScanNeeded("too many paths changed");
    const cleared = new Set([...needingScan, ...roots]);
    if (cleared.size > 0) {
      for (const listed of [this.unstaged, this.untracked, this.ignored.files]) {
        await forEachPaced(context, listed.keys(), (path) => void (isUnder(path, cleared) && listed.delete(path)));
      }
      for (const path of findings.keys()) if (isUnder(path, cleared)) findings.delete(path);
      for (const path of cleared) {
        batch.searched.add(path);
        if (!calls.linkStat(`${baseline.top}/${path}`)) this.ignored.possible.delete(path);
        else if (!baseline.unusual.submodules.has(path)) this.ignored.addPossible(path);
      }
    }
    for (const [path, finding] of findings) {
      if (finding === "modified" || finding === "deleted") this.unstaged.set(path, finding === "deleted" ? "D" : "M");
      else this.unstaged.delete(path);
      if (finding !== "new") for (const listed of [this.untracked, this.ignored.files]) listed.delete(path);
    }
    // The roots cover more than the paths that changed, and all of that must be judged again if git needs a filter.
    for (const root of roots) batch.invalidated.add(root, true);
    await finishAll([
      this.listNewFiles(batch, having("new")),
      this.scanRoots(batch, roots),
      this.compareContents(batch, having("touched")),
    ]);
  }

  private async triage({ context, baseline, invalidated }: Batch): Promise<Map<string, Finding>> {
    const findings = new Map<string, Finding>();
    const triage = new Triage(baseline);
    const hasSecondSpelling = secondSpellingsAnywhere(baseline);
    const ignored = await findIgnoredInSubmodules(context, baseline, invalidated);
    await forEachPaced(context, invalidated.paths, ([path, isFolder]) => {
      if (ignored.has(path)) return;
      const root = triage.scanRootOf(path);
      if (hasSecondSpelling(root)) throw new FullScanNeeded(`${root} has a second spelling`);
      if (root !== path || isFolder) findings.set(root, "needsScan");
      else if (!findings.has(path)) findings.set(path, triage.classify(path));
    });
    return findings;
  }

  /** Whether `git status` is sure to list nothing at or below a path. */
  private hasNothingToList({ baseline: { index, top }, skippedFolders }: Batch, path: string): boolean {
    if (index.has(path) || index.hasFolder(path)) return false;
    const found = calls.linkStat(`${top}/${path}`);
    return !found || (found.isDirectory() && skippedFolders.has(path));
  }

  private async compareContents({ context, baseline }: Batch, paths: readonly string[]): Promise<void> {
    for (const path of await findModified(context, baseline, paths)) this.unstaged.set(path, "M");
  }

  private async listNewFiles({ context, baseline }: Batch, paths: readonly string[]): Promise<void> {
    if (!listsUntracked(baseline.audit, this.options)) return;
    const unknown = paths.filter((path) => !this.untracked.has(path) && !this.ignored.files.has(path));
    const ignored = await findIgnored(context, baseline.audit, unknown);
    for (const path of unknown) (ignored.has(path) ? this.ignored.files : this.untracked).add(path);
  }

  private async scanRoots({ context, baseline }: Batch, paths: readonly string[]): Promise<void> {
    if (paths.length === 0) return;
    const { unstaged, untracked } = await withExcerpt(context, baseline, paths, (call) =>
      scan(context, baseline.audit, this.options, { paths, isUnpaired: true, call }),
    );
    if ([...unstaged.keys(), ...untracked].some(isGarbled)) throw new FullScanNeeded("a changed path is not UTF-8");
    for (const [path, letter] of unstaged) this.unstaged.set(path, letter);
    for (const path of untracked) this.untracked.add(path);
  }
}
