// What the build does to the shell scripts.
import { expect, test } from "bun:test";
import { withoutComments } from "../../src/shell/quote.ts";
import { Sandbox } from "../support/sandbox.ts";
import { SHELLS } from "./fixtures.ts";

test.each(SHELLS)("init %s prints no comments", (shell) => {
  const { stdout } = new Sandbox().prompt(["init", shell]);
  expect(stdout).toContain("_prompt_setup");
  expect(stdout).not.toMatch(/(^|\s|\\n)#(\s|\\n)/);
});

test("a # in code is no comment", () => {
  expect(withoutComments("# one\n#\n\n[[ $# == 2 ]]  # two\n  # three\n")).toBe("[[ $# == 2 ]]\n");
});
