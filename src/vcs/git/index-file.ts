// Quick answers from the bytes of the index file, without parsing it or running git.

import type { Context } from "../../context/context.ts";
import { stat, withFile } from "../../system/files/files.ts";
import { resolve } from "../../system/files/paths.ts";
import { calls } from "../../system/files/platform-calls.ts";
import { HEADER_LENGTH, SHORTEST_ENTRY } from "./index/format.ts";
import type { Repository } from "./repository.ts";
import { searchFile } from "./search-file.ts";
import { namesIn } from "./small-files.ts";

const GITLINK_MODE = Buffer.from([0, 0, 0xe0, 0]);

export function indexPath(context: Context, repository: Repository): string {
  const named = repository.submodule ? undefined : context.env.GIT_INDEX_FILE;
  return named ? resolve(repository.workTree ?? repository.gitDir, named) : `${repository.gitDir}/index`;
}

function readHeader(path: string): { entries: number; size: number } | undefined {
  return withFile(path, (descriptor, size) => {
    const header = Buffer.alloc(HEADER_LENGTH);
    calls.read(descriptor, header);
    return { entries: header.readUInt32BE(8), size };
  });
}

/**
 * Throws if the index is truncated or is not a plain file. Git would hang on a FIFO, and may not notice a truncation.
 */
export function requireWholeIndex(context: Context, repository: Repository): void {
  const path = indexPath(context, repository);
  const header = readHeader(path);
  if (header ? header.size < HEADER_LENGTH + header.entries * SHORTEST_ENTRY : stat(path)) {
    throw new Error(`${path} is cut short or unreadable`);
  }
}

/** The paths of the shared indexes, in which a split index keeps most of its entries. */
function sharedIndexes({ gitDir }: Repository): string[] {
  return [...namesIn(gitDir)].filter((name) => name.startsWith("sharedindex.")).map((name) => `${gitDir}/${name}`);
}

/** About how many files are tracked, outside submodules. */
export function countTracked(context: Context, repository: Repository): number {
  const files = [indexPath(context, repository), ...sharedIndexes(repository)];
  return Math.max(...files.map((file) => readHeader(file)?.entries ?? 0));
}

/**
 * Whether the index may hold a submodule. `.gitmodules` cannot tell, since git enters submodules that it does not list.
 */
export function mayHoldSubmodules(context: Context, repository: Repository): boolean {
  return sharedIndexes(repository).length > 0 || searchFile(indexPath(context, repository), GITLINK_MODE) !== undefined;
}
