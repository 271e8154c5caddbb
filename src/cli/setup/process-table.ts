import type { Environment } from "../../system/environment.ts";
import { readFolder, readText } from "../../system/files.ts";

export interface ProcessEntry {
  pid: number;
  parent: number;
  stopped: boolean;
  /** It has run no program since it was forked, as a shell's copy of itself in a pipeline has not. */
  isFork: boolean;
  /** The arguments, joined by spaces. */
  command: string;
}

/** PF_FORKNOEXEC in Linux's flags of a process, and P_EXEC in those of macOS. */
const FORKED_ONLY = 0x40;
const HAS_EXECUTED = 0x4000;

function fromProc(pid: string): ProcessEntry[] {
  try {
    const [state, parent, , , , , flags] =
      readText(`/proc/${pid}/stat`)
        ?.replace(/^.*\) /s, "")
        .split(" ") ?? [];
    const command = readText(`/proc/${pid}/cmdline`)?.replaceAll("\0", " ").trim() ?? "";
    const isFork = (Number(flags) & FORKED_ONLY) !== 0;
    return parent ? [{ pid: Number(pid), parent: Number(parent), stopped: state === "T", isFork, command }] : [];
  } catch {
    return []; // It ended while being read.
  }
}

export function listProcesses(): ProcessEntry[] {
  if (process.platform === "linux") {
    return (readFolder("/proc") ?? []).flatMap(({ name }) => (/^\d+$/.test(name) ? fromProc(name) : []));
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
export function findResident({ PROMPT_SHELL, PROMPT_SESSION }: Environment): ProcessEntry | undefined {
  const words = ` serve ${PROMPT_SHELL} ${PROMPT_SESSION} `;
  return listProcesses().find(({ command }) => `${command} `.includes(words));
}
