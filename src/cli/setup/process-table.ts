import { readFolder, readText } from "../../system/files.ts";

export interface ProcessEntry {
  pid: number;
  parent: number;
  stopped: boolean;
  /** The arguments, joined by spaces. */
  command: string;
}

function fromProc(pid: string): ProcessEntry[] {
  try {
    const [state, parent] =
      readText(`/proc/${pid}/stat`)
        ?.replace(/^.*\) /s, "")
        .split(" ") ?? [];
    const command = readText(`/proc/${pid}/cmdline`)?.replaceAll("\0", " ").trim() ?? "";
    return parent ? [{ pid: Number(pid), parent: Number(parent), stopped: state === "T", command }] : [];
  } catch {
    return []; // It ended while being read.
  }
}

export function listProcesses(): ProcessEntry[] {
  if (process.platform === "linux") {
    return (readFolder("/proc") ?? []).flatMap(({ name }) => (/^\d+$/.test(name) ? fromProc(name) : []));
  }
  const table = Bun.spawnSync(["/bin/ps", "-axww", "-o", "pid=,ppid=,state=,command="]).stdout.toString();
  return Array.from(table.matchAll(/^ *(\d+) +(\d+) +(\S+) +(.*)$/gm), ([, pid, parent, state = "", command = ""]) => ({
    pid: Number(pid),
    parent: Number(parent),
    stopped: state.startsWith("T"),
    command,
  }));
}
