import { libc } from "../system/libc.ts";
import { signalProcess } from "../system/processes/processes.ts";

const PIDFD_OPEN = 434;
const SHELL_CHECK_MS = 5000;

/**
 * Leaves the shell's session, so that neither the terminal's signals nor its list of processes reach us. With
 * `keepSession` it leaves only the process group, which is enough for the signals.
 */
export function leaveTerminal(keepSession: boolean): void {
  if (keepSession) libc({ setpgid: { args: ["i32", "i32"], returns: "i32" } })?.setpgid(0, 0);
  else libc({ setsid: { returns: "i32" } })?.setsid();
}

/**
 * Calls `then` when a process ends, for a shell whose end closes no pipe. Linux reports it at once; elsewhere it is
 * polled for.
 */
export function whenProcessEnds(pid: number, then: () => void): void {
  const poll = (): void => {
    setInterval(() => signalProcess(pid, 0) || then(), SHELL_CHECK_MS);
  };
  const calls = process.platform === "linux" && libc({ syscall: { args: ["i64", "i64", "i64"], returns: "i32" } });
  const fd = calls ? calls.syscall(PIDFD_OPEN, pid, 0) : -1;
  // A pidfd becomes readable when its process ends. Taken for a socket, it then fails to read, and so closes.
  if (fd >= 0) Bun.connect({ fd, socket: { data: then, close: then } } as never).catch(poll);
  else if (signalProcess(pid, 0)) poll();
  else then();
}
