// What a resident holds for the work tree that its shell is in: a tracker of its own, or a link to a keeper.
import type { Context } from "../../../context/context.ts";
import { hold } from "../../../context/held-resources.ts";
import type { Status } from "../changes.ts";
import { locateRepository } from "../locate.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";
import { folderIdentity, statusIdentity } from "./identity.ts";
import type { Asker } from "./tracker.ts";

export interface StatusSource {
  /** The status, if it is known without waiting. It is the same object for as long as nothing changes. */
  standing(): Status | undefined;
  /** The status, with every change made before the call. */
  refresh(asker: Asker): Promise<Status>;
  close(): void;
}

let current: { key: string; source: StatusSource } | undefined;

function placeOf(context: Context): string {
  return `${folderIdentity(locateRepository(context).repository?.workTree)} ${context.config.root.git.watch}`;
}

function open(context: Context, identity: string, options: ScanOptions, usesKeeper: boolean): StatusSource {
  const ownTracker = (): StatusSource =>
    new (require<typeof import("./tracker.ts")>("./tracker.ts").Tracker)(options, false);
  if (!usesKeeper) return ownTracker();
  const { KeeperLink } = require<typeof import("../keeper/link.ts")>("../keeper/link.ts");
  return new KeeperLink(context, identity, options, ownTracker);
}

/** There is one at a time, dropped at the first prompt anywhere else. */
function sourceFor(context: Context, repository: Repository, options: ScanOptions, usesKeeper: boolean): StatusSource {
  const identity = statusIdentity(context, repository, options);
  const key = `${usesKeeper} ${identity}`;
  if (current?.key === key) return current.source;
  current?.source.close();
  const [own, place] = [{ key, source: open(context, identity, options, usesKeeper) }, placeOf(context)];
  current = own;
  hold({
    isStillWanted: (next) => current === own && placeOf(next) === place,
    release: () => {
      own.source.close();
      if (current === own) current = undefined;
    },
  });
  return own.source;
}

export async function trackedStatus(
  context: Context,
  repository: Repository,
  options: ScanOptions,
  usesKeeper: boolean,
): Promise<Status> {
  const source = sourceFor(context, repository, options, usesKeeper);
  const standing = source.standing();
  context.validWhile(() => standing !== undefined && source.standing() === standing);
  return (
    standing ??
    context.shared(`git status ${repository.workTree}`, (own) => source.refresh({ context: own, repository }))
  );
}
