// Whatever the config holds, the shell has a prompt.
import { afterAll, expect } from "bun:test";
import fc from "fast-check";
import { cellWidth } from "../../src/format/text.ts";
import { Resident } from "../support/resident.ts";
import { draft, state, withSettings } from "./configs.ts";
import { law } from "./law.ts";
import { box, FALLBACK, Scene, visible } from "./scene.ts";
import { settingOf } from "./settings.ts";

/** No preset or segment draws it. */
const MARK = "`";
const SYMBOLS = ["success_symbol", "error_symbol", "vimcmd_symbol", "root_success_symbol", "root_error_symbol"];
/** Under this, a frame and the room for typing may leave none for the mark. */
const NARROWEST = 10;
const UNFITTED = [
  [["fit_to_width"], false],
  [["hide_right_first"], false],
];

law("a config that passes the check draws with no error, keeps its character, and fits", {
  cases: fc.record({ config: draft(), state }),
  runs: 30,
  reaches: { passes: 0.7, "keeps its character": 0.4, "was shortened": 0.15 },
  holds: async ({ config, state }, reach) => {
    const marked = withSettings(config, [["character"], Object.fromEntries(SYMBOLS.map((key) => [key, MARK]))]);
    const scene = new Scene(marked, state);
    if (!scene.passesCheck) return;
    reach("passes");
    const { reply, render } = await scene.oneShot();
    expect(reply.problem).toBe("");
    expect(render.jobs.flatMap(({ name, error }) => (error ? `${name}: ${error}` : []))).toEqual([]);

    const left = visible(reply.left, state.shell);
    const unfitted = { ...marked, when: [...marked.when, { conditions: { host: "*" }, settings: UNFITTED }] };
    const whole = visible((await new Scene(unfitted, state).drawing()).left, state.shell);
    if (whole.includes(MARK) && state.width >= NARROWEST) {
      expect(left).toContain(MARK);
      reach("keeps its character");
    }
    if (!render.config.root.fit_to_width) return;
    for (const line of left.split("\n")) expect(cellWidth(line), line).toBeLessThanOrEqual(state.width);
    if (left !== whole) reach("was shortened");
  },
});

let resident: Resident | undefined;
afterAll(() => resident?.[Symbol.asyncDispose]());

law("no config, valid or not, ends the resident or makes it give the config up", {
  cases: fc.record({
    config: draft({ wild: true }),
    // These hold names of segments, which are more than text to the resident.
    naming: settingOf([], ["shell_variables", "powerline", "look", "magic_enter", "shell_integration"], { wild: true }),
    empty: fc.nat(1),
    state,
  }),
  runs: 50,
  reaches: { warned: 0.3, valid: 0.05 },
  holds: async ({ config, naming, empty, state }, reach) => {
    const scene = new Scene(withSettings(config, naming), state);
    resident ??= new Resident(box);
    try {
      const { problem } = await resident.prompt(scene.fields({ empty }));
      reach(problem ? "warned" : "valid");
      const next = await resident.prompt(scene.fields({ status: 2, modes: 1 }));
      expect(problem + next.problem).not.toContain(FALLBACK);
    } catch (error) {
      // The cases that narrow the fault down need a resident too.
      await resident[Symbol.asyncDispose]();
      resident = undefined;
      throw error;
    }
  },
});
