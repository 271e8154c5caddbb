// What the process that keeps a prompt's git status costs: our keeper, or Powerlevel10k's gitstatusd. Linux only.
import { readdirSync, readFileSync } from "node:fs";
import { orNothing } from "../../src/system/files/file-calls.ts";
import { privateMemory } from "./footprint.ts";

const MS_IN_A_TICK = 10;
const PROMPTS = 10;

export interface ProcessCost {
  /** Memory that only this process holds, in MB. */
  memory: number;
  /** Milliseconds of CPU time, on all cores together, for a prompt with no change. */
  cpu: number;
}

function read(pid: string, file: string): string {
  return orNothing(() => readFileSync(`/proc/${pid}/${file}`, "utf8")) ?? "";
}

function cpuTime(pid: string): number {
  const [user, system] = read(pid, "stat").replace(/.*\) /s, "").split(" ").slice(11, 13);
  return (Number(user) + Number(system)) * MS_IN_A_TICK;
}

/** Finds the process of a shell with this home in this work tree, and measures it over some prompts. */
export async function measureStatusProcess(
  home: string,
  folder: string,
  prompt: () => Promise<void>,
): Promise<ProcessCost | undefined> {
  const isWanted = (pid: string): boolean =>
    read(pid, "cmdline").endsWith(`\0git-keeper\0${folder}\0`) ||
    (read(pid, "comm").startsWith("gitstatusd") && read(pid, "environ").includes(`HOME=${home}\0`));
  const pid = orNothing(() => readdirSync("/proc"))?.find(isWanted);
  if (!pid) return undefined;
  const before = cpuTime(pid);
  for (let count = 0; count < PROMPTS; count++) await prompt();
  return { memory: privateMemory(Number(pid)), cpu: (cpuTime(pid) - before) / PROMPTS };
}
