// Behind `npm run record-starship`: records a Starship's defaults and drawings, and lists what has changed.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { removeSandboxes, Sandbox } from "../support/sandbox.ts";
import { configsOf, describeDrawing, scenesFor, useConfig } from "./cases.ts";
import type { Scene } from "./scene.ts";

const given = process.argv[2] ?? "starship";
const starship = Bun.which(given.includes("/") ? resolve(process.env.INIT_CWD ?? ".", given) : given);

function ask(box: Sandbox, words: string[], options = {}) {
  const { code, stdout, stderr } = box.run([starship, ...words], options);
  if (code !== 0) throw new Error(`starship ${words.join(" ")} exited with ${code}: ${stderr}`);
  return stdout;
}

function readDefaults() {
  const box = new Sandbox();
  const printed = ask(box, ["print-config", "--default"]);
  return {
    version: ask(box, ["--version"]).split(/\s/)[1],
    presets: ask(box, ["preset", "--list"]).match(/\S+/g),
    all: /^# \$all is shorthand for (.*)/m.exec(printed)[1].match(/\w+/g),
    // Its "no limit" is the largest 64-bit integer, which no number holds.
    config: Bun.TOML.parse(printed.replaceAll("9223372036854775807", String(Number.MAX_SAFE_INTEGER))),
  };
}

function draw(box: Sandbox, { request = {} }: Scene, config) {
  const { status = 0, pipestatus = [], duration, jobs = 0, keymap, width = 80, shell = "", input } = request;
  useConfig(box, { ...config, profiles: { "claude-code": config.format } });
  const flags = [
    `--status=${status}`,
    `--pipestatus=${pipestatus.join(" ") || status}`,
    `--jobs=${jobs}`,
    `--terminal-width=${width}`,
  ];
  if (duration) flags.push(`--cmd-duration=${duration}`);
  if (keymap) flags.push(`--keymap=${keymap === "normal" ? "default" : keymap}`);
  const command = input ? ["statusline", "claude-code"] : ["prompt", ...flags];
  return ask(box, command, { input, env: { STARSHIP_SHELL: shell } });
}

function drawScenes(defaults, earlier) {
  const drawings = {};
  for (const scene of scenesFor(defaults)) {
    if (scene.needs && !Bun.which(scene.needs)) {
      console.log(`kept: "${scene.name}", since ${scene.needs} is not installed`);
      drawings[scene.name] = earlier[scene.name];
      continue;
    }
    const box = scene.build();
    drawings[scene.name] = configsOf(scene, defaults).map((config) =>
      describeDrawing(draw(box, scene, config), box, scene),
    );
  }
  return drawings;
}

function listChanges(before, after, path: string[]) {
  const isTable = (value) => typeof value === "object" && !Array.isArray(value);
  const [name, from, to] = [path.join("."), JSON.stringify(before), JSON.stringify(after)];
  if (isTable(before) && isTable(after)) {
    for (const key in { ...before, ...after }) listChanges(before[key], after[key], [...path, key]);
  } else if (before === undefined) console.log(`new: ${name}${isTable(after) ? "" : ` = ${to}`}`);
  else if (after === undefined) console.log(`gone: ${name}`);
  else if (from !== to) console.log(`changed: ${name}\n  from ${from}\n  to   ${to}`);
}

function record(name: string, make: (earlier) => object) {
  const file = `${import.meta.dir}/recorded/${name}.json`;
  const earlier = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  const made = make(earlier);
  listChanges(earlier, made, [name]);
  writeFileSync(file, `${JSON.stringify(made, null, 2)}\n`);
  return made;
}

try {
  if (!starship) throw new Error(`there is no program "${given}"; usage: npm run record-starship -- PATH_TO_STARSHIP`);
  const { config, version } = record("defaults", readDefaults);
  record("drawings", (earlier) => drawScenes(config, earlier));
  console.log(`Recorded Starship ${version}. "npm test -- starship" now compares with it.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  removeSandboxes();
}
