// An excerpt is a temporary index with only the entries that matter for a few paths. Git spends most of its time
// loading the index, so it is much quicker on an excerpt, and still applies all its rules: attributes, filters, line
// endings and timestamps.

import type { Context } from "../../../context/context.ts";
import { nodeFs } from "../../../system/files/file-calls.ts";
import { removeQuietly } from "../../../system/files/own-files.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { prepareRuntimeFolder } from "../../../system/files/runtime-folder.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import type { Repository } from "../repository.ts";
import { findGit, type GitCall, runGit } from "../run.ts";
import { childOf, parentOf, RULE_FILES } from "../tree-paths.ts";
import { FLAG, HEADER_LENGTH, KIND, SIGNATURE } from "./format.ts";
import type { GitIndex, Range } from "./git-index.ts";

const VERSION = 3;
/**
 * Config that stops git from adding extensions to an excerpt, and from starting threads, which cost more than they
 * save.
 */
const PLAIN_INDEX: ReadonlyMap<string, string> = new Map([
  ["core.fsmonitor", ""],
  ["core.preloadIndex", "false"],
  ["core.splitIndex", "false"],
  ["core.untrackedCache", "false"],
  ["index.sparse", "false"],
]);

interface ExcerptSource {
  repository: Repository;
  index: GitIndex;
  /** The names of the rule files that the command reads, if not all. */
  ruleFiles?: readonly string[];
}

/** The paths of the git executables that have been seen to read an excerpt. */
const verifiedGits = new Set<string | undefined>();

/**
 * Selects an excerpt's entries: those at and below each path, one to show that its folder is tracked, and the rule
 * files above it.
 */
function selectEntries({ index, ruleFiles = RULE_FILES }: ExcerptSource, paths: Iterable<string>): number[] {
  const positions = new Set<number>();
  const add = ([from, to]: Range): void => {
    for (let position = from; position < to; position++) positions.add(position);
  };
  const folders = new Set<string>();
  for (const path of paths) {
    const own = index.rangeOf(path);
    add(own);
    const isEntry = own[0] < own[1];
    if (!isEntry || index.flagsAt(own[0]) & FLAG.stage) add(index.rangeBelow(path));
    if (!isEntry && parentOf(path)) {
      const [first, end] = index.rangeBelow(parentOf(path));
      if (first < end) add(index.rangeOf(index.pathAt(first)));
    }
    for (let folder = parentOf(path); !folders.has(folder); folder = parentOf(folder)) {
      folders.add(folder);
      for (const name of ruleFiles) add(index.rangeOf(childOf(folder, name)));
    }
  }
  return [...positions].sort((a, b) => a - b);
}

function serialize(index: GitIndex, positions: readonly number[]): Buffer {
  const header = Buffer.alloc(HEADER_LENGTH, SIGNATURE);
  header.writeUInt32BE(VERSION, 4);
  header.writeUInt32BE(positions.length, 8);
  const entries = positions.map((position) => {
    if (index.kindAt(position) === KIND.folder)
      throw new FullScanNeeded("a sparse index has no excerpt for a collapsed folder");
    return index.bytes.subarray(index.startOf(position), index.startOf(position + 1));
  });
  const body = Buffer.concat([header, ...entries]);
  return Buffer.concat([body, Bun.CryptoHasher.hash(index.hashName, body)]);
}

/**
 * Checks, once for each git, that it can read an excerpt. In a sandbox it may not see the file, and assume an empty
 * index.
 */
async function requireReadableExcerpt(context: Context, repository: Repository, call: GitCall): Promise<void> {
  const git = findGit(context);
  if (verifiedGits.has(git)) return;
  const { bytes } = await runGit(context, repository, ["ls-files", "-z"], call);
  if (bytes.length === 0) throw new FullScanNeeded("git cannot read an excerpt of the index");
  verifiedGits.add(git);
}

/** Writes an excerpt for these paths and all below them, and calls `use` with the options that make git read it. */
export async function withExcerpt<T>(
  context: Context,
  source: ExcerptSource,
  paths: Iterable<string>,
  use: (call: GitCall) => Promise<T>,
): Promise<T> {
  const { repository, index } = source;
  const positions = selectEntries(source, paths);
  const file = `${prepareRuntimeFolder(context.env)}/index-${process.pid}-${Math.random().toString(36).slice(2)}`;
  const call: GitCall = { env: { GIT_INDEX_FILE: file }, overrides: PLAIN_INDEX };
  try {
    nodeFs().writeFileSync(file, serialize(index, positions), { mode: 0o600, flag: "wx" });
    // Git trusts only timestamps older than the index, so the excerpt gets the time of the real one.
    nodeFs().utimesSync(file, index.writtenAt, index.writtenAt);
    const [result] = await Promise.all([
      use(call),
      positions.length > 0 && requireReadableExcerpt(context, repository, call),
    ]);
    if (!calls.linkStat(file)) throw new FullScanNeeded("the excerpt was removed, and git may have read none");
    return result;
  } finally {
    removeQuietly(file);
  }
}

/** Makes a first excerpt ahead of need, so that no prompt has to wait for the check that git can read one. */
export async function warmUpExcerpts(context: Context, source: ExcerptSource): Promise<void> {
  if (source.index.count === 0 || verifiedGits.has(findGit(context))) return;
  await withExcerpt(context, source, [source.index.pathAt(0)], async () => {}).catch(() => {});
}
