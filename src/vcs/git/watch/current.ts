// What a resident holds for the work tree that its shell is in: a tracker of its own, or a link to a keeper.
import type { Context } from "../../../context/context.ts";
import { hold } from "../../../context/held-resources.ts";
import { stampOf } from "../../../system/files/files.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import type { Status } from "../changes.ts";
import { indexPath } from "../index-file.ts";
import { locateRepository } from "../locate.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";
import { folderIdentity, statusIdentity, statusKey } from "./identity.ts";
import type { Caller } from "./tracker.ts";

export interface StatusSource {
  /** The status, if it is known without waiting. It is the same object for as long as nothing changes. */
  cached(): Status | undefined;
  /** Makes the running work depend on all that a status rests on, which `standing` has just given. */
  addToInputs(status: Status): void;
  /** The status, with every change made before the call. */
  refresh(caller: Caller): Promise<Status>;
  close(): void;
}

let current: { key: string; source: StatusSource; lastKey?: string } | undefined;

/** The stamp of the index that the last prompt met; empty once the shell has left its work tree. */
let lastIndex: string | undefined;

/** Whether the index is another than the last prompt's. The first of all is not. */
export function hasNewIndex(context: Context, repository: Repository): boolean {
  const before = lastIndex;
  lastIndex = stampOf(calls.stat(indexPath(context, repository)));
  return before !== undefined && before !== lastIndex;
}

/** PATH stands in for the git that it leads to, since a status that stands needs no git. */
function keyOf(context: Context, repository: Repository, options: ScanOptions): string {
  return `${context.env.PATH}\0${repository.refsElsewhere}\0${statusKey(context, repository, options)}`;
}

function watchedTreeOf(context: Context): string {
  return `${folderIdentity(locateRepository(context).repository?.workTree)} ${context.config.root.git.watch}`;
}

function open(context: Context, identity: string, options: ScanOptions, usesKeeper: boolean): StatusSource {
  const ownTracker = (): StatusSource =>
    new (require<typeof import("./tracker.ts")>("./tracker.ts").Tracker)(options, false);
  if (!usesKeeper) return ownTracker();
  const { KeeperClient } = require<typeof import("../keeper/client.ts")>("../keeper/client.ts");
  return new KeeperClient(context, identity, options, ownTracker);
}

/** There is one at a time, dropped at the first prompt anywhere else. */
function sourceFor(context: Context, repository: Repository, options: ScanOptions, usesKeeper: boolean): StatusSource {
  const identity = statusIdentity(context, repository, options);
  const key = `${usesKeeper} ${identity}`;
  if (current?.key === key) return current.source;
  current?.source.close();
  const [own, tree] = [{ key, source: open(context, identity, options, usesKeeper) }, watchedTreeOf(context)];
  current = own;
  hold({
    isStillWanted: (next) => current === own && watchedTreeOf(next) === tree,
    release: () => {
      own.source.close();
      if (current === own) [current, lastIndex] = [undefined, ""];
    },
  });
  return own.source;
}

/** The last status, if it was asked for in the same circumstances and nothing has changed since. */
export function cachedStatus(context: Context, repository: Repository, options: ScanOptions): Status | undefined {
  if (!current || current.lastKey !== keyOf(context, repository, options)) return undefined;
  const status = current.source.cached();
  if (status) current.source.addToInputs(status);
  return status;
}

export function trackedStatus(
  context: Context,
  repository: Repository,
  options: ScanOptions,
  usesKeeper: boolean,
): Promise<Status> {
  const source = sourceFor(context, repository, options, usesKeeper);
  if (current) current.lastKey = keyOf(context, repository, options);
  context.validWhile(() => false);
  return context.shared(`git status ${repository.workTree}`, (own) => source.refresh({ context: own, repository }));
}
