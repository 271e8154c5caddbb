// No config ends the resident.
import { expect, spyOn, test } from "bun:test";
import { PromptSet } from "../../src/resident/prompt-set.ts";
import { Session } from "../../src/resident/session.ts";
import { ShellState } from "../../src/resident/shell-state.ts";
import { INIT, withPrompt } from "../shell/fixtures.ts";
import { plain } from "../support/resident.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

test.each(["$directory", "a}b", "[", ""])("%j in shell_variables gives a warning and the prompt", async (name) => {
  const box = withPrompt("$directory", `shell_variables = ['${name}']`);
  const terminal = Terminal.zsh(box, INIT);
  await terminal.shows(/\n~\/project >$/);
  // The message is wrapped at the terminal's edge.
  expect(terminal.screen().replace(/\s/g, "")).toContain(`shell_variables:unknownsegment"${name}"`);
});

test("a config that throws as it is drawn gives way to the default preset, for that prompt", async () => {
  const box = withPrompt("own ");
  const replies = [];
  const session = new Session(new ShellState("zsh"), { reply: (reply) => replies.push(reply) });
  const env = Object.entries(box.env).flatMap(([name, value]) => (value ? [[`$${name}`, value]] : []));
  const fields = new Map([["directory", box.directory], ["width", "80"], ["environment", "1"], ...env]);
  const configs = [];
  const draw = spyOn(PromptSet.prototype, "draw").mockImplementationOnce(() => {
    throw new Error("the cause");
  });
  for (const _ of ["fails", "works"]) {
    await session.handle({ verb: "prompt", fields });
    configs.push(session.config);
  }
  draw.mockRestore();
  expect(replies.map(({ left }) => plain(left))).toEqual([expect.stringContaining("~/project"), "own > "]);
  expect(configs.map(({ problems }) => problems)).toMatchObject([
    [{ file: box.configFile, message: expect.stringMatching(/could not be drawn.*the cause$/) }],
    [],
  ]);
});
