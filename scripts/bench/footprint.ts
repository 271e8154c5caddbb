// What a resident holds and does, read from /proc: Linux only.
import { readdirSync, readFileSync } from "node:fs";
import { EXECUTABLE } from "../build.ts";
import { makeHome } from "./lag.ts";
import { smallRepositories } from "./places.ts";
import { cleanEnvironment } from "./shell.ts";

export interface Footprint {
  when: string;
  /** Memory that only this process holds, in MB. */
  memory: number;
  descriptors: number;
  /** In ten idle seconds. */
  wakeUps: number;
}

const REPOSITORIES = 200;
const PROMPTS_A_VISIT = 25;

function figure(path: string, name: string): number {
  return Number(readFileSync(path, "utf8").match(new RegExp(`^${name}:\\s*(\\d+)`, "m"))?.[1]);
}

/** The memory that only this process holds, in MB. */
export function privateMemory(pid: number): number {
  return figure(`/proc/${pid}/smaps_rollup`, "Anonymous") / 1000;
}

async function footprintOf(pid: number, when: string): Promise<Footprint> {
  const switches = (): number =>
    readdirSync(`/proc/${pid}/task`).reduce(
      (sum, task) => sum + figure(`/proc/${pid}/task/${task}/status`, "voluntary_ctxt_switches"),
      0,
    );
  await Bun.sleep(40_000); // The runtime's own threads wind down first.
  const before = switches();
  await Bun.sleep(10_000);
  return {
    when,
    memory: privateMemory(pid),
    descriptors: readdirSync(`/proc/${pid}/fd`).length,
    wakeUps: Math.max(0, switches() - before),
  };
}

/** Drives a resident as zsh does: in one large repository, and then round many small ones. */
export async function measureFootprint(scratch: string, large: string, prompts: number): Promise<Footprint[]> {
  const env = cleanEnvironment(makeHome(scratch, {}));
  const resident = Bun.spawn([EXECUTABLE, "serve", "zsh", String(process.pid)], { cwd: "/", env, stdin: "pipe" });
  const replies = resident.stdout.getReader();
  const variables = Object.entries(env)
    .map(([name, value]) => `$${name}=${value}\0`)
    .join("");
  let id = 0;

  const visit = async (folder: string): Promise<void> => {
    for (let count = 0; count < PROMPTS_A_VISIT; count++) {
      resident.stdin.write(`@prompt\0id=${++id}\0directory=${folder}\0width=160\0environment=1\0${variables}@end\0`);
      resident.stdin.flush();
      const finished = new RegExp(`id\x1f${id}\x1f[^\0]*\x1fmore\x1f[\x1f\0]`);
      for (let text = ""; !finished.test(text); ) text += Buffer.from((await replies.read()).value ?? "").toString();
    }
  };

  await visit(large);
  const results = [await footprintOf(resident.pid, "in the 10,000-file repository")];
  const folders = smallRepositories(REPOSITORIES);
  for (const goal of [prompts / 5, prompts]) {
    while (id < goal) await visit(folders[(id / PROMPTS_A_VISIT) % REPOSITORIES] ?? "");
    results.push(
      await footprintOf(resident.pid, `after ${goal.toLocaleString("en")} prompts across ${REPOSITORIES} repositories`),
    );
  }
  resident.stdin.end();
  await resident.exited;
  return results;
}
