import { expect, test } from "bun:test";
import fc from "fast-check";
import { evaluateText } from "../../src/format/evaluate.ts";
import { parseFormat, variablesIn } from "../../src/format/parse.ts";

test("a group shows its first choice that has a variable with text", () => {
  const format = "($branch$|#$tag$|@$hash)";
  expect(evaluateText(format, { branch: "main", tag: "v1", hash: "abc" })).toBe("main");
  expect(evaluateText(format, { tag: "v1", hash: "abc" })).toBe("#v1");
  expect(evaluateText(format, { hash: "abc" })).toBe("@abc");
  expect(evaluateText(format, {})).toBe("");
  expect(variablesIn(parseFormat(format))).toEqual(["branch", "tag", "hash"]);
});

test("a last choice with no variable is the fallback, and a bare bar stays text", () => {
  expect(evaluateText("($a$|[none](red))", {})).toBe("none");
  expect(evaluateText("($a|$b)", { a: "1", b: "2" })).toBe("1|2");
  expect(evaluateText("($a\\$|$b)", { a: "1", b: "2" })).toBe("1$|2");
});

test.each(["$a$|$b", "[$a$|$b](red)", "[a](red$|blue)", "([$a$|$b](red))"])(
  "%s is refused, with the reason",
  (source) => {
    expect(() => parseFormat(source)).toThrow('"$|" parts the choices of a ( ) group');
  },
);

test("a chain of choices has the limit of nesting", () => {
  expect(() => parseFormat(`($a${"$|$a".repeat(10_000)})`)).toThrow("nested over 64 deep");
});

test("any values: the first that is not empty wins", () => {
  const property = fc.property(fc.array(fc.string({ maxLength: 3 }), { minLength: 1, maxLength: 8 }), (values) => {
    const format = `(${values.map((_, index) => `$v${index}`).join("$|")})`;
    const variables = Object.fromEntries(values.map((value, index) => [`v${index}`, value]));
    expect(evaluateText(format, variables)).toBe(values.find(Boolean) ?? "");
  });
  fc.assert(property, { seed: Number(process.env.TEST_SEED ?? 1) });
});
