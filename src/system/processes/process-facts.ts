// What the kernel says of another process: from /proc where there is one, and otherwise by macOS's calls.
import { orNothing, readLink } from "../files/file-calls.ts";
import { readBytes } from "../files/files.ts";
import { calls } from "../files/platform-calls.ts";
import { unrecorded } from "../files/recording.ts";

export interface ProcessEntry {
  name: string;
  parent: number;
  /** The device number of its controlling terminal; 0 for none. */
  terminal: number;
}

export interface ProcessFolder {
  ino: number;
  /** The folder's device. It is absent on macOS, whose calls do not all number a volume alike. */
  dev?: number;
  /** What the folder is called now or, once it is removed, something that names another or none. */
  path(): string | undefined;
}

let hasOwnProc: boolean | undefined;

/** Whether /proc is that of our pid namespace. In another's, our pids would name other processes. */
function usesProc(): boolean {
  hasOwnProc ??= calls.realPath("/proc/self") === `/proc/${process.pid}`;
  return hasOwnProc;
}

function darwin(): typeof import("./darwin-processes.ts") | undefined {
  if (process.platform !== "darwin") return undefined;
  return require<typeof import("./darwin-processes.ts")>("./darwin-processes.ts");
}

/** Reads a file under /proc/PID. It is not recorded as an input, since its timestamps always look new. */
export function readProc(pid: number, file: string): string | undefined {
  return orNothing(() => unrecorded(() => readBytes(`/proc/${pid}/${file}`)?.toString()));
}

/** A process's current folder, or undefined where the system will not say. */
export function folderOfProcess(pid: number): ProcessFolder | undefined {
  if (!usesProc()) return darwin()?.folderOf(pid);
  const link = `/proc/${pid}/cwd`;
  const found = calls.stat(link);
  return found && { ino: found.ino, dev: found.dev, path: () => readLink(link) };
}

/** Parses Linux's `/proc/PID/stat`. Undefined for a process that has ended. */
export function readProcStat(pid: number): (ProcessEntry & { isStopped: boolean; flags: number }) | undefined {
  // The name may hold anything, brackets included.
  const line = readProc(pid, "stat") ?? "";
  const nameEnd = line.lastIndexOf(")");
  if (nameEnd < 0) return undefined;
  const [state, parent, , , terminal, , flags] = line.slice(nameEnd + 2).split(" ", 7);
  const name = line.slice(line.indexOf("(") + 1, nameEnd);
  return { name, parent: Number(parent), terminal: Number(terminal), isStopped: state === "T", flags: Number(flags) };
}

export function entryOfProcess(pid: number): ProcessEntry | undefined {
  return usesProc() ? readProcStat(pid) : darwin()?.entryOf(pid);
}

/**
 * Whether a process was started with one of these variables set. Only Linux tells, and only to root or the same user.
 */
export function wasStartedWith(pid: number, variables: readonly string[]): boolean {
  const entries = (usesProc() && readProc(pid, "environ")?.split("\0")) || [];
  return entries.some((entry) => variables.some((name) => entry.startsWith(`${name}=`) && entry !== `${name}=`));
}

/** A process's umask. Only Linux tells. */
export function umaskOf(pid: number): number | undefined {
  const [, octal] = /^Umask:\s*([0-7]+)/m.exec((usesProc() && readProc(pid, "status")) || "") ?? [];
  return octal === undefined ? undefined : Number.parseInt(octal, 8);
}
