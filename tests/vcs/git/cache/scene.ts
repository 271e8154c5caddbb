// A status cache with no watcher. Each test says which paths are reported, so that no chance event can hide a fault.
import { expect } from "bun:test";
import { type Baseline, diffBaselines, readBaseline } from "../../../../src/vcs/git/cache/baseline.ts";
import { InvalidatedPaths } from "../../../../src/vcs/git/cache/invalidated-paths.ts";
import { StatusCache } from "../../../../src/vcs/git/cache/status-cache.ts";
import { FullScanNeeded } from "../../../../src/vcs/git/full-scan-needed.ts";
import { locateRepository } from "../../../../src/vcs/git/locate.ts";
import { Sandbox } from "../../../support/sandbox.ts";
import { contextsFor, EVERYTHING, marksByGit, marksOf } from "../in-process.ts";

export const FULL_SCAN = "a full scan";
export const isOffLinux = process.platform !== "linux";

/** Gives files the time that all have at first, long before the index was written. */
export const BACKDATE = "touch -h -t 202001010000";
export const COMMIT = "git add -A; git commit -qm next";
export const CONFLICT = `git checkout -qb side; echo theirs >a; ${COMMIT}; git checkout -q main; echo ours >a; ${COMMIT}
  git merge side || :`;
export const SUBMODULE = `git clone -q . ~/source; git -c protocol.file.allow=always submodule -q add ~/source sub; ${COMMIT}`;
export const COLLAPSE_DIR = "git sparse-checkout set --cone --sparse-index other";
/** Leaves a `.gitignore` in the index alone, as a sparse checkout can. */
export const RULES_IN_INDEX = `echo '*.log' >.gitignore; ${COMMIT}; git update-index --skip-worktree .gitignore; rm .gitignore`;
export const NOT_UTF8 = "$(printf 'x\\377')";
/** Stages `a` with its own timestamps and size but other content, as when it is edited in the tick in which git read it. */
export const STAGE_STALE = `echo 'a filter=upper' >~/attributes
  git -c core.attributesFile=~/attributes -c filter.upper.clean='tr a-z A-Z' add --renormalize a`;

/** A repository with the files `a`, `b` and `dir/c`, after a script. */
export function repositoryAfter(script: string) {
  const box = new Sandbox("").files({ a: "a\n", b: "b\n", "dir/c": "c\n" });
  box.sh(`${BACKDATE} a b dir/c; git init -qb main --template=; mkdir .git/info; ${COMMIT}\n${script}`);
  return box;
}

export function baselineOf(box: Sandbox, last?: Baseline) {
  return contextsFor(box).inContext((context) => readBaseline(context, locateRepository(context).repository, last));
}

interface Report {
  skippedFolders?: string[];
  hasUnmarkedFolders?: boolean;
  /** Laid over the new baseline. */
  baseline?: Partial<Baseline>;
}

export class Scene {
  private constructor(
    readonly box: Sandbox,
    public baseline: Baseline,
    private readonly cache: StatusCache,
  ) {}

  static async after(setUp: string) {
    const box = repositoryAfter(setUp);
    const baseline = await baselineOf(box);
    const cache = await contextsFor(box).inContext((context) => StatusCache.fromScan(context, baseline, EVERYTHING));
    const scene = new Scene(box, baseline, cache);
    await scene.marks();
    return scene;
  }

  /** Runs a script and updates the cache. It must then agree with git, unless it asks for a full scan. */
  async change(script: string, paths = "", report: Report = {}) {
    this.box.sh(script);
    try {
      await this.update(paths, report);
    } catch (error) {
      if (error instanceof FullScanNeeded) return FULL_SCAN;
      throw error;
    }
    const marks = await this.marks();
    expect(marks).toBe(marksByGit(this.box));
    return marks;
  }

  /** `paths` are those that a watcher reports, with spaces between them and a final slash on a folder. */
  async update(paths: string, report: Report = {}) {
    const baseline = { ...(await baselineOf(this.box, this.baseline)), ...report.baseline };
    const diff = diffBaselines(this.baseline, baseline);
    this.baseline = baseline;
    const invalidated = new InvalidatedPaths();
    invalidated.hasUnmarkedFolders = report.hasUnmarkedFolders ?? false;
    for (const path of paths.split(" ").filter(Boolean))
      invalidated.addChange(path.replace(/\/$/, ""), path.endsWith("/"));
    invalidated.addBaselineDiff(diff);
    this.cache.invalidateDependents(diff, invalidated);
    const batch = { baseline, diff, invalidated, skippedFolders: new Set(report.skippedFolders), searched: new Set() };
    await contextsFor(this.box).inContext((context) => this.cache.update({ context, ...batch }));
  }

  async marks() {
    return marksOf(await contextsFor(this.box).inContext((context) => this.cache.status(context, this.baseline)));
  }
}

/** The body of a test for each row of a table. */
export async function checkRow(_name: string, setUp: string, change: string, paths: string, expected: string) {
  const scene = await Scene.after(setUp);
  expect(await scene.change(change, paths)).toBe(expected);
}
