import { expect, test } from "bun:test";
import { closeTerminalsAfterEach } from "../../support/terminal.ts";
import { compareEditors, holding } from "./harness.ts";

closeTerminalsAfterEach();

const HISTORY = `mkdir -p $__fish_user_data_dir
printf -- '- cmd: %s\\n  when: 1\\n' 'echo one' 'ls two' 'echo three' 'echo four' >$__fish_user_data_dir/fish_history
history merge`;

// Kills and yanks hold a repaint back only for a time, so ../fish-repaints.test.ts has them.
test("a repaint changes nothing in emacs mode", async () => {
  const repaints = await compareEditors({
    shell: "fish",
    rc: HISTORY,
    scenes: {
      history: ["ec", "Up", "Up", "Down", "C-e"],
      "last words": [" ", "M-.", "M-."],
      undo: ["ab", "cd", "C-z"],
      lines: ["a", "M-Enter", "b", "Up", "C-e"],
    },
  });
  expect(repaints).toBeGreaterThan(8);
});

test("a repaint changes nothing in vi mode", async () => {
  const repaints = await compareEditors({
    shell: "fish",
    rc: `${HISTORY}; fish_vi_key_bindings; bind -M insert -m default \\cg repaint-mode; bind -M insert \\cl 'clear; commandline -f repaint'`,
    scenes: {
      operators: ["one two three", "C-g", "b", "d", holding("b"), holding("u"), holding("A")],
      jumps: ["one two", "C-g", holding("F"), "e", holding("x"), holding("A")],
      selection: ["one two", "C-g", "b", holding("v"), holding("h"), holding("d"), holding("A")],
    },
  });
  expect(repaints).toBeGreaterThan(8);
});
