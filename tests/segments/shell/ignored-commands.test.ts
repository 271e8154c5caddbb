import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import fc from "fast-check";
import { runsAnyOf } from "../../../segments/shell/command-line.ts";
import { Sandbox } from "../../support/sandbox.ts";

const IGNORED = ["vim", "git log", "less", "sudo su", " "];

test.each([
  "vim",
  "  /usr/bin/vim a.txt",
  "\\vim a",
  'A="b c" sudo -E -u root nice -n 5 vim a',
  "make 2>&1 | less",
  "cd a && git  log -p",
  "(cd a; vim)",
  "sudo su",
])("%j is ignored", (line) => expect(runsAnyOf(line, IGNORED)).toBe(true));

test.each([
  "",
  "vimdiff a b",
  "apt install vim",
  "git status",
  "git",
  'echo "a; vim b"',
  "echo a\\;vim",
  "sudo -u vim ls",
])("%j is not", (line) => expect(runsAnyOf(line, IGNORED)).toBe(false));

test("nothing within quotes is a command", () => {
  const quoted = fc.string({ unit: fc.constantFrom(...' ;&|()\n\\"', "vim") });
  fc.assert(fc.property(quoted, (text) => !runsAnyOf(`echo '${text}'`, IGNORED)));
});

test("an ignored command has no duration and no notification", async () => {
  const box = new Sandbox(
    'command_timeout = 20000\n[cmd_duration]\nignore_commands = ["vim"]\nshow_notifications = true',
  );
  for (const name of ["notify-send", "osascript"]) box.tool(name, "touch ~/notified");
  const after = (line: string) =>
    box.prompt(["module", "cmd_duration", "--wait", "-d", "60000", "--command", line, "--shell=plain"]);
  expect([after("vim a").stdout, existsSync(box.path("~/notified"))]).toEqual(["", false]);
  expect(after("make").stdout).toBe("took 1m0s ");
  expect(existsSync(box.path("~/notified"))).toBe(true);
});
