// Two configs that mean the same draw the same bytes.
import { expect } from "bun:test";
import fc from "fast-check";
import {
  type Draft,
  draft,
  family,
  ownSegment,
  type State,
  settings,
  state,
  tableThatDoesNotApply,
  trueConditions,
  withSettings,
} from "./configs.ts";
import { law } from "./law.ts";
import { Scene, visible } from "./scene.ts";
import { oddName, settingOf, twoLines } from "./settings.ts";

const draw = (config: Draft, where: State) => new Scene(config, where).drawing();
const withoutTables = draft().map((config) => ({ ...config, when: [] }));

law("a [[when]] table that does not apply changes no byte", {
  cases: fc.record({ config: draft(), table: tableThatDoesNotApply, state }),
  runs: 30,
  reaches: { "it would have mattered": 0.1 },
  holds: async ({ config, table, state }, reach) => {
    const without = await draw(config, state);
    expect(await draw({ ...config, when: [...config.when, table] }, state)).toEqual(without);
    const applied = { ...config, when: [...config.when, { ...table, conditions: { host: "*" } }] };
    if (!Bun.deepEquals(await draw(applied, state), without)) reach("it would have mattered");
  },
});

law("a [[when]] table that applies is as good as its keys written in place", {
  cases: fc.record({ config: withoutTables, conditions: trueConditions, keys: settings(), state }),
  runs: 12,
  holds: async ({ config, conditions, keys, state }) => {
    const inTable = await draw({ ...config, when: [{ conditions, settings: keys }] }, state);
    expect(inTable).toEqual(await draw(withSettings(config, ...keys), state));
  },
});

law("keys in a file that is extended are as good as keys written in place", {
  cases: fc.record({ config: withoutTables, keys: settings(), state }),
  runs: 8,
  holds: async ({ config, keys, state }) => {
    const extending = await draw({ preset: new Scene(config, state).file, settings: keys }, state);
    expect(extending).toEqual(await draw(withSettings(config, ...keys), state));
  },
});

law("a preset that does not exist stands for the default one", {
  cases: fc.record({ config: draft(), name: fc.constantFrom("Lean", "tokyo-night", "constructor"), state }),
  runs: 3,
  holds: async ({ config, name, state }) => {
    expect(await draw({ ...config, preset: name }, state)).toEqual(await draw({ ...config, preset: "default" }, state));
  },
});

law("the name of a segment of your own changes no byte", {
  cases: fc.record({ config: draft(), family, name: oddName, state }),
  runs: 25,
  reaches: { shown: 0.2, "dropped to fit": 0.02 },
  holds: async ({ config, family, name, state }, reach) => {
    const others = config.settings.filter(([[table]]) => table !== "custom" && table !== "env_var");
    const named = (key: string) => withSettings({ ...config, settings: others }, ownSegment(family, key));
    const ordinary = await draw(named("ordinary"), state);
    expect(await draw(named(name), state)).toEqual(ordinary);
    const shows = ({ left, right }) => /own-segment|SHOP-42/.test(left + right);
    if (shows(ordinary)) reach("shown");
    else if (shows(await draw(named("ordinary"), { ...state, width: 1000 }))) reach("dropped to fit");
  },
});

law("${name} draws as $name does", {
  cases: fc.record({
    config: withoutTables,
    format: twoLines,
    braced: fc.subarray(["line_break", "fill", "character", "directory", "vcs", "extras"], { minLength: 3 }),
    state,
  }),
  runs: 25,
  reaches: { "has a look": 0.2 },
  holds: async ({ config, format, braced, state }, reach) => {
    const respelled = format.replace(/\$(\w+)/g, (variable, name) =>
      braced.includes(name) ? `\${${name}}` : variable,
    );
    const scene = new Scene(withSettings(config, [["format"], format]), state);
    expect(await draw(withSettings(config, [["format"], respelled]), state)).toEqual(await scene.drawing());
    if (scene.config.root.look) reach("has a look");
  },
});

law("a colour scheme changes no text", {
  cases: fc.record({ config: withoutTables, scheme: settingOf([], ["color_scheme"]), state }),
  runs: 8,
  reaches: { recoloured: 0.1 },
  holds: async ({ config, scheme, state }, reach) => {
    const [before, after] = [await draw(config, state), await draw(withSettings(config, scheme), state)];
    for (const side of ["left", "right"])
      expect(visible(after[side], state.shell)).toBe(visible(before[side], state.shell));
    if (after.left !== before.left) reach("recoloured");
  },
});
