// Walks the declarations: every option is honoured, needless in a script, or reported as left out.
import { afterAll, describe, expect, test } from "bun:test";
import { COMMON_OPTIONS } from "../../config/common-options.ts";
import { flag, type Option, type Shape, section } from "../../config/options.ts";
import { ROOT_OPTIONS } from "../../config/root-options.ts";
import type { Segment } from "../../segments/define.ts";
import { findSegment } from "../../segments/index.ts";
import { SUPPLIES } from "../../segments/machine/battery.ts";
import { THIS_MACHINE } from "../../segments/machine/readers/machine.ts";
import { type Coverage, coverageOf, ROOT_COVERAGE } from "../../src/export/honoured-options.ts";
import { leftOutOptions } from "../../src/export/left-out.ts";
import { EXPORTERS } from "../../src/export/segments/index.ts";
import { SCRIPT_SHELLS, type ScriptShell } from "../../src/request/shells.ts";
import { isTable } from "../../src/system/documents/tables.ts";
import { Sandbox } from "../support/sandbox.ts";
import { CASES, type Case, ROOT_CASE, type Situation } from "./option-cases.ts";
import { drawnByEngine, drawnByScript, scriptFor } from "./support.ts";

type Values = Record<string, unknown>;

/** The root of the config, or the table of a segment. */
interface Subject extends Case {
  name: string;
  declared: Shape;
  coverage: (shell: ScriptShell) => Coverage;
  toConfig: (values: Values) => Values;
  /** What stands before a key in the report. */
  prefix: string;
}

const COMMON_VALUES = { only_in: ["/elsewhere"], not_in: ["~"], detect_env_vars: ["!HOME"] };

function segmentSubject(name: string): Subject {
  const { options, family } = findSegment(name) as Segment;
  const full = family ? `${name}.x` : name;
  return {
    ...CASES[name],
    name,
    given: { disabled: false, ...CASES[name].given },
    values: { ...COMMON_VALUES, disabled: true, ...CASES[name].values },
    declared: { ...COMMON_OPTIONS, ...options },
    coverage: (shell) => coverageOf(name, shell),
    toConfig: (values) => ({ format: `<\${${full}}>`, [name]: family ? { x: values } : values }),
    prefix: `${full}.`,
  };
}

const SUBJECTS: Subject[] = [
  {
    ...ROOT_CASE,
    name: "root",
    declared: ROOT_OPTIONS,
    coverage: () => ROOT_COVERAGE,
    toConfig: (values) => values,
    prefix: "",
  },
  ...[...Object.keys(EXPORTERS), "vcs"].map(segmentSubject),
];

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  return isTable(value) ? `{ ${assignments(value).join(", ")} }` : JSON.stringify(value);
}

const assignments = (table: Values) =>
  Object.entries(table).flatMap(([key, value]) => (value === undefined ? [] : `"${key}" = ${inline(value)}`));

/** A value that the schema allows and that is not the default. */
function otherValue(schema, fallback: unknown): unknown {
  if (schema.anyOf) return otherValue(schema.anyOf[0], fallback);
  if (schema.enum) return schema.enum.find((word: string) => word !== fallback);
  if (schema.type === "boolean") return !fallback;
  if (schema.type === "integer" || schema.type === "number") return fallback === 2 ? 3 : 2;
  if (schema.type === "array") return [otherValue(schema.items, undefined)];
  if (schema.type !== "object") return "underline";
  const [key, member] = Object.entries(schema.properties ?? { key: schema.additionalProperties })[0];
  return { [key]: otherValue(member, member.default) };
}

/** Each key of an option, with a way to change it: its own, or `table.key` where the coverage goes into the table. */
function changesOf(key: string, { type, fallback }: Option<unknown>, subject: Subject) {
  const { honoured, needless } = subject.coverage("fish");
  const schema = type.schema();
  const chosen = subject.values ?? {};
  if (![...honoured, ...needless].some((name) => name.startsWith(`${key}.`))) {
    // Some texts have a grammar of their own, which the schema does not give.
    const tries = [chosen[key], otherValue(schema, fallback), "01:00-02:00", 1, "1"];
    const value = tries.find((each) => each !== undefined && type.read(each, () => {}) !== undefined);
    return [{ path: key, apply: (values: Values) => ({ ...values, [key]: value }) }];
  }
  let record = schema;
  while (!record.properties) record = record.anyOf?.[0] ?? record.items;
  return Object.entries(record.properties).map(([inner, member]) => {
    const path = `${key}.${inner}`;
    const value = chosen[path] ?? otherValue(member, member.default);
    const table = isTable(value) && member.type !== "object" ? value : { [inner]: value };
    return { path, apply: (values: Values) => ({ ...values, [key]: record === schema ? table : [table] }) };
  });
}

