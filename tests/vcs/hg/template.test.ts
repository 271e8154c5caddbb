import { expect, test } from "bun:test";
import fc from "fast-check";
import { parseTemplate } from "../../../src/vcs/hg/template.ts";

const tag = (keyword, filters = {}, before = "", after = "") => ({ keyword, filters, before, after });

test.each([
  ["{on {branch|quiet}!}", [tag("branch", { quiet: "" }, "on ", "!")]],
  ["{patch}{patches}", [tag("patch"), tag("patches")]],
  ["{count|draft() | head()}", [tag("count", { "*": "draft() | head()" })]],
  ["{tags|quiet|, }{tags||}", [tag("tags", { quiet: "", "*": ", " }), tag("tags", { "*": "|" })]],
  [
    "{patches|join( | )|pre_applied(())|post_applied())}",
    [tag("patches", { join: " | ", pre_applied: "()", post_applied: ")" })],
  ],
  ["%{x%}{rev}", ["%{x%}", tag("rev")]],
  ["{nosuch}{branch|nosuch}{constructor}{branch", ["{nosuch}{branch|nosuch}{constructor}{branch"]],
])("%s", (template, parts) => {
  expect(parseTemplate(template, false)).toEqual(parts);
});

const WORDS = ["{", "}", "<", ">", "|", "(", ")", "branch", "patches", "tags", "quiet", "join", " ", "\n", "é"];
const soup = fc.array(fc.constantFrom(...WORDS), { maxLength: 30, size: "max" }).map((words) => words.join(""));
const swap = (text: string) => text.replace(/[{}<>]/g, (bracket) => "<>{}"["{}<>".indexOf(bracket)]);

test("any text parses, and the two kinds of bracket read alike", () => {
  fc.assert(
    fc.property(soup, soup, (start, end) => {
      const template = `${start}{rev}${end}`;
      const spelled = (parts, change) =>
        JSON.stringify(parts, (_, value) => (typeof value === "string" ? change(value) : value));
      expect(spelled(parseTemplate(swap(template), true), swap)).toBe(spelled(parseTemplate(template, false), String));
    }),
    { numRuns: 2000 },
  );
});

test("text around a keyword is kept as it is", () => {
  const text = fc.string({ unit: "binary", minLength: 1 }).filter((each) => !/[{}|]/.test(each));
  fc.assert(
    fc.property(text, text, text, (outside, before, after) => {
      expect(parseTemplate(`${outside}{${before}{rev}${after}}`, false)).toEqual([
        outside,
        tag("rev", {}, before, after),
      ]);
    }),
  );
});

test("a template past the limit is refused", () => {
  expect(() => parseTemplate("{tags|".repeat(3000), false)).toThrow("the template is over the limit of 16 KiB");
});
