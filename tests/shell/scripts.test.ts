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

// After an upgrade, an open shell's precmd hook loads the new script and then runs on to its own end.
test("the zsh script keeps every function that a released precmd hook calls after reloading", () => {
  const { stdout } = new Sandbox().prompt(["init", "zsh"]);
  const called = `apply ask_to_save_first catch_interrupt collect_environment collect_values get_reply install
    leave_partial_line move_hook send start use_first`.split(/\s+/);
  expect(called.filter((name) => !stdout.includes(`function _prompt_${name} {`))).toEqual([]);
});
