import type { Context } from "../../src/context/context.ts";
import type { Status } from "../../src/vcs/git/changes.ts";
import { placeOf } from "../../src/vcs/git/refs.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import { namedIn } from "../vcs/symbols.ts";
import { gitBranch } from "./branch.ts";
import { gitStatus } from "./status.ts";

/** Every git segment's first step. `detail` narrows the place. */
export async function enter(context: Context, repository: Repository, detail = ""): Promise<void> {
  context.locate(`${context.once("git place", () => placeOf(repository))}\0${detail}`);
  if (context.config.root.remote_sync.enabled) {
    const { syncRemote } = require<typeof import("../../src/vcs/sync.ts")>("../../src/vcs/sync.ts");
    syncRemote(context, "git", repository.anchor, repository.commonDir);
  }
}

/** The one status that all the segments share, scanned as `git_status` is set to. */
export function sharedStatus(context: Context, repository: Repository): Promise<Status> {
  const { config } = context;
  const [status, branch] = [config.options("git_status", gitStatus), config.options("git_branch", gitBranch)];
  // As in Starship, an empty symbol spares the search for untracked files; but "clean" cannot be said without it.
  const saysClean = (): boolean =>
    (branch.clean_style ?? branch.dirty_style) !== undefined ||
    ["summary", "clean", "flags"].some((name) => namedIn(status.format as string).has(name));
  const { readStatus } = require<typeof import("../../src/vcs/git/status.ts")>("../../src/vcs/git/status.ts");
  return readStatus(context, repository, {
    untracked: status.untracked !== "" || saysClean(),
    submodules: !status.ignore_submodules,
  });
}
