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
    const path = `${folder}/${name}`;
    if (!(pid ? signalProcess(Number(pid), 0) : LocalSocket.isListening(path))) removeQuietly(path);
  }
}

/** Gives a socket the address's name. Unlike a rename, a link fails when another keeper got there first. */
function publish(temporary: string, { socket }: Address): void {
  orNothing(() => nodeFs().linkSync(temporary, socket));
  // Not every file system can link a socket.
  if (!calls.linkStat(socket)) orNothing(() => nodeFs().renameSync(temporary, socket));
}

/**
 * Listens at the address through `listen`, unless another keeper does. Returns a test of whether the address is still
 * ours.
 */
export function claim(address: Address, listen: (path: string) => void): (() => boolean) | undefined {
  const temporary = `${address.folder}/new-${process.pid}`;
  removeQuietly(temporary);
  listen(temporary);
  const [own, before] = [temporary, address.socket].map((path) => calls.linkStat(path)?.ino);
  // Our own socket calls must reach Bun's listener. If they did not, every other keeper would look dead.
  if (LocalSocket.isListening(temporary) && !isTaken(address)) {
    if (before !== undefined && calls.linkStat(address.socket)?.ino === before) removeQuietly(address.socket);
    removeLeftovers(address);
    publish(temporary, address);
  }
  removeQuietly(temporary);
  const isOurs = (): boolean => own !== undefined && calls.linkStat(address.socket)?.ino === own;
  return isOurs() ? isOurs : undefined;
}
