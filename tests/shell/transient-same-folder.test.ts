import { expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

/** A line that is typed before the resident has answered keeps its whole prompt, so the test waits for this. */
const UP = 'env_var.up = { variable = "HOME", format = "up" }';

test.each(["zsh", "fish"] as const)("%s: the first prompt in each folder stays whole", async (shell) => {
  const keys = 'transient_format = "t: "\ntransient_same_folder = true';
  const terminal = Terminal.shell(
    withPrompt("$directory${env_var.up}\n", `${keys}\n${UP}`).files({ "sub/": "" }),
    shell,
  );
  await terminal.shows(/project up\n>$/);
  for (const [index, line] of ["echo 0", "cd sub; echo 1", "echo 2", "echo 3"].entries()) {
    terminal.enter(line);
    await terminal.shows(new RegExp(`^${index}\\n.*\\n>$`, "m"));
  }
  expect(terminal.screen()).toEndWith(
    "~/project up\n> echo 0\n0\nt: cd sub; echo 1\n1\n~/project/sub up\n> echo 2\n2\nt: echo 3\n3\n~/project/sub up\n>",
  );
});
