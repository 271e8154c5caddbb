// Several keepers may start for one address at once. This lets exactly one of them have it.
import { nodeFs, orNothing } from "../../../system/files/file-calls.ts";
import { removeQuietly } from "../../../system/files/own-files.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { LocalSocket } from "../../../system/processes/local-socket.ts";
import { signalProcess } from "../../../system/processes/processes.ts";
import type { Address } from "./address.ts";
import { LineReader, serialize, toReply } from "./protocol.ts";
import { isListenerStopped } from "./stopped.ts";

const REPLY_TIMEOUT_MS = 3000;

function answers(socket: LocalSocket, { name }: Address): boolean {
  if (!socket.send(serialize({ to: name }))) return false;
  const bytes = socket.receive(REPLY_TIMEOUT_MS);
  return typeof bytes !== "string" && toReply(new LineReader().read(bytes)[0]) !== undefined;
}

/** Whether a live keeper listens at the address. A stopped one is killed, since it would hold its watches for ever. */
function isTaken(address: Address): boolean {
  const socket = LocalSocket.connect(address.socket);
  if (!socket) return false;
  // The kernel gives the listener's pid, and the open connection proves that the pid has not been reused.
  const stopped = isListenerStopped(address.socket) ? socket.peer() : undefined;
  if (stopped) signalProcess(stopped, "SIGKILL");
  const isAlive = !stopped && answers(socket, address);
  socket.close();
  return isAlive;
}

/** Removes the dead sockets that killed keepers left, and the excerpts of processes that have ended. */
function removeLeftovers({ folder }: Address): void {
  for (const { name } of calls.list(folder) ?? []) {
    const pid = /^(?:index|new)-(\d+)/.exec(name)?.[1];
    const socket = pid ? undefined : LocalSocket.connect(`${folder}/${name}`);
    socket?.close();
    if (pid ? !signalProcess(Number(pid), 0) : !socket) removeQuietly(`${folder}/${name}`);
  }
}

/**
 * Listens at the address through `listen`, unless another keeper does. Returns a test of whether the address is still
 * ours.
 */
export function claim(address: Address, listen: (path: string) => void): (() => boolean) | undefined {
  const before = calls.linkStat(address.socket);
  if (isTaken(address)) return undefined;
  if (before && calls.linkStat(address.socket)?.ino === before.ino) removeQuietly(address.socket);
  removeLeftovers(address);
  const temporary = `${address.folder}/new-${process.pid}`;
  listen(temporary);
  const own = calls.linkStat(temporary)?.ino;
  // Unlike a rename, a link fails when another keeper got there first.
  orNothing(() => nodeFs().linkSync(temporary, address.socket));
  removeQuietly(temporary);
  const isOurs = (): boolean => own !== undefined && calls.linkStat(address.socket)?.ino === own;
  return isOurs() ? isOurs : undefined;
}
