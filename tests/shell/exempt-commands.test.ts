import { expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

test.each([...SHELLS])("%s: a command that is exempt shows no duration", async (shell) => {
  const box = withPrompt("$cmd_duration", 'cmd_duration = { min_time = 500, ignore_commands = ["sleep"] }');
  const terminal = Terminal.shell(box, shell);
  await terminal.shows(/^>$/);
  terminal.enter("sleep 0.6");
  expect(await terminal.shows(/0\.6\n.*>$/)).not.toContain("took");
  terminal.enter("sh -c 'sleep 0.6'");
  await terminal.shows(/\ntook \S+ >$/);
  terminal.enter("true && sleep 0.7");
  await terminal.shows(/0\.7\n>$/);
});
