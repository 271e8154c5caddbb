import type { Config } from "../../config/config.ts";
import { inBackground } from "../context/background.ts";
import { Cache } from "../context/cache.ts";
import type { Context } from "../context/context.ts";
import { messageOf } from "../system/errors.ts";
import { isOthersUnderRoot } from "../system/files/own-files.ts";
import { isTrusted } from "./discover.ts";
import type { Syncer, SyncResult, SyncTask } from "./sync.ts";

const SYNCERS: Partial<Record<SyncTask["kind"], () => Syncer>> = {
  git: () => require<typeof import("./git/fetch.ts")>("./git/fetch.ts").gitSyncer,
  hg: () => require<typeof import("./hg/syncer.ts")>("./hg/syncer.ts").hgSyncer,
};

/** How long the lock outlasts the timeout, so that a command that was ended has time to exit. */
const LOCK_GRACE_MS = 5000;

async function attempt(context: Context, { kind, root }: SyncTask): Promise<SyncResult<unknown>> {
  const syncer = SYNCERS[kind]?.();
  if (!syncer) return { failure: `${kind} has no remote sync` };
  // Git fetches into the repository, while hg only compares.
  if (kind === "git" && isOthersUnderRoot(root))
    return { failure: "skipped, since root would leave its files in another user's repository" };
  const command = isTrusted(context, root) ? undefined : await syncer.definedCommand(context, root);
  if (command) return { failure: `skipped, since the repository defines ${command} and is not in trusted_paths` };
  return { value: await syncer.sync(context, root) };
}

/** Syncs one repository into the cache, unless another process is at it. */
export async function runSyncTask(task: SyncTask, config: Config): Promise<void> {
  const { request, key } = task;
  const { timeout } = config.root.remote_sync;
  const cache = new Cache(request.env);
  const release = cache.lock(key, timeout + LOCK_GRACE_MS);
  if (!release) return;
  const startedAt = performance.now();
  const result = await inBackground({ request, config, resident: false }, key, timeout, (own) =>
    attempt(own, task),
  ).catch((error) => {
    // An address in a tool's message may hold a password or a token.
    const cause = messageOf(error).replace(/'?\w+:\/\/\S*/g, "the remote");
    return { failure: performance.now() - startedAt >= timeout - 1 ? `ended at its timeout of ${timeout} ms` : cause };
  });
  cache.write(key, result);
  release();
}
