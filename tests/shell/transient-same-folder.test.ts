import { expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

test.each(["zsh", "fish"] as const)("%s: the first prompt in each folder stays whole", async (shell) => {
  const keys = 'transient_format = "t: "\ntransient_same_folder = true';
  const terminal = Terminal.shell(withPrompt("$directory\n", keys).files({ "sub/": "" }), shell);
  await terminal.shows(/project\n>$/);
  for (const [index, line] of ["echo 0", "cd sub; echo 1", "echo 2", "echo 3"].entries()) {
    terminal.enter(line);
    await terminal.shows(new RegExp(`^${index}\\n.*\\n>$`, "m"));
  }
  expect(terminal.screen()).toEndWith(
    "~/project\n> echo 0\n0\nt: cd sub; echo 1\n1\n~/project/sub\n> echo 2\n2\nt: echo 3\n3\n~/project/sub\n>",
  );
});
