// What a resident holds for the work tree that its shell is in: a tracker of its own, or a client of a keeper.
import type { Context } from "../../../context/context.ts";
import { hold } from "../../../context/held-resources.ts";
import { stampOf } from "../../../system/files/files.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import type { Status } from "../changes.ts";
import { suitsPath } from "../filters/filters.ts";
import { indexPath } from "../index-file.ts";
import { locateRepository } from "../locate.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";
import { folderIdentity, statusIdentity, statusKey } from "./identity.ts";
import type { Caller } from "./tracker.ts";

/** Where a resident gets a work tree's status from. */
export interface StatusSource {
  /** The status, if it is known to be current without waiting. It is the same object for as long as nothing changes. */
  cached(): Status | undefined;
  /** Makes the running segment's result valid only while `status`, which `cached` has just returned, stays current. */
  addToInputs(status: Status): void;
  /** Brings the status up to date with every change made before the call. */
  refresh(caller: Caller): Promise<Status>;
  close(): void;
}

let current: { key: string; source: StatusSource; lastKey?: string } | undefined;

/** The stamp of the index that the last prompt met; empty once the shell has left its work tree. */
let lastIndex: string | undefined;

/** Whether the index differs from the one at the last prompt. False at a resident's first prompt. */
export function hasNewIndex(context: Context, repository: Repository): boolean {
  const before = lastIndex;
  lastIndex = stampOf(calls.stat(indexPath(context, repository)));
  return before !== undefined && before !== lastIndex;
}

/**
 * The key under which a cached status may be reused. It holds PATH in place of git's path, which saves searching for
 * git.
 */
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

/**
 * Returns the status source for a work tree. A resident has one at a time, and closes it at the first prompt elsewhere.
 */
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

/** Returns the last status, if it was asked for with the same settings and variables, and nothing has changed since. */
export function cachedStatus(context: Context, repository: Repository, options: ScanOptions): Status | undefined {
  if (!current || current.lastKey !== keyOf(context, repository, options)) return undefined;
  const status = current.source.cached();
  if (!status || !suitsPath(context, status)) return undefined;
  current.source.addToInputs(status);
  return status;
}

/** Brings the status up to date through the resident's own tracker, or through a keeper. */
export async function trackedStatus(
  context: Context,
  repository: Repository,
  options: ScanOptions,
  usesKeeper: boolean,
): Promise<Status> {
  const source = sourceFor(context, repository, options, usesKeeper);
  if (current) current.lastKey = keyOf(context, repository, options);
  context.validWhile(() => false);
  const lane = `git status ${repository.workTree}`;
  const refresh = (own: Context): Promise<Status> => source.refresh({ context: own, repository });
  const status = await context.shared(lane, refresh);
  if (status.isProvisional) {
    const { recheck } = require<typeof import("./recheck.ts")>("./recheck.ts");
    recheck(context, lane, status, (own) => (current?.source === source ? refresh(own) : undefined));
  }
  return status;
}
