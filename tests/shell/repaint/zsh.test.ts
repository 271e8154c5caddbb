import { expect, test } from "bun:test";
import { closeTerminalsAfterEach } from "../../support/terminal.ts";
import { compareEditors } from "./harness.ts";

closeTerminalsAfterEach();

const HISTORY = "HISTSIZE=100; for line in 'echo one' 'ls two' 'echo three' 'echo four'; do print -s $line; done";

test("a repaint changes nothing in emacs mode", async () => {
  const repaints = await compareEditors({
    shell: "zsh",
    rc: `${HISTORY}; bindkey -e`,
    scenes: {
      typing: ["one two", "Left", "x", "C-a", "C-e"],
    },
  });
  expect(repaints).toBeGreaterThan(4);
});
