// Compares the content of tracked files with the index. Git's SHA-1 is slow, since it checks for collision attacks. So
// files that git would not convert are hashed here, and git judges the rest.
import type { Context } from "../../../context/context.ts";
import type { Stats } from "../../../system/files/files.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { KIB, MIB } from "../../../system/limits.ts";
import { runAudited } from "../audit.ts";
import { fieldsOf } from "../fields.ts";
import { withExcerpt } from "../index/excerpt.ts";
import { type HashName, hasSameMode } from "../index/format.ts";
import type { Entry } from "../index/git-index.ts";
import { forEachPaced } from "../pace.ts";
import { askInParallel } from "../parallel.ts";
import type { Baseline } from "./baseline.ts";

const FILES_FOR_A_PROCESS = 100;
/** The largest file that is hashed here, since hashing blocks the event loop. */
const LARGEST_HASHED = 8 * MIB;
const PIECE = 256 * KIB;
/**
 * The attributes that make git convert a file. Line endings are left out: only a file with a carriage return is
 * affected.
 */
const CONVERTING_ATTRIBUTES = ["filter", "ident", "working-tree-encoding"];
const CARRIAGE_RETURN = 13;

/** Runs git on an excerpt of the index that covers `paths`, and returns the fields of its `-z` output. */
async function askGit(
  context: Context,
  baseline: Baseline,
  paths: readonly string[],
  args: readonly string[],
  input?: string,
): Promise<string[]> {
  const { bytes } = await withExcerpt(context, { ...baseline, ruleFiles: [".gitattributes"] }, paths, (call) =>
    runAudited(context, baseline.audit, args, { ...call, input }),
  );
  return [...fieldsOf(bytes)];
}

function modifiedByGit(context: Context, baseline: Baseline, paths: readonly string[]): Promise<string[]> {
  return askInParallel(paths, FILES_FOR_A_PROCESS, (chunk) =>
    askGit(context, baseline, chunk, ["ls-files", "--modified", "-z"]),
  );
}

/** Finds the files with an attribute that makes git convert their content before it hashes them. */
async function findConverted(context: Context, baseline: Baseline, paths: readonly string[]): Promise<Set<string>> {
  // `--all`, because asked for by name, an attribute that is not set looks the same as one set to "unspecified".
  const fields = await askGit(
    context,
    baseline,
    paths,
    ["check-attr", "--all", "-z", "--stdin"],
    `${paths.join("\0")}\0`,
  );
  // Each attribute takes three fields: the path, its name and its value.
  return new Set(fields.filter((_, at) => at % 3 === 0 && CONVERTING_ATTRIBUTES.includes(fields[at + 1] ?? "")));
}

/** Whether git would compare a file's content, whatever `core.checkStat` says, and not trust its timestamp. */
function isSurelyRead(entry: Entry, found: Stats): boolean {
  return entry.size === 0 || Math.floor(entry.mtimeMs / 1000) !== Math.floor(found.mtimeMs / 1000) >>> 0;
}

/** Hashes a file as git hashes a blob. Returns undefined if it holds a carriage return, or is being written. */
function hashBlob(descriptor: number, size: number, hashName: HashName, room: Buffer): string | undefined {
  const hasher = new Bun.CryptoHasher(hashName).update(`blob ${size}\0`);
  for (let left = size; left > 0; ) {
    const piece = room.subarray(0, calls.read(descriptor, room) ?? 0);
    if (piece.length === 0 || piece.length > left || piece.includes(CARRIAGE_RETURN)) return undefined;
    hasher.update(piece);
    left -= piece.length;
  }
  return hasher.digest("hex");
}

/**
 * Whether a file differs from its index entry, supposing that no attribute converts it. Undefined if only git can tell.
 */
function differsUnconverted({ index, top }: Baseline, path: string, room: Buffer): boolean | undefined {
  const [entry, found] = [index.find(path), calls.linkStat(`${top}/${path}`)];
  if (!entry || !found?.isFile() || !hasSameMode(entry.mode, found.mode) || found.size > LARGEST_HASHED)
    return undefined;
  const descriptor = calls.open(`${top}/${path}`);
  if (descriptor === undefined) return undefined;
  const hash = hashBlob(descriptor, found.size, index.hashName, room);
  calls.close(descriptor);
  if (hash === undefined) return undefined;
  if (hash === entry.hash) return false;
  return isSurelyRead(entry, found) || undefined;
}

/** Finds the modified files, supposing that no attribute converts them. */
async function modifiedUnconverted(context: Context, baseline: Baseline, paths: readonly string[]): Promise<string[]> {
  const [modified, unsure]: [string[], string[]] = [[], []];
  const room = Buffer.allocUnsafeSlow(PIECE);
  await forEachPaced(context, paths, (path) => {
    const differs = differsUnconverted(baseline, path, room);
    if (differs !== false) (differs ? modified : unsure).push(path);
  });
  return [...modified, ...(await modifiedByGit(context, baseline, unsure))];
}

/** Finds the modified files among those whose size tells nothing: it is the entry's, or the entry has none. */
export async function findModified(context: Context, baseline: Baseline, paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) return [];
  const [converted, unconverted] = await Promise.all([
    findConverted(context, baseline, paths),
    modifiedUnconverted(context, baseline, paths),
  ]);
  const modified = new Set(unconverted)
    .difference(converted)
    .union(new Set(await modifiedByGit(context, baseline, [...converted])));
  // An excerpt also holds the rule files above the paths, and git may have listed those too.
  return paths.filter((path) => modified.has(path));
}
