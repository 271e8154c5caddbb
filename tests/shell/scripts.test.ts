// What the build does to the shell scripts.
import { expect, test } from "bun:test";
import { withoutComments } from "../../src/shell/quote.ts";
import { inlineFunctions } from "../../src/shell/zsh/inline.ts";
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

test("a function is inlined only where that means the same", () => {
  const step = "function step { # inline\n  print $1\n}\n";
  expect(inlineFunctions(`${step}function all {\n  step "$@"\n}\n`)).toBe("function all {\n  print $1\n}\n");
  expect(() => inlineFunctions(`${step}true && step\n`)).toThrow("a line of its own");
  expect(() => inlineFunctions("function step { # inline\n  true || return\n}\n")).toThrow("a scope of its own");
});
