import type { Context } from "../../src/context/context.ts";
import { isDirty, type Status } from "../../src/vcs/git/changes.ts";
import { placeOf } from "../../src/vcs/git/refs.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import { namedIn } from "../vcs/symbols.ts";
import { gitBranch } from "./branch.ts";
import { gitCommit } from "./commit.ts";
import { type FlagOptions, isFlagShown } from "./flags.ts";
import { isBranchOnly } from "./shared.ts";
import { gitStatus } from "./status.ts";

/** Every git segment's first step. `detail` narrows the place. */
export async function enter(context: Context, repository: Repository, detail = ""): Promise<void> {
  context.locate(`${context.once("git place", () => placeOf(repository))}\0${detail}`);
  if (context.config.root.remote_sync.enabled) {
    const { syncRemote } = require<typeof import("../../src/vcs/sync.ts")>("../../src/vcs/sync.ts");
    syncRemote(context, "git", repository.anchor, repository.commonDir);
  }
}

export function hasStateStyle(options: Readonly<Record<string, unknown>>): boolean {
  return (options.clean_style ?? options.dirty_style) !== undefined;
}

/** The one status that all the segments share, scanned as `git_status` is set to. */
export function sharedStatus(context: Context, repository: Repository): Promise<Status> {
  const { config } = context;
  const [status, branch] = [config.options("git_status", gitStatus), config.options("git_branch", gitBranch)];
  // As in Starship, an empty symbol spares the search for untracked files; but "clean" cannot be said without it.
  const saysClean = (): boolean => {
    const named = namedIn(status.format as string);
    return (
      [branch, status, config.options("git_commit", gitCommit)].some(hasStateStyle) ||
      named.has("summary") ||
      named.has("clean") ||
      (named.has("flags") && isFlagShown("%", status as unknown as FlagOptions, context.env))
    );
  };
  const { readStatus } = require<typeof import("../../src/vcs/git/status.ts")>("../../src/vcs/git/status.ts");
  return readStatus(context, repository, {
    untracked: status.untracked !== "" || saysClean(),
    submodules: !status.ignore_submodules,
  });
}

/** `clean_style` or `dirty_style`, when one is set and the status is known. */
export async function styleByStatus(
  context: Context,
  repository: Repository,
  options: Record<"clean_style" | "dirty_style", string | undefined>,
): Promise<string | undefined> {
  if (!hasStateStyle(options) || !repository.workTree || isBranchOnly(context)) return undefined;
  const dirty = isDirty(await sharedStatus(context, repository));
  if (dirty === false) context.hideWhenOverdue();
  return dirty === undefined ? undefined : dirty ? options.dirty_style : options.clean_style;
}
