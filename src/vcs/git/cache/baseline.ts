// All that a status rests on besides the files of the work tree: the index, HEAD, the config and the rules kept elsewhere.

import type { Context } from "../../../context/context.ts";
import { FileCache } from "../../../system/files/file-cache.ts";
import { fingerprint, readBytes, stampOf, stat } from "../../../system/files/files.ts";
import { hasSettled, Inputs } from "../../../system/files/inputs.ts";
import { record } from "../../../system/files/recording.ts";
import { type Audit, auditWithGitlinks, type Module } from "../audit.ts";
import { isGarbled } from "../fields.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { changedPaths } from "../index/compare.ts";
import type { GitIndex } from "../index/git-index.ts";
import { readIndex } from "../index/read.ts";
import { findUnusualPaths, type UnusualPaths } from "../index/unusual.ts";
import { indexPath } from "../index-file.ts";
import { ruleFiles, stateFiles } from "../modules.ts";
import { headFiles, readCommit } from "../refs.ts";
import { type Repository, readHead } from "../repository.ts";

export interface Baseline {
  repository: Repository;
  top: string;
  audit: Audit;
  index: GitIndex;
  indexStamp: string;
  /** False when the index was read so soon after it was written that another could have the same stamp. */
  isIndexStampReliable: boolean;
  unusual: UnusualPaths;
  /** Nothing before the first commit. */
  commit: string | undefined;
  /** Differs once HEAD has moved, even if it has moved back: a git that ran meanwhile may have seen it elsewhere. */
  headStamp: string;
  /** Differs whenever the config or a rule outside the work tree does, in any module. */
  rules: string;
  /** For each checked-out submodule, by its prefix, a stamp that moves with its HEAD and its index. */
  submodules: ReadonlyMap<string, string>;
  /** While these hold, so does all of this. */
  inputs: Inputs;
  /** Whether they do. It is asked at every prompt. */
  holds(): boolean;
}

/** How one basis differs from the one before. */
export interface BaselineDiff {
  before: Baseline;
  after: Baseline;
  /** The paths whose entries differ. */
  entries: ReadonlySet<string>;
  /** The submodules whose HEAD or index may have changed. */
  submodules: readonly string[];
}

const digests = new FileCache<string>(64);

function rulesOf(context: Context, module: Module): string {
  const contents = ruleFiles(context, module).map((file) =>
    digests.get(file, () => `${Bun.hash(readBytes(file) ?? "")}`),
  );
  const replacements = fingerprint(`${module.repository.commonDir}/refs/replace`);
  return [module.prefix, module.repository.gitDir, module.settings.identity, replacements, ...contents].join("\0");
}

function stampHeadAndIndex(context: Context, { repository }: Module): string {
  const found = stateFiles(context, repository).map(stat);
  return found.map((each) => (each && !hasSettled(each) ? Math.random() : stampOf(each))).join();
}

function stampHead(repository: Repository): string {
  return headFiles(repository).map(fingerprint).join();
}

async function read(
  context: Context,
  known: Repository,
  last: Baseline | undefined,
): Promise<Omit<Baseline, "inputs" | "holds">> {
  const headStamp = stampHead(known);
  const [head, top] = [readHead(known.gitDir), known.workTree];
  if (!head || !top) throw new FullScanNeeded("the repository has no HEAD or no work tree");
  const repository = { ...known, head };
  const path = indexPath(context, repository);
  const found = stat(path);
  const [indexStamp, isIndexStampReliable] = [stampOf(found), !found || hasSettled(found)];
  const same = last?.isIndexStampReliable && last.indexStamp === indexStamp ? last : undefined;
  const index = same?.index ?? readIndex(path, repository);
  const unusual = same?.unusual ?? findUnusualPaths(index);
  if ([...unusual.submodules].some(isGarbled)) throw new FullScanNeeded("a submodule has a name that is not UTF-8");
  const [audit, commit] = await Promise.all([
    auditWithGitlinks(context, repository, unusual.submodules),
    readCommit(context, repository),
  ]);
  const rules = audit.modules.map((module) => rulesOf(context, module)).join("\n");
  const submodules = new Map(
    audit.modules.slice(1).map((module) => [module.prefix, stampHeadAndIndex(context, module)]),
  );
  return {
    repository,
    top,
    audit,
    index,
    indexStamp,
    isIndexStampReliable,
    unusual,
    commit,
    headStamp,
    rules,
    submodules,
  };
}

/** Gives `last` again while it holds, and shares its index while that is unchanged. */
export async function readBaseline(context: Context, repository: Repository, last?: Baseline): Promise<Baseline> {
  if (last?.holds()) return last;
  const recorded = new Inputs();
  const baseline = await record(recorded, () => read(context, repository, last));
  const inputs = Inputs.merge([recorded]);
  return { ...baseline, inputs, holds: inputs.toTest() };
}

export function diffBaselines(before: Baseline, after: Baseline): BaselineDiff {
  const moved = [...after.submodules].filter(([prefix, state]) => before.submodules.get(prefix) !== state);
  const submodules = moved.map(([prefix]) => prefix.slice(0, -1));
  return { before, after, entries: changedPaths(before.index, after.index), submodules };
}

/** Whether git has written neither the index nor HEAD. */
export function hasSameIndexAndHead({ before, after }: BaselineDiff): boolean {
  return (
    before.indexStamp === after.indexStamp && before.headStamp === after.headStamp && before.commit === after.commit
  );
}

/** Whether a git that has just run can have read no other index and HEAD than these. */
export async function matchesDisk(context: Context, baseline: Baseline): Promise<boolean> {
  const { repository, indexStamp, headStamp, commit } = baseline;
  const head = readHead(repository.gitDir);
  if (!head || fingerprint(indexPath(context, repository)) !== indexStamp) return false;
  // The commit tells too, where timestamps are coarse.
  return stampHead(repository) === headStamp && (await readCommit(context, { ...repository, head })) === commit;
}
