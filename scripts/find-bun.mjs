// Finds a Bun that runs on this machine: the one from npm, or else the system's own, as on NixOS.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

/** Why a program did not run, in the system's own words where it has any. */
function whyNot({ error, signal, status, stderr }) {
  if (error?.code === "ENOENT") return "the file is there, but this system lacks the loader that it names";
  if (error) return error.message;
  const ending = signal ? `it was ended by ${signal}` : `it exited with ${status}`;
  const hint = signal === "SIGILL" ? "; on x64 it needs a processor with SSE4.2" : "";
  return (stderr.trim().split("\n").slice(0, 5).join("\n    ") || ending) + hint;
}

function isOlder(version, wanted) {
  return version.localeCompare(wanted, "en", { numeric: true }) < 0;
}

/** Gives `{ bun }`, or a `{ complaint }` that says what each candidate did. */
export function findBun(root, path) {
  const oldest = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).devDependencies.bun;
  // Bun's own install script is not run, so its binary is taken from the package for this platform.
  const scope = join(root, "node_modules", "@oven");
  const packaged = (existsSync(scope) ? readdirSync(scope) : []).map((name) => join(scope, name, "bin"));
  // What npm links into node_modules/.bin only says that the script was not run.
  const system = path.split(delimiter).filter((folder) => isAbsolute(folder) && !/node_modules\/\.bin$/.test(folder));
  const failures = [];
  for (const bun of [...new Set([...packaged, ...system])].map((folder) => join(folder, "bun")).filter(existsSync)) {
    const run = spawnSync(bun, ["--version"], { encoding: "utf8" });
    if (run.status === 0 && !isOlder(run.stdout.trim(), oldest)) return { bun };
    failures.push(`  ${bun}:\n    ${run.status === 0 ? `it is version ${run.stdout.trim()}` : whyNot(run)}`);
  }
  const complaint = [
    `Bun compiles the prompt, and none runs on this machine (${process.platform}, ${process.arch}).`,
    ...(packaged.length > 0 ? [] : ["  npm installed no Bun package for it: there is none, or its download failed."]),
    ...failures,
    `Put Bun ${oldest} or later on PATH, or see "What it needs" in docs/reference/versions.md.`,
  ];
  return { complaint: complaint.join("\n") };
}
