import { expect, test } from "bun:test";
import fc from "fast-check";
import { parseToggled, spellToggled } from "../../src/request/toggled.ts";
import { Sandbox } from "../support/sandbox.ts";

test("any names come back from PROMPT_TOGGLED, which stays one line", () => {
  const unit = fc.constantFrom(" ", "\t", "\n", "\u00a0", "%", "%20", '"', "\\", "(", "é", "a");
  const names = fc.array(fc.string({ unit }).map((member) => `custom.${member}`));
  fc.assert(
    fc.property(names, (toggled) => {
      expect(parseToggled(spellToggled(toggled))).toEqual(toggled);
      expect(spellToggled(toggled)).not.toContain("\n");
    }),
    { seed: 1 },
  );
});

test("a name with no white space is written as it is, and a broken word harms no other", () => {
  expect(spellToggled(["aws", "custom.a%20b"])).toBe("aws custom.a%20b");
  expect(parseToggled(" aws\tcustom.a%20b %%zz ")).toEqual(["aws", "custom.a%20b", "%%zz"]);
});

test("explain quotes the name in the command that it advises", () => {
  const box = new Sandbox('custom."build (ci)" = { when = true, format = "ci" }');
  box.env.PROMPT_TOGGLED = box.prompt(["toggle", "--print", "custom.build (ci)"]).stdout.trim();
  expect(box.prompt(["explain", "custom.build (ci)"]).stdout).toContain("prompt toggle 'custom.build (ci)'");
});
