// What a look at the index's bytes answers far sooner than git can load it.

import type { Context } from "../../context/context.ts";
import { nodeFs } from "../../system/file-calls.ts";
import { stat, withFile } from "../../system/files.ts";
import { resolve } from "../../system/paths.ts";
import type { Repository } from "./repository.ts";
import { searchFile } from "./search-file.ts";
import { namesIn } from "./small-files.ts";

/** From the start of an entry's mode to its flags: mode, owner, group and size. The hash follows. */
const STAT_TAIL = 16;
const SIZE_OFFSET = 12;
const GITLINK_MODE = Buffer.from([0, 0, 0xe0, 0]);
const HEADER = 12;
const SHORTEST_ENTRY = 64;
const FILE_MODES = [0o100644, 0o100755];

export function indexPath(context: Context, repository: Repository): string {
  const named = repository.submodule ? undefined : context.env.GIT_INDEX_FILE;
  return named ? resolve(repository.workTree ?? repository.gitDir, named) : `${repository.gitDir}/index`;
}

function readHeader(path: string): { version: number; entries: number; size: number } | undefined {
  return withFile(path, (descriptor, size) => {
    const header = Buffer.alloc(HEADER);
    nodeFs().readSync(descriptor, header);
    return { version: header.readUInt32BE(4), entries: header.readUInt32BE(8), size };
  });
}

/** Git would wait for ever on a FIFO, and may read past the end of a truncated index without noticing. */
export function requireWholeIndex(context: Context, repository: Repository): void {
  const path = indexPath(context, repository);
  const header = readHeader(path);
  if (header ? header.size < HEADER + header.entries * SHORTEST_ENTRY : stat(path)) {
    throw new Error(`${path} is cut short or unreadable`);
  }
}

/** A split index keeps most entries in another file. */
function maySplit({ gitDir }: Repository): boolean {
  return [...namesIn(gitDir)].some((name) => name.startsWith("sharedindex."));
}

/** False when an index that git wrote has no submodule. Git enters one whether or not `.gitmodules` lists it. */
export function mayHoldSubmodules(context: Context, repository: Repository): boolean {
  return maySplit(repository) || searchFile(indexPath(context, repository), GITLINK_MODE) !== undefined;
}

/**
 * What the index holds for a path: the size of a plain file with no flag such as assume-unchanged, or "other" for
 * anything that this search cannot rule on.
 */
export function recordedSize(context: Context, repository: Repository, path: string): number | "absent" | "other" {
  const index = indexPath(context, repository);

  // Version 4 abbreviates paths, and version 3 has flags of a second kind before some of them.
  if (readHeader(index)?.version !== 2 || maySplit(repository)) return "other";
  const name = Buffer.from(path);
  if (name.length > 0xff) return "other";
  const hashLength = repository.config.get("extensions.objectformat") === "sha256" ? 32 : 20;
  const lead = STAT_TAIL + hashLength + 1;
  const entry = searchFile(index, Buffer.concat([Buffer.from([name.length]), name, Buffer.from([0])]), lead);
  if (!entry) return "absent";
  const isPlain = entry[lead - 1] === 0 && FILE_MODES.includes(entry.readUInt32BE(0));
  return isPlain ? entry.readUInt32BE(SIZE_OFFSET) : "other";
}
