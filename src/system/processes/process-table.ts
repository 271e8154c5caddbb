import type { Environment } from "../environment.ts";
import { readFolder } from "../files/files.ts";
import { readProc, readProcStat } from "./process-facts.ts";

export interface ListedProcess {
  pid: number;
  parent: number;
  stopped: boolean;
  /** Whether the process has forked but not exec'd, like a subshell in a pipeline. */
  isFork: boolean;
  /** The arguments, joined by spaces. */
  command: string;
}

/** PF_FORKNOEXEC in Linux's flags of a process, and P_EXEC in those of macOS. */
const FORKED_ONLY = 0x40;
const HAS_EXECUTED = 0x4000;

function fromProc(pid: number): ListedProcess[] {
  const found = readProcStat(pid);
  if (!found) return [];
  const command = readProc(pid, "cmdline")?.replaceAll("\0", " ").trim() ?? "";
  return [{ pid, parent: found.parent, stopped: found.isStopped, isFork: (found.flags & FORKED_ONLY) !== 0, command }];
}

export function listProcesses(): ListedProcess[] {
  if (process.platform === "linux") {
    return (readFolder("/proc") ?? []).flatMap(({ name }) => (/^\d+$/.test(name) ? fromProc(Number(name)) : []));
  }
  const table = Bun.spawnSync(["/bin/ps", "-axww", "-o", "pid=,ppid=,state=,flags=,command="]).stdout.toString();
  return Array.from(
    table.matchAll(/^ *(\d+) +(\d+) +(\S+) +(\w+) +(.*)$/gm),
    ([, pid, parent, state = "", flags = "", command = ""]) => ({
      pid: Number(pid),
      parent: Number(parent),
      stopped: state.startsWith("T"),
      isFork: (Number.parseInt(flags, 16) & HAS_EXECUTED) === 0,
      command,
    }),
  );
}

/** The resident of the shell that these variables come from. */
export function findResident({ PROMPT_SHELL, PROMPT_SESSION }: Environment): ListedProcess | undefined {
  const words = ` serve ${PROMPT_SHELL} ${PROMPT_SESSION} `;
  return listProcesses().find(({ command }) => `${command} `.includes(words));
}
