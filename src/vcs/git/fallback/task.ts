import { promises } from "node:fs";
import { log, resolveRef } from "isomorphic-git";
import { readText, stat } from "../../../system/files/files.ts";
import { LimitError, MIB } from "../../../system/limits.ts";
import { type Status, tally } from "../changes.ts";
import type { Distance } from "../tracking.ts";
import { compareTrees } from "./compare.ts";

/** The largest file that isomorphic-git may read, since it reads each one whole, even a pack. */
const FILE_LIMIT = 512 * MIB;

export interface FallbackTask {
  gitDir: string;
  commonDir: string;
  workTree: string;
  commit: string | undefined;
  /** The full name of the upstream's ref. */
  upstream: string | undefined;
  /** The path of the user's global ignore file. */
  ignoreFile: string | undefined;
  /** The value of `status.showUntrackedFiles`. */
  untracked: string;
}

export interface FallbackAnswer {
  status: Status;
  distance?: Distance;
}

/** The arguments that every call of isomorphic-git takes. */
export interface LibraryArguments {
  fs: { promises: ReturnType<typeof readOnlyFiles> };
  dir: string;
  gitdir: string;
  cache: object;
}

/** Shows isomorphic-git a plain repository that it cannot write to, and that has no FIFO to hang on. */
function readOnlyFiles({ gitDir, commonDir, ignoreFile }: FallbackTask, oversized: string[]) {
  const excludes = `${commonDir}/info/exclude`;
  const actual = (path: string): string => (path === `${commonDir}/index` ? `${gitDir}/index` : path);
  const refuse = (): Promise<never> => Promise.reject(new Error("a prompt must not write to a repository"));
  return {
    readFile: async (path: string, options?: BufferEncoding): Promise<string | Buffer> => {
      if (path === excludes) return [ignoreFile, excludes].map((file) => (file && readText(file)) ?? "").join("\n");
      const found = stat(actual(path));
      if (!found?.isFile()) throw Object.assign(new Error(`${path} is not a file`), { code: "ENOENT" });
      if (found.size > FILE_LIMIT) {
        oversized.push(path);
        throw new LimitError(path, FILE_LIMIT);
      }
      return promises.readFile(actual(path), options ?? null);
    },
    stat: (path: string) => promises.stat(path === excludes ? commonDir : actual(path)),
    lstat: (path: string) => promises.lstat(actual(path)),
    readdir: promises.readdir,
    readlink: promises.readlink,
    writeFile: refuse,
    unlink: refuse,
    mkdir: refuse,
    rmdir: refuse,
    symlink: refuse,
  };
}

async function measureDistance(
  library: LibraryArguments,
  commit: string,
  upstream: string,
): Promise<Distance | undefined> {
  const other = await resolveRef({ ...library, ref: upstream }).catch(() => undefined);
  if (!other) return undefined;
  if (other === commit) return { ahead: 0, behind: 0 };
  const history = async (ref: string): Promise<Set<string>> =>
    new Set((await log({ ...library, ref })).map(({ oid }) => oid));
  const [ours, theirs] = [await history(commit), await history(other)];
  return { ahead: ours.difference(theirs).size, behind: theirs.difference(ours).size };
}

export async function runFallbackTask(task: FallbackTask): Promise<FallbackAnswer> {
  const { commit, upstream } = task;
  const oversized: string[] = [];
  const fs = { promises: readOnlyFiles(task, oversized) };
  const library: LibraryArguments = { fs, dir: task.workTree, gitdir: task.commonDir, cache: {} };
  const answer = async (): Promise<FallbackAnswer> => ({
    status: tally(await compareTrees(library, task)),
    distance: commit && upstream ? await measureDistance(library, commit, upstream) : undefined,
  });
  return answer().finally(() => {
    // isomorphic-git takes a file that it could not read for a missing one.
    if (oversized[0]) throw new LimitError(oversized[0], FILE_LIMIT);
  });
}
