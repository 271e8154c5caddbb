// Behind `npm run record-release`: records what the executable of a built checkout offers, draws and prints.
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { removeSandboxes } from "../support/sandbox.ts";
import { COMMAND_LINES, shellWith } from "./command-lines.ts";
import { namesOf, type Offer, offerOf } from "./offer.ts";
import { describeSides, IDENTITY, type Scene, scenesFor, useSteadyConfig } from "./scenes.ts";

/** Namespaces give the release its host name, and a user that the password file does not know. */
const AS_IDENTITY = [
  ...[Bun.which("unshare"), "--user", "--map-user=54321", "--map-group=54321", "--uts", "--keep-caps"],
  ...["sh", "-c", `${Bun.which("hostname")} ${IDENTITY.host} && exec "$@"`, "sh"],
];

function flagsOf({ request, format }: Scene) {
  const { status, pipestatus, duration, jobs, keymap, width } = request;
  const values = {
    status,
    pipestatus: pipestatus?.join(" "),
    "cmd-duration": duration,
    jobs,
    keymap: keymap === "normal" ? "vicmd" : keymap,
    "terminal-width": width,
    format,
  };
  return Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`));
}

/** A config that the release warns about, as for a key that came later, is left out. */
function drawScene(executable: string, scene: Scene, offer: Offer) {
  const box = scene.build();
  const print = (...flags: string[]) =>
    box.run([...AS_IDENTITY, executable, "print", "--wait", "--shell=ansi", ...flagsOf(scene), ...flags]);
  const drawings = {};
  for (const [name, toml] of Object.entries(scene.configs)) {
    useSteadyConfig(box, toml, offer);
    const left = print();
    if (left.code !== 0) throw new Error(`${scene.name}, ${name}: ${left.stderr}`);
    if (left.stderr) console.log(`left out: ${scene.name}, ${name}: ${left.stderr.trim()}`);
    else drawings[name] = describeSides(box, left.stdout, scene.format ? "" : print("--right").stdout);
  }
  return drawings;
}

try {
  const checkout = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "");
  const executable = join(checkout, "dist/prompt");
  if (!process.argv[2] || !existsSync(executable)) {
    throw new Error("usage: npm run record-release -- CHECKOUT, where the release is checked out and built");
  }
  for (const tool of ["unshare", "hostname", "jj"]) if (!Bun.which(tool)) throw new Error(`${tool} is not on PATH`);
  const { version } = await Bun.file(join(checkout, "package.json")).json();
  const commit = (await Bun.$`git -C ${checkout} rev-parse HEAD`.text()).slice(0, 7);

  const names = namesOf(executable);
  const offer = offerOf(checkout, names);
  const run = shellWith(executable, offer);
  const results = {
    commands: Object.fromEntries(COMMAND_LINES.map((line) => [line, run(line)])),
    ...Object.fromEntries(scenesFor(offer).map((scene) => [scene.name, drawScene(executable, scene, offer)])),
  };
  const { examples, segmentExamples } = offer;
  const file = join(import.meta.dir, "recorded", `${version}-${commit}.json`);
  writeFileSync(file, `${JSON.stringify({ names, examples, segmentExamples, results }, null, 2)}\n`);
  console.log(`Wrote ${file}. "npm test -- releases" now compares with it.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  removeSandboxes();
}
