import type { Context } from "../../context/context.ts";
import type { Status } from "./changes.ts";
import { scanInFull } from "./full-scan.ts";
import { countTracked } from "./index-file.ts";
import type { Address } from "./keeper/address.ts";
import type { Repository } from "./repository.ts";
import { hasGit, withoutGit } from "./run.ts";
import type { ScanOptions } from "./scan.ts";
import { canBeSwept, isOnLocalDisk } from "./watch/mounts.ts";

/** The least time that a status takes after the index has changed, even in a small tree, since git has to run. */
const NEW_INDEX_MS = 8;
/** The fraction of `git.keeper_files` from which a swept tree has a keeper, so that its shells share the threads. */
const SWEPT_FRACTION = 1 / 10;

function loadCurrent(): typeof import("./watch/current.ts") {
  return require<typeof import("./watch/current.ts")>("./watch/current.ts");
}

function loadAsk(): typeof import("./keeper/ask.ts") {
  return require<typeof import("./keeper/ask.ts")>("./keeper/ask.ts");
}

export function isTrackable(context: Context, repository: Repository): boolean {
  const { watch, rescan_interval } = context.config.root.git;
  // Where the refs are kept elsewhere, nothing tells that HEAD has moved.
  return watch && rescan_interval > 0 && !repository.refsElsewhere && hasGit(context);
}

export function suitsKeeper(context: Context, repository: Repository): boolean {
  const { keeper, keeper_files, watch_methods } = context.config.root.git;
  if (!keeper || !isTrackable(context, repository)) return false;
  const top = repository.workTree ?? repository.gitDir;
  // A mount that is slow or dead then blocks the keeper, and not the shell's resident.
  if (!isOnLocalDisk(top)) return watch_methods.includes("stamps") && canBeSwept(top);
  const files = countTracked(context, repository);
  if (process.platform === "linux" && watch_methods.includes("inotify")) return files >= keeper_files;
  return watch_methods.some((method) => method !== "inotify") && files >= keeper_files * SWEPT_FRACTION;
}

async function findStatus(
  context: Context,
  repository: Repository,
  options: ScanOptions,
  keeper?: Address,
): Promise<Status> {
  if (context.resident) {
    const { cachedStatus, trackedStatus } = loadCurrent();
    const cached = cachedStatus(context, repository, options);
    if (cached) return cached;
    if (isTrackable(context, repository))
      return trackedStatus(context, repository, options, suitsKeeper(context, repository));
  }
  if (keeper) {
    // A question may cost a sweep, so a segment that is never opened, as in a saved first prompt, asks none.
    await context.admit();
    const { askKeeper, questionFor } = loadAsk();
    const reply = await askKeeper(context, keeper, questionFor(context, repository, options));
    if (reply?.is === "status") return reply.status;
  }
  return context.shared(`git status ${repository.workTree}`, (own) => scanInFull(own, repository, options));
}

/** Returns a work tree's status from a tracker, a keeper or a full scan. It is worked out once for each request. */
export async function readStatus(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
  const keeper = context.once(`git keeper ${repository.workTree}`, () =>
    !context.resident && suitsKeeper(context, repository)
      ? loadAsk().findKeeper(context, repository, options)
      : undefined,
  );
  if (keeper) context.expectQuick();
  if (context.resident && context.once("git index is new", () => loadCurrent().hasNewIndex(context, repository)))
    context.expectAtLeast(NEW_INDEX_MS);
  const status = await context.shared(`git status request ${repository.workTree}`, (own) =>
    findStatus(own, repository, options, keeper).catch(
      withoutGit(({ statusWithoutGit }) => statusWithoutGit(own, repository)),
    ),
  );
  if (status.cacheFault) context.explain(`the status cache failed, so git scanned in full: ${status.cacheFault}`);
  return status;
}
