// Reads a repository's baseline, and compares one baseline with the next.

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
import { attributeRefFiles, ruleFiles, stateFiles } from "../modules.ts";
import { objectStores, stampCommit } from "../object-stores.ts";
import { headFiles, readCommit } from "../refs.ts";
import { type Repository, readHead } from "../repository.ts";
import { runGit } from "../run.ts";

/** What the work tree's files are judged against: the index, HEAD, the config, and the rule files outside the tree. */
export interface Baseline {
  repository: Repository;
  /** The absolute path of the work tree. */
  top: string;
  audit: Audit;
  index: GitIndex;
  indexStamp: string;
  /** False when the index was read so soon after it was written that a later index could have the same stamp. */
  isIndexStampReliable: boolean;
  unusual: UnusualPaths;
  /** HEAD's commit; undefined before the first one. */
  commit: string | undefined;
  /** The stamp of HEAD's files. Unlike `commit`, it shows that HEAD moved and moved back while git was running. */
  headStamp: string;
  /** A stamp of the places where HEAD's commit may be stored. */
  commitStamp: string;
  /** A digest of the config, the object stores and the rule files outside the work tree, submodules included. */
  rules: string;
  /** For each checked-out submodule, by its prefix, a stamp that moves with its HEAD and its index. */
  submodules: ReadonlyMap<string, string>;
  /** The files that the baseline was read from. */
  inputs: Inputs;
  /** Whether the files that the baseline was read from are unchanged. It runs at every prompt. */
  holds(): boolean;
}

/** How one baseline differs from the one before. */
export interface BaselineDiff {
  before: Baseline;
  after: Baseline;
  /** The paths whose index entries differ. */
  entries: ReadonlySet<string>;
  /** The submodules whose HEAD or index may have changed. */
  submodules: readonly string[];
}

const digests = new FileCache<string>(64);

function digestOf(file: string): string {
  const content = readBytes(file);
  return content ? `${Bun.hash(content)}` : "missing";
}

function rulesOf(context: Context, module: Module): string {
  const contents = ruleFiles(module).map((file) => digests.get(file, () => digestOf(file)));
  const { prefix, repository, settings } = module;
  const refs = [`${repository.commonDir}/refs/replace`, ...attributeRefFiles(context, module)].map(fingerprint);
  const stores = objectStores(context, repository);
  return [prefix, repository.gitDir, settings.identity, ...refs, ...stores, ...contents].join("\0");
}

/**
 * A stamp of a module's HEAD and index. It never matches another while either is too fresh for its time to be trusted.
 */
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
  const commitStamp = commit ? stampCommit(objectStores(context, repository), commit) : "";
  // A cached status reads no object, and so would not fail as git does once the commit is gone.
  if (last && last.commit === commit && last.commitStamp !== commitStamp)
    await runGit(context, repository, ["cat-file", "-e", `${commit}^{tree}`]);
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
    commitStamp,
    rules,
    submodules,
  };
}

/** Reads the baseline. Returns `last` if its files are unchanged, and reuses its index if only others have changed. */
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

/** Whether neither the index nor HEAD was written between two baselines. */
export function hasSameIndexAndHead({ before, after }: BaselineDiff): boolean {
  return (
    before.indexStamp === after.indexStamp && before.headStamp === after.headStamp && before.commit === after.commit
  );
}

/**
 * Whether the index and HEAD on disk are still the baseline's, so that a git command that has just run saw no others.
 */
export async function matchesDisk(context: Context, baseline: Baseline): Promise<boolean> {
  const { repository, indexStamp, headStamp, commit } = baseline;
  const head = readHead(repository.gitDir);
  if (!head || fingerprint(indexPath(context, repository)) !== indexStamp) return false;
  // Where timestamps are coarse, HEAD can move without a new stamp, so the commit is compared too.
  return stampHead(repository) === headStamp && (await readCommit(context, { ...repository, head })) === commit;
}