const realRoot = THIS_MACHINE.root;
afterAll(() => void Object.assign(THIS_MACHINE, { root: realRoot }));

let turn = 0;

describe.each(SUBJECTS.map((subject) => [subject.name, subject] as const))("%s", (_, subject) => {
  const changes = Object.entries(subject.declared).flatMap(([key, option]) => changesOf(key, option, subject));
  type Change = (typeof changes)[number];
  const configured = ({ box, given }: Situation, change?: Change) => {
    const values = { ...subject.given, ...given };
    return box.config(assignments(subject.toConfig(change ? change.apply(values) : values)).join("\n"));
  };
  const honouring = ({ path }: Change) =>
    SCRIPT_SHELLS.filter((shell) => subject.coverage(shell).honoured.includes(path));

  test("its coverage names only options that exist", () => {
    const { honoured, needless } = subject.coverage("fish");
    expect(changes.map(({ path }) => path)).toEqual(expect.arrayContaining([...honoured, ...needless]));
  });

  test("an option that is not honoured is reported", () => {
    const box = new Sandbox();
    const unreported = changes.flatMap((change) => {
      const shell = SCRIPT_SHELLS.find((each) => !honouring(change).includes(each));
      if (!shell || subject.coverage(shell).needless.includes(change.path)) return [];
      const { leftOut, missing } = scriptFor(configured({ box }, change), shell);
      const whole = subject.prefix.slice(0, -1);
      const isNamed = (line: string) =>
        line === subject.prefix + change.path || (line.startsWith(`${whole}: `) && line.includes(change.path));
      return leftOut.some(isNamed) || missing.includes(whole) ? [] : [change.path];
    });
    expect(unreported, "if no value could be guessed for one, give it in option-cases.ts").toEqual([]);
  });

  test("an honoured option changes the script, which draws what the executable does", async () => {
    const situations = subject.situations();
    const drawn = (situation: Situation, shell: ScriptShell, change?: Change) => {
      Object.assign(THIS_MACHINE, { root: situation.box.home });
      return drawnByEngine(configured(situation, change), shell, situation.state);
    };
    const before = new Map<string, string>();
    const tellingSituation = async (change: Change, shell: ScriptShell) => {
      for (const [index, situation] of situations.entries()) {
        if (!before.has(shell + index)) before.set(shell + index, await drawn(situation, shell));
        const expected = await drawn(situation, shell, change);
        if (expected !== before.get(shell + index)) return { situation, expected };
      }
    };
    const faults: string[] = [];
    for (const change of changes.filter((each) => honouring(each).length > 0)) {
      const shells = honouring(change);
      if (subject.unseen?.some((path) => path === "*" || path === change.path)) {
        const text = (situation: Situation, made?: Change) => scriptFor(configured(situation, made), "zsh").text;
        if (situations.every((each) => text(each) === text(each, change)))
          faults.push(`${change.path} changes nothing`);
        continue;
      }
      // The shells take turns, to keep this quick.
      for (const shell of process.env.TEST_EVERY_SHELL ? shells : [shells[turn++ % shells.length]]) {
        const telling = await tellingSituation(change, shell);
        if (!telling) {
          faults.push(`${change.path} shows in no situation of option-cases.ts`);
          continue;
        }
        const { box, state } = telling.situation;
        const { text, leftOut } = scriptFor(box, shell);
        // No hook is there to silence git's complaint of a damaged index.
        const actual = drawnByScript(box, shell, state, text.replace(SUPPLIES, box.home + SUPPLIES)).split("fatal:")[0];
        if (actual !== telling.expected)
          faults.push(`${change.path} in ${shell}: ${inline([actual, telling.expected])}`);
        if (leftOut.includes(subject.prefix + change.path)) faults.push(`${change.path} is reported as left out`);
      }
    }
    expect(faults).toEqual([]);
  }, 60_000);
});

test("an option that the export has never heard of is reported once it is changed", () => {
  const declared = { added: flag(false, ""), git: section({ watch: flag(true, ""), added: flag(false, "") }, "") };
  const leftOut = (added: boolean) => leftOutOptions(declared, { added, git: { watch: false, added } }, ROOT_COVERAGE);
  expect(leftOut(false)).toEqual([]);
  expect(leftOut(true)).toEqual(["added", "git.added"]);
});
