// Chooses among the methods of `git.watch_methods`, and opens the watcher for one.
import type { RootOptions } from "../../../../config/root-options.ts";
import type { Context } from "../../../context/context.ts";
import { countTracked } from "../index-file.ts";
import { monitorSocket } from "../monitor.ts";
import type { Repository } from "../repository.ts";
import { listsUntracked, type ScanOptions } from "../scan.ts";
import { readSettings } from "../settings.ts";
import { FolderWatcher, type WatchSettings } from "./folder-watcher.ts";
import { isOnLocalDisk } from "./mounts.ts";
import { MOST_STAMPED_FILES, StampPoller } from "./stamps.ts";
import type { Watcher } from "./watcher.ts";

export type Method = RootOptions["git"]["watch_methods"][number];

/** Returns the first configured method that suits the work tree and is not paused, if there is one. */
export async function chooseMethod(
  context: Context,
  repository: Repository,
  isPaused: (method: Method) => boolean,
): Promise<Method | undefined> {
  const settings = (await readSettings(context, repository)).value;
  const top = repository.workTree ?? repository.gitDir;
  const [methods, isLinux] = [context.config.root.git.watch_methods, process.platform === "linux"];
  const suits: Record<Method, () => boolean> = {
    inotify: () => isLinux && isOnLocalDisk(top),
    stamps: () => countTracked(context, repository) <= MOST_STAMPED_FILES && isOnLocalDisk(top),
    // Git's daemon misses some changes on Linux, so there it is used only if the config leaves inotify out.
    fsmonitor: () => !(isLinux && methods.includes("inotify")) && monitorSocket({ repository, settings }) !== undefined,
  };
  return methods.find((method) => !isPaused(method) && suits[method]());
}

export function openWatcher(context: Context, top: string, options: ScanOptions, method: Method): Watcher {
  if (method === "fsmonitor")
    return new (require<typeof import("./fsmonitor-watcher.ts")>("./fsmonitor-watcher.ts").FsmonitorWatcher)();
  const openBackend: WatchSettings["openBackend"] = (isTracked) =>
    method === "stamps"
      ? new StampPoller(top, isTracked)
      : new (require<typeof import("./inotify.ts")>("./inotify.ts").Inotify)(top);
  return new FolderWatcher(top, {
    openBackend,
    mostFolders: context.config.root.git.watch_limit,
    listsUntracked: ({ audit }) => listsUntracked(audit, options),
  });
}
