// A segment that is turned on and has a value shows, or `prompt explain` says what to do, and that works.
import { beforeAll, expect } from "bun:test";
import fc from "fast-check";
import { findSegment } from "../../segments/index.ts";
import { setSetting } from "../../src/cli/config/settings.ts";
import { explainSegment } from "../../src/explain/index.ts";
import { mainFormats } from "../../src/layout/prompts.ts";
import { shellSettings } from "../../src/resident/settings.ts";
import { draft, family, ownSegment, type State, state } from "./configs.ts";
import { law } from "./law.ts";
import { box, printed, Scene, visible } from "./scene.ts";
import { oddName, type Path, SEGMENTS, type Setting, settingOf, UNSTEADY_SEGMENTS } from "./settings.ts";

/** No preset or segment draws it. */
const MARK = "`";
/** They shape the prompt or, in some presets, have another format for a repository. */
const UNMARKED = ["fill", "line_break", "character", "directory"];
/** A segment can be off, unplaced, limited and crowded out at once, and each takes a round of advice. */
const MOST_ROUNDS = 5;
const BUSY = { shell: "zsh", place: "repository", status: 1, duration: 65_000, jobs: 2, keymap: "main" } as const;

function turnedOn(path: Path): Setting[] {
  const on: Setting = [path, { disabled: false, format: `[${MARK}](red) ` }];
  return path.length > 1 ? [ownSegment(path[0], path[1]), on] : [on];
}

/** zsh sends a value of its own only when a reply has asked for it. */
function valuesOfShell(scene: Scene) {
  const { wants } = shellSettings(scene.config);
  const names = wants.split("\x1e").filter((name, at) => name && at % 3 === 0);
  return Object.fromEntries(names.map((name) => [`value:${name}`, "false"]));
}

async function isOnScreen(scene: Scene, fields = {}) {
  const { left, right } = await scene.drawing({ ...valuesOfShell(scene), ...fields });
  return visible(left + right, "zsh").includes(MARK);
}

async function explain(scene: Scene, name: string) {
  const [request, config] = [scene.request(valuesOfShell(scene)), scene.config];
  let json = "";
  await printed(async () => {
    json = await explainSegment(name, request, config, mainFormats(config, request), true);
  });
  return JSON.parse(json);
}

/** Runs a `prompt config set`, with its words as a shell reads them. */
async function follow(command: string, scene: Scene) {
  const { stdout } = box.run(["/bin/sh", "-c", `prompt() { printf '%s\\0' "$@"; }; ${command}`]);
  const [key, value] = stdout.split("\0").slice(-3, -1);
  await printed(() => setSetting(scene.request(), key, value));
}

/** Those that show in the scene when they are all that the format names. */
const withValue: string[] = [];
beforeAll(async () => {
  for (const name of SEGMENTS) {
    if (findSegment(name).family || [...UNMARKED, ...UNSTEADY_SEGMENTS].includes(name)) continue;
    const alone = { settings: [[["format"], `$${name}`] as Setting, ...turnedOn([name])] };
    if (await isOnScreen(new Scene(alone, { ...BUSY, width: 80, env: {} } as State))) withValue.push(name);
  }
  expect(withValue).toEqual(expect.arrayContaining(["git_branch", "kubernetes", "per_directory_history", "time"]));
}, 120_000);

law("a segment that is turned on and has a value shows, or explain gives a remedy that works", {
  cases: fc.record({
    config: draft(),
    subject: fc.oneof({ arbitrary: fc.nat(), weight: 4 }, fc.tuple(family, oddName)),
    limits: fc.array(settingOf(["time"], ["priority", "only_in", "not_in", "show_on_command"]), { maxLength: 1 }),
    width: fc.integer({ min: 30, max: 160 }),
    state,
  }),
  runs: 30,
  reaches: { "shows at once": 0.15, "shows after a remedy": 0.3 },
  holds: async ({ config, subject, limits, width, state }, reach) => {
    const path = typeof subject === "number" ? [withValue[subject % withValue.length]] : subject;
    // Its other options could take its value away.
    const aboutOthers = (settings: Setting[]) => settings.filter(([[table]]) => table !== path[0]);
    const own = [...turnedOn(path), ...limits.map(([[, key], value]): Setting => [[...path, key], value])];
    const when = config.when.map((table) => ({ ...table, settings: aboutOthers(table.settings) }));
    const settings = [...aboutOthers(config.settings), ...own];
    const scene = new Scene({ ...config, settings, when }, { ...state, ...BUSY, width });
    if (!scene.passesCheck) return;

    const followed: string[] = [];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const { showing, reasons } = await explain(scene, path.join("."));
      const story = JSON.stringify({ path, followed, reasons });
      expect(showing, story).toBe(await isOnScreen(scene));
      if (showing) return reach(round === 0 ? "shows at once" : "shows after a remedy");
      // What is turned on does not go with the right side.
      const { fit_to_width } = scene.config.root;
      if (fit_to_width && !limits.some(([[, key]]) => key === "priority")) {
        expect(story).not.toContain("hide_right_first");
      }
      const commands = reasons.flatMap(({ command }) => (command?.startsWith("prompt config set ") ? command : []));
      if (commands.length === 0 && story.includes("widen the terminal")) {
        expect(await isOnScreen(scene, { width: 1000 }), story).toBe(true);
        return reach("needs a wider terminal");
      }
      if (commands.length === 0) {
        expect(story).toMatch(/\[\[when\]\]|add .* to `format`|`\$vcs`/);
        return reach("is advised in words");
      }
      for (const command of commands) {
        expect(followed, story).not.toContain(command);
        await follow(command, scene);
      }
      followed.push(...commands);
    }
    throw new Error(`it does not show after ${followed.join("; ")}`);
  },
});
