// The resident, a process for one prompt, and the saved first prompt all draw the same.
import { expect } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { printPrompt } from "../../src/cli/print.ts";
import { reportSegments } from "../../src/engine/report.ts";
import { saveForFolder } from "../../src/resident/first-prompt/save.ts";
import type { PromptReply } from "../../src/resident/protocol.ts";
import { Session } from "../../src/resident/session.ts";
import { ShellState } from "../../src/resident/shell-state.ts";
import { until } from "../support/sandbox.ts";
import { draft, looks, preset, state } from "./configs.ts";
import { law } from "./law.ts";
import { box, printed, Scene, stopClockAt, withoutWarning } from "./scene.ts";
import { rootSetting, type Setting, segmentSetting, settingOf } from "./settings.ts";

const step = fc.record({
  verb: fc.constantFrom("prompt", "revise"),
  changes: fc.record(
    {
      width: fc.integer({ min: 10, max: 200 }),
      keymap: fc.constantFrom("main", "vicmd"),
      status: fc.nat(1),
      duration: fc.constantFrom(0, 3000),
    },
    { requiredKeys: [] },
  ),
});

law("a resident draws as a new process does, whatever it drew before", {
  cases: fc.record({ config: draft(), state, steps: fc.array(step, { minLength: 1, maxLength: 3 }) }),
  runs: 12,
  reaches: { "kept its results": 0.05 },
  holds: async ({ config, state, steps }, reach) => {
    const scene = new Scene(config, state);
    let last: PromptReply;
    const hear = (reply: PromptReply) => {
      last = { ...last, ...reply };
    };
    const session = new Session(new ShellState(state.shell), { reply: (reply) => (last = reply), update: hear });
    for (const { verb, changes } of [{ verb: "prompt", changes: {} } as const, ...steps]) {
      await session.handle(scene.message(changes, verb));
      if (last.more) await until(() => !last.more);
      const { before, magic, ...alone } = await scene.drawing(changes);
      expect(withoutWarning(last)).toMatchObject(alone);
      if (session.wasRepeat) reach("kept its results");
    }
    await session.handle({ verb: "rest", fields: new Map() });
  },
});

law("`prompt print` draws what a shell is sent", {
  cases: fc.record({ config: draft(), state }),
  runs: 10,
  reaches: { compared: 0.7, "has a right side": 0.1 },
  holds: async ({ config, state }, reach) => {
    const scene = new Scene(config, { ...state, shell: "zsh" });
    // Only a shell's own hooks mark the prompt for the terminal.
    if (scene.config.root.shell_integration.osc133) return;
    const { gap, left, right } = await scene.drawing();
    expect(await printed(() => printPrompt(scene.request(), {}))).toBe(gap + left);
    reach("compared");
    // `--right` runs no segment of the left side, so it cannot know how much room that leaves.
    if (!right || right !== (await scene.drawing({ width: 1000 })).right) return;
    expect(await printed(() => printPrompt(scene.request(), { right: "" }))).toBe(right);
    reach("has a right side");
  },
});

/** The segments that a first prompt shows outside a repository. */
const SAVED = ["directory", "character", "line_break", "fill", "os", "shell", "username", "hostname", "status"];

const clock = fc
  .array(settingOf(["time"], ["use_12hr", "time_format", "style", "priority"]), { maxLength: 2 })
  .map((keys): Setting[] => [[["time", "disabled"], false], ...keys]);

/** Has zsh expand these prompts, all within one second, and gives that time too. */
function expandInZsh(prompts: string[], TZ = "UTC") {
  const script = `zmodload zsh/datetime
    while now=$EPOCHSECONDS; shown=("\${(@%)@}"); (( now != EPOCHSECONDS )); do :; done
    print -rN -- $now "$shown[@]"`;
  const { stdout } = box.run([Bun.which("zsh"), "-fc", script, "-", ...prompts], { env: { TZ } });
  const [seconds, ...texts] = stdout.split("\0").slice(0, -1);
  return { time: Number(seconds) * 1000, texts };
}

const hourOf = (time: number) => new Date(time).getUTCHours();

async function savedPrompt(scene: Scene) {
  const cache = `${scene.file}.cache`;
  box.files({ [`${cache}/first/`]: "" });
  await saveForFolder({ conditions: "test", cache }, scene.request());
  const [name] = readdirSync(`${cache}/first`);
  const words = name ? readFileSync(`${cache}/first/${name}`, "utf8").split("\0") : [];
  return name && Object.fromEntries(words.flatMap((key, at) => (at % 2 ? [] : [[key, words[at + 1]]])));
}

law("the saved first prompt is the one that replaces it, where nothing else shows", {
  cases: fc.record({
    preset,
    parts: fc.tuple(
      looks,
      fc.oneof(clock, fc.constant([])),
      fc.array(fc.oneof(rootSetting(), segmentSetting(SAVED)), { maxLength: 4 }),
    ),
    place: fc.constantFrom("home", "folder"),
    hour: fc.constantFrom(0, 1, 9, 12, 13, 23),
    state,
  }),
  runs: 40,
  reaches: { compared: 0.4, "has a clock": 0.05 },
  holds: async ({ preset, parts, place, hour, state }, reach) => {
    // zsh's clock cannot be set, so the zone gives the hour.
    const savedAt = expandInZsh([]).time;
    const TZ = `UTC${((hourOf(savedAt) - hour + 36) % 24) - 12}`;
    stopClockAt(savedAt);
    const atStart = { ...state, place, shell: "zsh", status: 0, duration: 0, jobs: 0, keymap: "main" };
    const scene = new Scene({ preset, settings: parts.flat() }, atStart, { TZ });
    const saved = await savedPrompt(scene);
    if (!saved || scene.config.root.shell_integration.osc133) return;
    const first = expandInZsh([saved.left, saved.right, saved.continuation], TZ);
    if (hourOf(first.time) !== hourOf(savedAt)) return;
    stopClockAt(first.time);
    const { reply, render } = await scene.oneShot();
    // A clock that zsh cannot write, or that did not fit, is not in the saved prompt.
    const hasClock = (saved.left + saved.right).includes("%D{");
    const shown = reportSegments(render).filter(({ spans }) => spans.length > 0);
    if (shown.some(({ name }) => !SAVED.includes(name) && !(name === "time" && hasClock))) return;
    expect(first.texts).toEqual(expandInZsh([reply.left, reply.right, reply.continuation]).texts);
    reach("compared");
    if (hasClock) reach("has a clock");
  },
});
