// Most of the time that git takes over a few paths goes on loading the index. So it is given an index of just the
// entries that bear on them, and still applies every rule of its own: attributes, filters, line endings and timestamps.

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
/** An excerpt has no extensions, and git must not set about making any. Threads cost more than they save. */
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

/** The git programs that have been seen to read an excerpt. */
const verifiedGits = new Set<string | undefined>();

/** The entries at and below each path, one to show that its folder is tracked, and the rules of the folders above. */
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

/** A git in a sandbox may not see the file, and would take it for an empty index. */
async function requireReadableExcerpt(context: Context, repository: Repository, call: GitCall): Promise<void> {
  const git = findGit(context);
  if (verifiedGits.has(git)) return;
  const { bytes } = await runGit(context, repository, ["ls-files", "-z"], call);
  if (bytes.length === 0) throw new FullScanNeeded("git cannot read an excerpt of the index");
  verifiedGits.add(git);
}

/** Lends the way to run git on an excerpt that is good for these paths and all below them. */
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
    // Git goes by the time of the index in deciding which timestamps to believe.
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

/** Makes the first excerpt, with its check of git, so that no prompt has to wait for that. */
export async function warmUpExcerpts(context: Context, source: ExcerptSource): Promise<void> {
  if (source.index.count === 0 || verifiedGits.has(findGit(context))) return;
  await withExcerpt(context, source, [source.index.pathAt(0)], async () => {}).catch(() => {});
}
