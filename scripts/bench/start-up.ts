import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, EXECUTABLE } from "../build.ts";
import { makeHome, median } from "./lag.ts";
import { emptyFolder } from "./places.ts";
import { cleanEnvironment } from "./shell.ts";

/** Median milliseconds for a whole process, outside a repository. */
export async function measureStartUp(
  scratch: string,
  runs: number,
): Promise<Record<"empty" | "print" | "all", number>> {
  writeFileSync(join(scratch, "empty.ts"), "");
  await compile(join(scratch, "empty.ts"), join(scratch, "empty"));
  const home = makeHome(scratch, { "all.toml": "" });
  const commands = [
    [join(scratch, "empty")],
    [EXECUTABLE, "print"],
    [EXECUTABLE, "print", "--config", join(home, "all.toml")],
  ];
  const options = { cwd: emptyFolder(), env: cleanEnvironment(home) };
  const samples = commands.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, command] of commands.entries()) {
      const since = performance.now();
      if (!Bun.spawnSync(command, options).success) throw new Error(`${command.join(" ")} failed`);
      samples[index]?.push(performance.now() - since);
    }
  }
  const [empty = 0, print = 0, all = 0] = samples.map(median);
  return { empty, print, all };
}
