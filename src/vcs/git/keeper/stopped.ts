import { readText } from "../../../system/files.ts";
import { LocalSocket } from "../../../system/local-socket.ts";
import { unrecorded } from "../../../system/recording.ts";

/** Whether the process that listens on a socket has been stopped by a signal, which a slow one has not. */
export function isListenerStopped(path: string): boolean {
  const socket = LocalSocket.connect(path);
  const pid = socket?.peer();
  socket?.close();
  const facts = pid ? unrecorded(() => readText(`/proc/${pid}/stat`)) : undefined;
  // The state follows the name, which may hold anything.
  return facts?.slice(facts.lastIndexOf(")")).startsWith(") T") ?? false;
}
