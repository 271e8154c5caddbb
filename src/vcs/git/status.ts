import type { Context } from "../../context/context.ts";
import type { Status } from "./changes.ts";
import { countTracked } from "./index-file.ts";
import type { Repository } from "./repository.ts";
import { hasGit, withoutGit } from "./run.ts";
import { type ScanOptions, scanInFull } from "./scan.ts";

function suitsKeeper(context: Context, repository: Repository): boolean {
  const { keeper, keeper_files, watch_methods } = context.config.root.git;
  const isOffered = keeper && process.platform === "linux" && watch_methods.includes("inotify");
  return isOffered && countTracked(context, repository) >= keeper_files;
}

async function findStatus(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
  const { watch, rescan_interval } = context.config.root.git;
  // Where the refs are kept elsewhere, nothing tells that HEAD has moved.
  const isTrackable = watch && rescan_interval > 0 && !repository.refsElsewhere && hasGit(context);
  const usesKeeper = isTrackable && suitsKeeper(context, repository);
  if (isTrackable && context.resident) {
    const { trackedStatus } = require<typeof import("./watch/current.ts")>("./watch/current.ts");
    return trackedStatus(context, repository, options, usesKeeper);
  }
  if (usesKeeper) {
    const { askAnyKeeper } = require<typeof import("./keeper/ask.ts")>("./keeper/ask.ts");
    const status = await askAnyKeeper(context, repository, options);
    if (status) return status;
  }
  return context.shared(`git status ${repository.workTree}`, (own) => scanInFull(own, repository, options));
}

/** Worked out once for a request. */
export function readStatus(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
  return context.shared(`git status request ${repository.workTree}`, (own) =>
    findStatus(own, repository, options).catch(withoutGit(({ statusWithoutGit }) => statusWithoutGit(own, repository))),
  );
}
