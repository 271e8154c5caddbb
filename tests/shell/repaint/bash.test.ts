import { test } from "bun:test";
import { closeTerminalsAfterEach } from "../../support/terminal.ts";
import { compareEditors } from "./harness.ts";

closeTerminalsAfterEach();

const HISTORY = "for line in 'echo one' 'ls two' 'echo three'; do history -s \"$line\"; done";

test("the prompt changes nothing in emacs mode", async () => {
  await compareEditors({
    shell: "bash",
    rc: `${HISTORY}; bind -x '"\\C-g": :'; bind 'set enable-bracketed-paste off'`,
    scenes: {
      history: ["Up", "Up", "Down", "C-e"],
      search: ["C-r", "ec", "C-r", "C-e"],
      kills: ["a b c", "C-w", "C-w", "C-y", "M-3", "x", "C-_"],
      completion: [" file-", "Tab", "a", "Tab"],
      "a long line and a command's key": ["x".repeat(90), "C-a", "C-g", "C-e"],
    },
  });
});

test("the prompt changes nothing in vi mode", async () => {
  await compareEditors({
    shell: "bash",
    rc: `${HISTORY}; set -o vi; bind 'set keyseq-timeout 1'; bind -m vi-insert '"\\C-l": clear-screen'; bind -m vi-insert '"\\C-g": vi-movement-mode'`,
    scenes: {
      operators: ["one two three", "C-g", "2b", "dw", "u", "A"],
      history: ["C-g", "k", "k", "A"],
    },
  });
});
