// The branch that `[[when]]` goes by. It is needed before the config is known, so it comes from files alone, at once.
import type { Request } from "../request/request.ts";
import { isDirectory, realPath } from "../system/files/files.ts";
import { ancestors, isWithin, join } from "../system/files/paths.ts";
import { locateRepository } from "./git/locate.ts";
import type { Repository } from "./git/repository.ts";
import { readLine } from "./git/small-files.ts";

const MAX_SYMBOLIC_DEPTH = 5;

function gitBranch({ head, gitDir, commonDir, config, refsElsewhere }: Repository): string | undefined {
  if (refsElsewhere) return undefined;
  const inTables = config.get("extensions.refstorage") === "reftable";
  const targetOf = (content: string | undefined): string | undefined => content?.match(/^ref:\s*(refs\/.*)/)?.[1];
  let ref = inTables
    ? require<typeof import("./git/reftable-head.ts")>("./git/reftable-head.ts").headInTables(gitDir)
    : targetOf(head);
  // A branch can stand for another, as `master` may for `main`.
  for (let depth = 0; ref && !ref.includes("..") && depth < MAX_SYMBOLIC_DEPTH; depth++) {
    const next = targetOf(readLine(`${commonDir}/${ref}`));
    if (!next) break;
    ref = next;
  }
  return ref?.replace(/^refs\/heads\//, "");
}

function branchIn(directory: string, { env }: Request): string | undefined {
  const { repository } = locateRepository({ env, physicalDirectory: directory, once: (_, work) => work() });
  const top = repository && (repository.workTree ?? repository.gitDir);
  const nearer = ancestors(directory).filter((folder) => !top || (folder !== top && isWithin(folder, top)));
  const root = nearer.find((folder) => isDirectory(join(folder, ".hg")));
  if (!root) return repository && gitBranch(repository);
  const { readBranch } = require<typeof import("./hg/files.ts")>("./hg/files.ts");
  return readBranch({ kind: "hg", root, marker: join(root, ".hg") });
}

/** The branch of the nearest git or Mercurial repository. A detached HEAD has none, and nor has a damaged repository. */
export function currentBranch(request: Request): string | undefined {
  const directory = request.isReplaced ? undefined : realPath(request.directory);
  try {
    return directory && branchIn(directory, request);
  } catch {
    // The repository's own segments report the damage.
    return undefined;
  }
}
