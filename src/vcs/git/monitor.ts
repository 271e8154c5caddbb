// Git's own fsmonitor daemon, which a true `core.fsmonitor` asks for. Any value that is not a boolean names a command.
import { calls } from "../../system/files/platform-calls.ts";
import type { Module } from "./audit.ts";
import { isTrue } from "./config-file.ts";
import type { Repository } from "./repository.ts";
import type { GitCall } from "./run.ts";

const SOCKET_MODE = 0o14;
/** How long git may run before we check that the daemon still answers. */
const SLOW_GIT_MS = 250;
const FALSE = /^(false|no|off|0+|)$/i;

/** The config override that keeps git from asking the daemon, or a command in its place. */
export const WITHOUT_MONITOR: ReadonlyMap<string, string> = new Map([["core.fsmonitor", ""]]);

function socketOf({ gitDir }: Repository): string {
  return `${gitDir}/fsmonitor--daemon.ipc`;
}

/** Whether a daemon of this user's listens. One that was killed leaves its socket, and git would then start another. */
function isListening(socket: string): boolean {
  const found = calls.linkStat(socket);
  if (!found || found.mode >> 12 !== SOCKET_MODE || found.uid !== process.geteuid?.()) return false;
  const { LocalSocket } = require<
    typeof import("../../system/processes/local-socket.ts")
  >("../../system/processes/local-socket.ts");
  return LocalSocket.isListening(socket) ?? true;
}

/** The socket of git's fsmonitor daemon, if the user's own git has started it. A prompt never starts one. */
export function monitorSocket({ repository, settings }: Pick<Module, "repository" | "settings">): string | undefined {
  const socket = socketOf(repository);
  return isTrue(settings.all.get("core.fsmonitor")) && isListening(socket) ? socket : undefined;
}

/**
 * Whether a run of git may use its fsmonitor daemon. Our override covers submodules too, so it is left off only if no module
 * names a command.
 */
export function usesMonitorDaemon(modules: readonly [Module, ...Module[]], call?: GitCall): boolean {
  if (call?.overrides?.has("core.fsmonitor")) return false;
  const namesNoCommand = ({ settings }: Module): boolean => {
    const value = settings.all.get("core.fsmonitor") ?? "";
    return isTrue(value) || FALSE.test(value);
  };
  return monitorSocket(modules[0]) !== undefined && modules.every(namesNoCommand);
}

/**
 * Waits for a git that uses the daemon, and would wait for ever on one that hangs. If it is slow and the daemon does not
 * answer us either, `withoutDaemon` takes its place.
 */
export function unlessMonitorHangs<T>(
  repository: Repository,
  running: Promise<T>,
  withoutDaemon: () => Promise<T>,
): Promise<T> {
  const { promise, resolve, reject } = Promise.withResolvers<T>();
  let isOver = false;
  const timer = setTimeout(async () => {
    const { monitorAnswers } = require<typeof import("./monitor-query.ts")>("./monitor-query.ts");
    if (!(await monitorAnswers(socketOf(repository))) && !isOver) resolve(withoutDaemon());
  }, SLOW_GIT_MS);
  running.then(resolve, reject).finally(() => {
    isOver = true;
    clearTimeout(timer);
  });
  return promise;
}
