import { expect, test } from "bun:test";
import { closeTerminalsAfterEach } from "../../support/terminal.ts";
import { compareEditors, holding } from "./harness.ts";

closeTerminalsAfterEach();

const HISTORY = `mkdir -p $__fish_user_data_dir
printf -- '- cmd: %s\\n  when: 1\\n' 'echo one' 'ls two' 'echo three' 'echo four' >$__fish_user_data_dir/fish_history
history merge`;

/** Before 4.7, fish waits with a repaint until it sees that another key has come. fish 3.6 sees a space. */
const held = (...keys: string[]) => keys.map(holding);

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

test("a repaint changes nothing in kills, yanks and completion", async () => {
  const repaints = await compareEditors({
    shell: "fish",
    // In fish 4, what Ctrl-W is bound to makes no runs.
    rc: `${HISTORY}; bind \\cg cancel; bind \\cw backward-kill-word`,
    scenes: {
      kills: [" K L M.", ...held("C-w", "C-w", "C-y", " "), " "],
      yanks: [" P", ...held("C-w", "Q", "C-w", "C-y", "M-y", " "), " "],
      "a yank alone": [" R", ...held("C-u", "S", "C-u", "C-y", "M-y", " "), " "],
      "a list of completions": ["; cat file-", ...held("Tab", "Tab", "Tab", " ", " "), " "],
      "a completion undone": ["; cat fol", ...held("Tab", "C-g", " ", " "), " "],
    },
  });
  expect(repaints).toBeGreaterThan(8);
});

test("a repaint changes nothing in vi mode", async () => {
  const repaints = await compareEditors({
    shell: "fish",
    rc: `${HISTORY}; fish_vi_key_bindings; bind -M insert -m default \\cg repaint-mode; bind -M insert \\cl 'clear; commandline -f repaint'`,
    scenes: {
      operators: ["one two three.", "C-g", ...held("b", "d", "b", "u", "A", " "), " "],
      jumps: ["one two.", "C-g", ...held("F", "e", "x", "A", " "), " "],
      selection: ["one two.", "C-g", ...held("b", "v", "h", "d", "A", " "), " "],
    },
  });
  expect(repaints).toBeGreaterThan(8);
});
