import { expect, test } from "bun:test";
import { Sandbox, until } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";

closeTerminalsAfterEach();

test("the resident asks sudo from the shell's terminal", async () => {
  const box = new Sandbox('format = "$sudo>"\nadd_newline = false\nsudo = { disabled = false, timeout = 20000 }');
  // Like sudo, this answers only where there is a controlling terminal.
  const terminal = Terminal.zsh(box.tool("sudo", '[ -z "$2" ] || $2 ~/granted; true </dev/tty && test -e ~/granted'));
  await terminal.shows(/^>/);
  terminal.enter("sudo do touch");
  await terminal.shows(/\nas 🧙 >$/);
  terminal.press("C-c");
  // What is typed before the next prompt is thrown away with the line.
  await terminal.shows(/as 🧙 >.*\nas 🧙 >$/);
  terminal.enter("sudo do rm");
  await terminal.shows(/rm\n>$/);
});

test("a live clock ticks in the shell's zone, and the slots stay still", async () => {
  const box = new Sandbox(`format = "$slots$time>"
    add_newline = false
    slots = { format = "$reels ", symbols = ${JSON.stringify([..."abcdefghijklmnopqrstuvwxyz"])} }
    time = { disabled = false, live = true, format = "$time", time_format = "%Z %s" }`);
  const terminal = Terminal.zsh(box);
  await terminal.shows(">");
  terminal.enter("export TZ=ABC-3");
  const line = () => terminal.screen().match(/^(\w+) ABC (\d+)>/m) ?? [];
  await terminal.shows(" ABC ");
  const [, reels, second] = line();
  await until(() => Number(line()[2]) > Number(second));
  expect(line()[1]).toBe(reels);
});
