// What Node does before Bun is there: fetch packages, and hand over to Bun.
import { spawnSync } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { findBun } from "./find-bun.mjs";

export const root = join(dirname(fileURLToPath(import.meta.url)), "..");

/** Runs npm on one folder, even from within a global install, and with no package's scripts. */
export function npm(folder, args) {
  const { npm_config_allow_scripts: _onlyForGlobalInstalls, ...env } = process.env;
  const local = ["--global=false", "--location=project", `--prefix=${folder}`];
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  return spawnSync("npm", [...args, ...local, ...flags], { cwd: folder, env, stdio: ["ignore", 2, 2] }).status === 0;
}

/** Runs scripts/TASK.ts and gives its exit status. */
export function runTask(task, args = []) {
  const { bun, complaint } = findBun(root, process.env.PATH ?? "");
  if (!bun) {
    console.error(complaint);
    return 1;
  }
  const env = {
    ...process.env,
    PATH: dirname(bun) + delimiter + process.env.PATH,
    // Bun would otherwise leave a ~/.bun behind.
    BUN_RUNTIME_TRANSPILER_CACHE_PATH: join(root, "node_modules", ".cache"),
  };
  const script = join(root, "scripts", `${task}.ts`);
  return spawnSync(bun, [script, ...args], { cwd: root, env, stdio: "inherit" }).status ?? 1;
}
