// Git's own fsmonitor daemon, which `core.fsmonitor = true` asks for. Any other value but "false" names a command.
import { calls } from "../../system/files/platform-calls.ts";
import type { Module } from "./audit.ts";
import type { Repository } from "./repository.ts";

const SOCKET_MODE = 0o14;

function socketOf({ gitDir }: Repository): string {
  return `${gitDir}/fsmonitor--daemon.ipc`;
}

export function isMonitorRunning(repository: Repository): boolean {
  const found = calls.linkStat(socketOf(repository));
  return found !== undefined && found.mode >> 12 === SOCKET_MODE && found.uid === process.geteuid?.();
}

/** The socket of git's fsmonitor daemon, if the user's own git has started it. A prompt never starts one. */
export function monitorSocket({ repository, settings }: Pick<Module, "repository" | "settings">): string | undefined {
  const isInUse = settings.all.get("core.fsmonitor") === "true" && isMonitorRunning(repository);
  return isInUse ? socketOf(repository) : undefined;
}

/**
 * Whether git may use its fsmonitor daemon. Our override covers submodules too, so it is left off only if no module
 * names a command.
 */
export function usesMonitorDaemon(modules: readonly [Module, ...Module[]]): boolean {
  const namesNoCommand = ({ settings }: Module): boolean =>
    ["true", "false", ""].includes(settings.all.get("core.fsmonitor") ?? "");
  return monitorSocket(modules[0]) !== undefined && modules.every(namesNoCommand);
}
