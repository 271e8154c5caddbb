import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, EXECUTABLE } from "../build.ts";
import { makeHome, median } from "./lag.ts";
import { emptyFolder } from "./places.ts";
import { cleanEnvironment } from "./shell.ts";

export interface StartUp {
  name: string;
  /** Milliseconds for a whole process. */
  median: number;
  slowest: number;
}

/** Times each command outside a repository, in turns. An empty executable comes first, and any Starship last. */
export async function measureStartUp(scratch: string, runs: number, starship?: string): Promise<StartUp[]> {
  writeFileSync(join(scratch, "empty.ts"), "");
  await compile(join(scratch, "empty.ts"), join(scratch, "empty"));
  const home = makeHome(scratch, { "all.toml": "" });
  const commands = Object.entries({
    "an empty Bun executable": [join(scratch, "empty")],
    "`prompt print`": [EXECUTABLE, "print"],
    "`prompt print` with `$all`": [EXECUTABLE, "print", "--config", join(home, "all.toml")],
    ...(starship && { "`starship prompt`": [starship, "prompt"] }),
  }).map(([name, command]) => ({ name, command, samples: [] as number[] }));
  const options = { cwd: emptyFolder(), env: cleanEnvironment(home) };
  for (let run = 0; run < runs; run++) {
    for (const { command, samples } of commands) {
      const since = performance.now();
      if (!Bun.spawnSync(command, options).success) throw new Error(`${command.join(" ")} failed`);
      samples.push(performance.now() - since);
    }
  }
  return commands.map(({ name, samples }) => ({ name, median: median(samples), slowest: Math.max(...samples) }));
}
