// A shell's jobs, counted from outside. Each job is a process group of the shell's children.
import { readProc } from "./process-facts.ts";

function groupInProc(pid: number): number | undefined {
  // The name before the other fields may hold anything, brackets included.
  const group = readProc(pid, "stat")
    ?.replace(/^.*\) /s, "")
    .split(" ")[2];
  return group === undefined ? undefined : Number(group);
}

function countOthers(groups: readonly (number | undefined)[], own: readonly (number | undefined)[]): number {
  return new Set(groups.filter((group) => group !== undefined && !own.includes(group))).size;
}

function countByPs(shell: number): number {
  const table = Bun.spawnSync(["/bin/ps", "-ax", "-o", "pid=,ppid=,pgid="]).stdout.toString();
  const rows = table.split("\n").map((line) => line.trim().split(/ +/).map(Number));
  const groupsWhere = (test: (row: number[]) => boolean): (number | undefined)[] =>
    rows.filter(test).map((row) => row[2]);
  return countOthers(
    groupsWhere(([, parent]) => parent === shell),
    groupsWhere(([pid]) => pid === shell || pid === process.pid),
  );
}

/** The number of a shell's jobs, leaving out the one that this process belongs to. */
export function countJobsOf(shell: number): number {
  const children = process.platform === "linux" ? readProc(shell, `task/${shell}/children`) : undefined;
  if (children === undefined) return countByPs(shell);
  const pids = children.match(/\d+/g)?.map(Number) ?? [];
  return countOthers(pids.map(groupInProc), [shell, process.pid].map(groupInProc));
}
