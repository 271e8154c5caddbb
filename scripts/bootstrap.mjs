// What Node does before Bun is there: fetch packages, and hand over to Bun.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { findBun } from "./find-bun.mjs";

export const root = join(dirname(fileURLToPath(import.meta.url)), "..");

/** npm's own patience is over a minute for a refused connection, and a quarter of an hour for a silent one. */
const PATIENCE = {
  "fetch-retries": [2, 1],
  "fetch-retry-mintimeout": [10_000, 2000],
  "fetch-timeout": [300_000, 60_000],
};

/** The flags that give a nested npm the settings of this machine, and shorten each wait that they leave as it is. */
function machineFlags(env) {
  // npm looks for the machine's npmrc below its prefix, so any --prefix loses that file's registry, proxy and CA.
  const { npm_config_prefix: _moved, npm_config_globalconfig: named, ...unmoved } = env;
  const keys = ["globalconfig", ...Object.keys(PATIENCE)];
  const asked = named && existsSync(named) ? env : unmoved;
  const { stdout } = spawnSync("npm", ["config", "get", ...keys], { cwd: "/", env: asked, encoding: "utf8" });
  const setting = (key) => stdout?.match(new RegExp(`^${key}=(.+)$`, "m"))?.[1];
  const shortened = Object.entries(PATIENCE).filter(([key, [usual]]) => setting(key) === String(usual));
  return [
    ...(setting("globalconfig") ? [`--globalconfig=${setting("globalconfig")}`] : []),
    ...shortened.map(([key, [, shorter]]) => `--${key}=${shorter}`),
  ];
}

/** Runs npm on one folder, even from within a global or silent install, and with no package's scripts. */
export function npm(folder, args) {
  const { npm_config_allow_scripts: _onlyForGlobalInstalls, ...env } = process.env;
  const local = ["--global=false", "--location=project", `--prefix=${folder}`, ...machineFlags(env)];
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  // In npm, this variable wins over the flag.
  delete env.npm_config_globalconfig;
  const { status, error } = spawnSync("npm", [...args, ...local, ...flags, "--loglevel=warn"], {
    cwd: folder,
    env,
    stdio: ["ignore", 2, 2],
  });
  if (error) console.error(`npm could not be run: ${error.message}`);
  return status === 0;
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
  const { status, signal, error } = spawnSync(bun, [script, ...args], { cwd: root, env, stdio: "inherit" });
  if (status === null) console.error(`Bun ${error ? `could not be run: ${error.message}` : `was ended by ${signal}`}.`);
  return status ?? 1;
}
