import { LocalSocket } from "../../../system/processes/local-socket.ts";
import { readProcStat } from "../../../system/processes/process-facts.ts";

/** Whether the process that listens on a socket has been stopped by a signal, as opposed to being slow. */
export function isListenerStopped(path: string): boolean {
  const socket = LocalSocket.connect(path);
  const pid = socket?.peer();
  socket?.close();
  return !!pid && !!readProcStat(pid)?.isStopped;
}
