// Decides when a repository is due to be compared with its remote. The work is done by a process of its own, which no
// prompt waits for, and which outlives a one-shot prompt.
import { awaitChange } from "../context/awaited-changes.ts";
import type { Context } from "../context/context.ts";
import type { Request } from "../request/request.ts";
import type { Environment } from "../system/environment.ts";
import { startDetachedSelf } from "../system/processes/processes.ts";

/** How one version control system talks to its remote. Each is listed in sync-task.ts. */
export interface Syncer<T = unknown> {
  /** Names a command that the repository defines, if it defines any. Not asked of a trusted one. */
  definedCommand(context: Context, root: string): Promise<string | undefined>;
  /** Talks to the remote, with `NO_QUESTIONS` in its environment. The result is cached, so it holds no secret. */
  sync(context: Context, root: string): Promise<T>;
}

export interface SyncTask {
  request: Request;
  kind: "git" | "hg";
  /** The folder that trust goes by. */
  root: string;
  /** Names the repository, for all of its working copies. */
  key: string;
}

/** How the last sync ended. */
export interface SyncResult<T> {
  value?: T;
  failure?: string;
}

interface Schedule {
  startedAt: number;
  /**
   * The number of prompts since the sync started. `promptAt` is the time of the last, which may be rendered more than
   * once.
   */
  prompts: number;
  promptAt: number;
}

/** Variables that keep ssh and credential helpers from asking in a window, as they would when they have no terminal. */
export const NO_QUESTIONS: Environment = {
  SSH_ASKPASS: "",
  SSH_ASKPASS_REQUIRE: "never",
  DISPLAY: undefined,
  WAYLAND_DISPLAY: undefined,
  GIT_ASKPASS: "",
  GIT_TERMINAL_PROMPT: "0",
  GCM_INTERACTIVE: "never",
};

function startIfDue({ cache, config, resident }: Context, task: SyncTask): void {
  const { minutes, prompts } = config.root.remote_sync;
  const { now } = task.request;
  const key = `${task.key}\0schedule`;
  const last = cache.read<Schedule>(key)?.value;
  if (last?.promptAt === now || (minutes <= 0 && prompts <= 0)) return;
  const isOld = !last || (minutes > 0 && Math.abs(now - last.startedAt) >= minutes * 60_000);
  if (!isOld && (prompts <= 0 || last.prompts + 1 < prompts)) {
    if (prompts > 0) cache.write(key, { ...last, prompts: last.prompts + 1, promptAt: now });
    return;
  }
  // With nowhere to note that it began, every prompt would begin another.
  if (!cache.write(key, { startedAt: now, prompts: 0, promptAt: now } satisfies Schedule)) return;
  try {
    const started = startDetachedSelf(["sync"], JSON.stringify(task));
    if (resident) awaitChange(started.exited.then(() => true));
  } catch {
    // At a process limit, or with the executable gone, it waits until it is next due.
  }
}

/**
 * Starts a sync if one is due, and gives the result of the last that succeeded.
 * `store` is the folder that several working copies share, where there is one.
 */
export function syncRemote<T>(
  context: Context,
  kind: SyncTask["kind"],
  root: string,
  store: string = root,
): T | undefined {
  context.validWhile(() => false); // Every prompt counts towards the next sync.
  const key = `sync\0${kind}\0${store}`;
  return context.once(key, () => {
    startIfDue(context, { request: context.request, kind, root, key });
    const last = context.cache.read<SyncResult<T>>(key);
    if (!last) return undefined;
    const minutes = Math.round((Date.now() - last.written) / 60_000);
    context.explain(`remote sync, ${minutes} min ago: ${last.value.failure ?? "done"}`);
    return last.value.value;
  });
}
