// Random configs, and the states of the shell in which they are drawn.
import TOML from "@iarna/toml";
import fc from "fast-check";
import { PRESETS } from "../../config/presets/index.ts";
import { GENERAL_PRESETS } from "../presets/general.ts";
import {
  anySetting,
  BUSY_SEGMENTS,
  type Limits,
  oddName,
  type Setting,
  settingOf,
  UNSTEADY_SEGMENTS,
} from "./settings.ts";

export interface When {
  conditions: Record<string, unknown>;
  settings: Setting[];
}

export interface Draft {
  /** With none, Starship's defaults apply. */
  preset?: string;
  settings: Setting[];
  when?: When[];
}

const HOUR = 3_600_000;
/** No segment is late, and none measures the machine, so that a config always draws the same. */
const STEADY: Setting[] = [
  ...["latency_budget", "paint_budget", "command_timeout"].map((key): Setting => [[key], HOUR]),
  ...UNSTEADY_SEGMENTS.map((name): Setting => [[name, "disabled"], true]),
];

const isTable = (value: unknown) => typeof value === "object" && !Array.isArray(value);

/** A later setting wins, and tables merge, as between a config's layers. */
function lay(table: object, [[key, ...below], value]: Setting) {
  if (below.length === 0 && !isTable(value)) table[key] = value;
  else {
    if (!isTable(table[key])) table[key] = Object.create(null);
    if (below.length > 0) lay(table[key], [below, value]);
    else for (const [inner, member] of Object.entries(value)) lay(table[key], [[inner], member]);
  }
  return table;
}

const tableOf = (settings: Setting[]) => settings.reduce(lay, Object.create(null));

export function toToml({ preset, settings, when = [] }: Draft) {
  return TOML.stringify({
    ...(preset !== undefined && { extends: preset }),
    ...tableOf([...STEADY, ...settings]),
    ...(when.length > 0 && { when: when.map((table) => ({ ...table.conditions, ...tableOf(table.settings) })) }),
  });
}

export const preset = fc.oneof(
  { arbitrary: fc.constantFrom(...GENERAL_PRESETS), weight: 6 },
  { arbitrary: fc.constantFrom(...Object.keys(PRESETS)), weight: 3 },
  fc.constant(undefined),
);

export const looks = fc.array(settingOf([], ["color_scheme", "icons"]), { maxLength: 2 });

/** A segment of the user's own that shows without a command. */
export function ownSegment(family: string, name: string): Setting {
  const keys = family === "custom" ? { when: true, symbol: "own-segment " } : { variable: "TICKET" };
  return [[family, name], keys];
}

export const family = fc.constantFrom("custom", "env_var");

export const settings = (limits: Limits = {}, maxLength = 5) => fc.array(anySetting(limits), { maxLength });

/** These hold in every state. */
export const trueConditions = fc.constantFrom({ host: "*" }, { path: "~" }, { env: "TICKET" }, { min_width: 1 });
const falseConditions = fc.constantFrom(
  { host: "no-such-host" },
  { user: "no-such-user" },
  { path: "/no/such/folder" },
  { branch: "no-such-branch" },
  { env: "NOT_SET" },
  { env: { TICKET: "other-*" } },
  { min_width: 20_000 },
  { max_width: 0 },
);
/** A table with one of these is off, whatever its other conditions say. */
const faultyConditions = fc.constantFrom({ shell: "fish" }, { git: true }, { hots: "*" }, { min_width: "wide" });

export const tableThatDoesNotApply = fc.oneof(
  fc.record({ conditions: falseConditions, settings: settings({ wild: true }) }),
  fc.record({ conditions: falseConditions, settings: settings({}, 10) }),
  fc.record({
    conditions: falseConditions,
    settings: fc.boolean().map((isOff) => BUSY_SEGMENTS.map((name): Setting => [[name, "disabled"], isOff])),
  }),
  fc.record({
    conditions: fc.tuple(trueConditions, faultyConditions).map(([good, bad]) => ({ ...good, ...bad })),
    settings: settings().map((all) => all.filter(([[key]]) => key !== "shell" && key !== "git")),
  }),
);

export function draft(limits: Limits = {}): fc.Arbitrary<Draft> {
  const someConditions = fc.constantFrom({ ssh: true }, { max_width: 60 }, { path: "~/work" }, { branch: "*" });
  const conditions = fc.oneof(trueConditions, falseConditions, someConditions);
  const own = fc.tuple(family, oddName).map(([kind, name]) => ownSegment(kind, name));
  return fc.record({
    preset,
    settings: fc.tuple(looks, fc.array(own, { maxLength: 2 }), settings(limits)).map((parts) => parts.flat()),
    when: fc.array(fc.record({ conditions, settings: settings(limits, 3) }), { maxLength: 2 }),
  });
}

export const withSettings = (base: Draft, ...more: Setting[]) => ({ ...base, settings: [...base.settings, ...more] });

export const state = fc.record({
  shell: fc.constantFrom("zsh", "zsh", "bash", "fish", "nu"),
  place: fc.constantFrom("repository", "folder", "home"),
  width: fc.oneof(fc.constantFrom(40, 80, 200), fc.integer({ min: 1, max: 120 })),
  status: fc.constantFrom(0, 1, 130),
  duration: fc.constantFrom(0, 65_000),
  jobs: fc.constantFrom(0, 2),
  keymap: fc.constantFrom("main", "main", "vicmd"),
  env: fc.constantFrom(
    {},
    {},
    {},
    { SSH_CONNECTION: "192.0.2.1 1 192.0.2.2 22" },
    { TERM: "linux" },
    { NO_COLOR: "1" },
  ),
});

export type State = typeof state extends fc.Arbitrary<infer Value> ? Value : never;
