import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { COMMON_OPTIONS } from "../../config/common-options.ts";
import { ROOT_OPTIONS } from "../../config/root-options.ts";
import { ALL_ORDER } from "../../segments/all-order.ts";
import { findSegment } from "../../segments/index.ts";
import { ABSENT, STARSHIP } from "./shared.ts";

const starship = ABSENT ? { modules: {} } : JSON.parse(readFileSync(`${STARSHIP}/options.json`, "utf8"));

/** Starship documents these, and its source never sets them. They are empty here too. */
const NEVER_SET = ["typst.typst_version"];

/** Starship's "no limit" is the largest 64-bit integer, which no number holds. */
const capped = (value: unknown) => (typeof value === "number" ? Math.min(value, Number.MAX_SAFE_INTEGER) : value);
/** As JSON, where an unset value and a null are the same. */
const plain = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (_, member) => capped(member) ?? undefined) ?? "null");

/** Each default that is missing or differs, once Starship's has been read as a config's would be. */
function mismatches(shape, defaults) {
  return Object.entries(defaults).flatMap(([key, theirs]) => {
    const option = shape[key] ?? Object.values(shape).find(({ aliases }) => aliases?.includes(key));
    if (!option) return [`${key} is missing`];
    const problems = [];
    const read =
      theirs === null
        ? null
        : option.type.read(plain(theirs), (finding) => typeof finding === "string" && problems.push(finding));
    if (problems.length === 0 && Bun.deepEquals(plain(read), plain(option.fallback))) return [];
    return [`${key} is ${JSON.stringify(option.fallback)}, not ${JSON.stringify(theirs)} ${problems}`];
  });
}

describe.skipIf(ABSENT)("Starship's options (needs ../shared)", () => {
  test("root keys", () => {
    const { $schema, ...defaults } = starship.root;
    expect(ROOT_OPTIONS.$schema.type.read($schema, () => {})).toBe($schema);
    expect(mismatches(ROOT_OPTIONS, defaults)).toEqual([]);
  });

  test("order of $all", () => expect(ALL_ORDER).toEqual(starship.all_order));

  for (const [name, { options, variables = [] }] of Object.entries(starship.modules)) {
    test(`${name} has its options, defaults and variables`, () => {
      const segment = findSegment(name);
      expect(segment?.name).toBe(name);
      const isOffered = (variable: string) =>
        variable in segment.variables ||
        // One that exists only inside an item's own format is declared with that item.
        (name === "git_status" && Object.values(segment.variables).join().includes(`\`$${variable}\``)) ||
        NEVER_SET.includes(`${name}.${variable}`) ||
        (variable === "style" && segment.options.format.fallback.includes("($style)")) ||
        (/^symbol$|style$/.test(variable) && variable in segment.options);
      expect([
        ...mismatches({ ...COMMON_OPTIONS, ...segment.options }, options),
        ...variables.filter((variable) => !isOffered(variable)).map((variable) => `$${variable} is missing`),
      ]).toEqual([]);
    });
  }
});
