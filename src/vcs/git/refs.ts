import type { Context } from "../../context/context.ts";
import { FileCache } from "../../system/files/file-cache.ts";
import { fingerprint, readBytes, stat } from "../../system/files/files.ts";
import { cachedAnswer } from "./answers.ts";
import { FullScanNeeded } from "./full-scan-needed.ts";
import { type Repository, readHead } from "./repository.ts";
import { runGit } from "./run.ts";
import { searchFile } from "./search-file.ts";
import { readLine } from "./small-files.ts";

interface Head {
  /** The full name of the branch; undefined when HEAD is detached. */
  ref?: string;
  /** The commit that HEAD is at; undefined before the first one. */
  commit?: string;
}

/** The symbolic refs that HEAD leads through, and what the last one's own file holds. */
interface Resolution {
  chain: string[];
  content: string | undefined;
}

const resolutions = new WeakMap<Repository, Resolution>();
const packedCommits = new FileCache<string | undefined>(32);
const logLengths = new FileCache<number | undefined>(32);
const HASH = /^[0-9a-f]{40,}/;
const LONGEST_HASH = 128;
const MAX_SYMBOLIC_DEPTH = 5;

export function shortName(ref: string): string {
  return ref.replace(/^refs\/(heads\/|tags\/|remotes\/)?/, "");
}

function loosePath({ gitDir, commonDir }: Repository, ref: string): string {
  return `${/^refs\/(?!bisect\/|worktree\/|rewritten\/)/.test(ref) ? commonDir : gitDir}/${ref}`;
}

function tableLists({ gitDir, commonDir, refsInFiles }: Repository): string[] {
  return refsInFiles ? [] : [`${gitDir}/reftable/tables.list`, `${commonDir}/reftable/tables.list`];
}

/** The files that change when the ref does. */
export function refFiles(repository: Repository, ref: string): string[] {
  return [loosePath(repository, ref), `${repository.commonDir}/packed-refs`, ...tableLists(repository)];
}

function follow(repository: Repository, head: string | undefined): Resolution {
  const chain: string[] = [];
  let content = head;
  while (content?.startsWith("ref:")) {
    const ref = content.slice("ref:".length).trim();
    if (ref.includes("..") || chain.push(ref) > MAX_SYMBOLIC_DEPTH) throw new Error(`HEAD leads to a bad ref, ${ref}`);
    content = readLine(loosePath(repository, ref));
  }
  return { chain, content };
}

/** Follows HEAD's symbolic refs, once for each request, since each request has its own `Repository`. */
function followHead(repository: Repository): Resolution {
  const resolution = resolutions.get(repository) ?? follow(repository, repository.head);
  resolutions.set(repository, resolution);
  return resolution;
}

/** The files that change when HEAD's branch or commit does. */
export function headFiles(repository: Repository): string[] {
  // HEAD is read again, since another branch may have been checked out while this work was queued.
  const { chain, content } = follow(repository, readHead(repository.gitDir));
  const loose = ["HEAD", ...chain].map((ref) => loosePath(repository, ref));
  // A loose ref hides the packed one, so packing other refs does not count.
  return [...loose, ...(content === undefined ? refFiles(repository, chain.at(-1) ?? "HEAD") : [])];
}

/**
 * A key for the repository and its branch that needs no process. With reftable, a change of any ref gives a new key.
 */
export function placeOf(repository: Repository): string {
  if (repository.refsElsewhere) return `${Math.random()}`;
  const tables = tableLists(repository).map(fingerprint);
  return [repository.gitDir, repository.workTree, repository.head, ...tables].join("\0");
}

function packedCommit({ commonDir }: Repository, ref: string): string | undefined {
  const path = `${commonDir}/packed-refs`;
  const find = (): string | undefined =>
    searchFile(path, Buffer.from(` ${ref}\n`), LONGEST_HASH)
      ?.toString()
      .split("\n")
      .at(-2)
      ?.match(HASH)?.[0];
  return packedCommits.get(`${path}\0${ref}`, find);
}

async function resolveWithGit(context: Context, repository: Repository, ref: string): Promise<string | undefined> {
  const { stdout } = await runGit(context, repository, ["rev-parse", "-q", "--verify", ref], { accept: [1] });
  return stdout.trim() || undefined;
}

async function headFromGit(context: Context, repository: Repository): Promise<Head> {
  const answer = await cachedAnswer(context, repository, "head", async (own) => {
    const [symbolic, commit] = await Promise.all([
      runGit(own, repository, ["symbolic-ref", "-q", "HEAD"], { accept: [1] }),
      resolveWithGit(own, repository, "HEAD"),
    ]);
    return { value: { ref: symbolic.stdout.replace(/\n$/, "") || undefined, commit }, files: headFiles(repository) };
  });
  return answer.value;
}

/** Reads the full name of the current branch. Returns undefined when HEAD is detached. */
export async function readBranch(context: Context, repository: Repository): Promise<string | undefined> {
  return repository.refsInFiles ? followHead(repository).chain.at(-1) : (await headFromGit(context, repository)).ref;
}

/** Reads the commit that HEAD is at. Returns undefined before the first one. */
export async function readCommit(context: Context, repository: Repository): Promise<string | undefined> {
  if (!repository.refsInFiles) return (await headFromGit(context, repository)).commit;
  const { chain, content } = followHead(repository);
  const ref = chain.at(-1) ?? "HEAD";
  if (content === undefined) return packedCommit(repository, ref);
  const commit = content.match(HASH)?.[0];
  if (!commit) throw new FullScanNeeded(`${loosePath(repository, ref)} does not hold a commit`);
  return commit;
}

/** Asks git whether a ref exists, for a repository whose refs are not in plain files. */
export async function hasRefByGit(context: Context, repository: Repository, ref: string): Promise<boolean> {
  const answer = await cachedAnswer(context, repository, `ref ${ref}`, async (own) => ({
    value: await resolveWithGit(own, repository, ref),
    files: refFiles(repository, ref),
  }));
  return answer.value !== undefined;
}

export async function countStashes(context: Context, repository: Repository): Promise<number> {
  const log = `${repository.commonDir}/logs/refs/stash`;
  if (repository.refsInFiles) {
    const lines = logLengths.get(log, () => (stat(log) ? readBytes(log)?.toString().split("\n").length : 1));
    if (!lines) throw new Error(`${log} cannot be read`);
    return lines - 1;
  }
  const answer = await cachedAnswer(context, repository, "stashes", async (own) => {
    const args = ["rev-list", "--walk-reflogs", "--count", "--ignore-missing", "refs/stash", "--"];
    return { value: Number((await runGit(own, repository, args)).stdout), files: [log, ...tableLists(repository)] };
  });
  return answer.value;
}
