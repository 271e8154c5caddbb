import { expect, test } from "bun:test";
import { COMMON_OPTIONS } from "../../config/common-options.ts";
import { ROOT_OPTIONS } from "../../config/root-options.ts";
import { ALL_ORDER } from "../../segments/all-order.ts";
import { findSegment } from "../../segments/index.ts";
import starship from "./recorded/defaults.json";

/** Starship's "no limit" is the largest 64-bit integer, which no number holds. */
const capped = (value: unknown) => (typeof value === "number" ? Math.min(value, Number.MAX_SAFE_INTEGER) : value);
/** As JSON, where an unset value and a missing one are the same. */
const plain = (value: unknown) => JSON.parse(JSON.stringify(value, (_, member) => capped(member)) ?? "null");

/** Each default that is missing or differs, once Starship's has been read as a config's would be. */
function mismatches(shape, defaults) {
  return Object.entries(defaults).flatMap(([key, theirs]) => {
    const option = shape[key] ?? Object.values(shape).find(({ aliases }) => aliases?.includes(key));
    if (!option) return [`${key} is missing`];
    const problems = [];
    const read = option.type.read(theirs, (finding) => typeof finding === "string" && problems.push(finding));
    if (problems.length === 0 && Bun.deepEquals(plain(read), plain(option.fallback))) return [];
    return [`${key} is ${JSON.stringify(option.fallback)}, not ${JSON.stringify(theirs)} ${problems}`];
  });
}

// Starship's built-in profile is not among its printed defaults.
const { $schema, profiles, ...config } = starship.config;
const isModule = ([name, value]) => typeof value === "object" && name !== "palettes";

test("the root keys have Starship's defaults", () => {
  expect(
    mismatches(ROOT_OPTIONS, Object.fromEntries(Object.entries(config).filter((entry) => !isModule(entry)))),
  ).toEqual([]);
});

test("$all has Starship's order", () => expect(ALL_ORDER).toEqual(starship.all));

test.each(Object.entries(config).filter(isModule))("%s has Starship's options and defaults", (name, options) => {
  expect(findSegment(name)?.name).toBe(name);
  expect(mismatches({ ...COMMON_OPTIONS, ...findSegment(name).options }, options)).toEqual([]);
});
