// The one script that Node runs: it installs Bun and the other packages, then hands over to scripts/TASK.ts.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = join(dirname(fileURLToPath(import.meta.url)), "..");
const stamp = join(root, "node_modules", ".installed");

/** Bun's own install script is not run, so its binary is taken from the package for this platform. */
function findBun() {
  const scope = join(root, "node_modules", "@oven");
  return (existsSync(scope) ? readdirSync(scope) : [])
    .map((name) => join(scope, name, "bin", "bun"))
    .find((path) => spawnSync(path, ["--version"]).status === 0);
}

function installPackages() {
  const wanted = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  if (spawnSync("npm", ["ci", ...flags], { cwd: root, stdio: ["ignore", 2, 2] }).status !== 0) process.exit(1);
  writeFileSync(stamp, wanted);
}

installPackages();
const bun = findBun();
if (!bun) {
  console.error(`No Bun package runs on this machine (${process.platform}, ${process.arch}).`);
  process.exit(1);
}
const [task, ...args] = process.argv.slice(2);
const env = { ...process.env, PATH: dirname(bun) + delimiter + process.env.PATH };
process.exit(
  spawnSync(bun, [join(root, "scripts", `${task}.ts`), ...args], { cwd: root, env, stdio: "inherit" }).status ?? 1,
);
