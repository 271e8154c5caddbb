// Chooses among the methods of `git.watch_methods`, and opens the watcher for one.
import type { RootOptions } from "../../../../config/root-options.ts";
import type { Context } from "../../../context/context.ts";
import type { Module } from "../audit.ts";
import { countTracked } from "../index-file.ts";
import { monitorSocket } from "../monitor.ts";
import type { Repository } from "../repository.ts";
import { listsUntracked, type ScanOptions } from "../scan.ts";
import { readSettings } from "../settings.ts";
import { FolderWatcher, type WatchSettings } from "./folder-watcher.ts";
import { canBeSwept, isOnLocalDisk } from "./mounts.ts";
import type { Watcher } from "./watcher.ts";

export type Method = RootOptions["git"]["watch_methods"][number];

/** Up to this many tracked files, a sweep is about as quick as git's daemon, and it is exact. */
export const FILES_SWEPT_QUICKLY = 5000;

export function mayUseDaemon(context: Context): boolean {
  const methods = context.config.root.git.watch_methods;
  // Git's daemon misses some changes on Linux, so there it is used only if the config leaves inotify out.
  return methods.includes("fsmonitor") && !(process.platform === "linux" && methods.includes("inotify"));
}

function suitsDaemon(context: Context, module: Pick<Module, "repository" | "settings">): boolean {
  return mayUseDaemon(context) && monitorSocket(module) !== undefined;
}

/** Whether the sweep gives way to git's daemon. */
export function prefersDaemon(context: Context, module: Pick<Module, "repository" | "settings">): boolean {
  return suitsDaemon(context, module) && countTracked(context, module.repository) > FILES_SWEPT_QUICKLY;
}

/** Returns the first configured method that suits the work tree and is not paused, if there is one. */
export async function chooseMethod(
  context: Context,
  repository: Repository,
  isKeeper: boolean,
  isPaused: (method: Method) => boolean,
): Promise<Method | undefined> {
  const module = { repository, settings: (await readSettings(context, repository)).value };
  const top = repository.workTree ?? repository.gitDir;
  const suits: Record<Method, () => boolean> = {
    inotify: () => process.platform === "linux" && isOnLocalDisk(top),
    // A tracker reads files on its main thread, so only a keeper's may meet a mount that could be slow.
    stamps: () =>
      (isKeeper ? canBeSwept(top) : isOnLocalDisk(top)) && (isPaused("fsmonitor") || !prefersDaemon(context, module)),
    fsmonitor: () => suitsDaemon(context, module),
  };
  return context.config.root.git.watch_methods.find((method) => !isPaused(method) && suits[method]());
}

export function openWatcher(
  context: Context,
  top: string,
  options: ScanOptions,
  method: Method,
  isKeeper: boolean,
): Watcher {
  if (method === "fsmonitor")
    return new (require<typeof import("./fsmonitor-watcher.ts")>("./fsmonitor-watcher.ts").FsmonitorWatcher)();
  const openBackend: WatchSettings["openBackend"] = (isTracked) =>
    method === "stamps"
      ? new (require<typeof import("./sweep/sweeper.ts")>("./sweep/sweeper.ts").Sweeper)(top, isTracked, !isKeeper)
      : new (require<typeof import("./inotify.ts")>("./inotify.ts").Inotify)(top);
  return new FolderWatcher(top, {
    openBackend,
    mostFolders: context.config.root.git.watch_limit,
    listsUntracked: ({ audit }) => listsUntracked(audit, options),
  });
}
