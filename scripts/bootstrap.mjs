// What Node does before Bun is there: fetch packages, find Bun among them, and hand over to it.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = join(dirname(fileURLToPath(import.meta.url)), "..");

/** Runs npm on one folder, even from within a global install, and with no package's scripts. */
export function npm(folder, args) {
  const { npm_config_allow_scripts: _onlyForGlobalInstalls, ...env } = process.env;
  const local = ["--global=false", "--location=project", `--prefix=${folder}`];
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  return spawnSync("npm", [...args, ...local, ...flags], { cwd: folder, env, stdio: ["ignore", 2, 2] }).status === 0;
}

/** Bun's own install script is not run, so its binary is taken from the package for this platform. */
function findBun() {
  const scope = join(root, "node_modules", "@oven");
  return (existsSync(scope) ? readdirSync(scope) : [])
    .map((name) => join(scope, name, "bin", "bun"))
    .find((path) => spawnSync(path, ["--version"]).status === 0);
}

/** Runs scripts/TASK.ts and gives its exit status. */
export function runTask(task, args = []) {
  const bun = findBun();
  if (!bun) {
    console.error(
      `No Bun package runs on this machine (${process.platform}, ${process.arch}). On x64 it needs SSE4.2.`,
    );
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
