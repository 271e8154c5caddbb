import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { INIT, residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

test("zsh: Ctrl-C collapses the prompt, calls the user's trap, and job notices still come", async () => {
  const box = withPrompt("top\n", 'transient_format = "t: "');
  const terminal = Terminal.zsh(box, `TRAPINT() { : >~/interrupted; return 130 }\n${INIT}`);
  await runLine(terminal, "true");
  terminal.type("unfinished");
  await terminal.shows("> unfinished");
  terminal.press("C-c");
  await terminal.shows(/\nt: unfinished\ntop\n>$/);
  expect(existsSync(box.path("~/interrupted"))).toBe(true);
  terminal.enter("sleep 0.1 &");
  await terminal.shows(/done +sleep 0.1/);
});

test("zsh: Ctrl-C under a transient prompt leaves the status as it is, and still ends loops", async () => {
  const box = withPrompt("top\n", 'transient_format = "t: "');
  const terminal = Terminal.zsh(box);
  await runLine(terminal, "true");
  for (const text of ["one", "two"]) {
    terminal.type(text);
    await terminal.shows(`> ${text}`);
    terminal.press("C-c");
    await terminal.shows(`t: ${text}\ntop\n>`);
  }
  terminal.enter("echo status $?");
  await terminal.shows("status 130");
  terminal.enter("echo looping; while :; do :; done");
  await terminal.shows(/^looping/m);
  terminal.press("C-c");
  expect(await terminal.shows("!>")).toMatch(/\ntop\n!>$/);
});

test("zsh: Ctrl-D leaves with the last status under a transient prompt", async () => {
  const box = withPrompt("", 'transient_format = "t: "').files({ "~/.zshrc": INIT });
  const terminal = new Terminal(box, ["sh", "-c", "zsh -d -i; echo left with $?; cat"]);
  terminal.enter("sh -c 'exit 9'");
  await terminal.shows("!>");
  terminal.press("C-d");
  await terminal.shows("left with 9");
});

test.each([
  ["a hook", 'mine() { echo "saw $?" }; precmd_functions=(mine)', "saw 130\n"],
  ["precmd", 'precmd() { echo "saw $?" }', "saw 130\n"],
  ["both", "precmd() { echo one }; mine() { echo two }; precmd_functions=(mine)", "one\ntwo\n"],
])("zsh: after Ctrl-C, %s runs once", async (_, before, output) => {
  const terminal = Terminal.shell(withPrompt("top\n", 'transient_format = "t: "'), "zsh", { before, rows: 50 });
  await runLine(terminal, "hooks=$precmd_functions");
  for (const word of ["first", "second"]) {
    terminal.type(word);
    await terminal.shows(`> ${word}`);
    terminal.press("C-c");
    await terminal.shows(`t: ${word}\n${output}top\n>`);
  }
  terminal.enter("'unfinished");
  await terminal.shows(/'unfinished\n./);
  terminal.press("C-c");
  await terminal.shows(new RegExp(`'unfinished\\n.*\\n${output}top\\n>$`));
  expect(await runLine(terminal, '[[ $hooks == "$precmd_functions" ]] && echo same')).toMatch(/^same$/m);
});

test.each([
  ["as the first prompt", ""],
  ["after clear", "clear\r"],
  ["after Ctrl-L", "true\r\f"],
])("zsh: Ctrl-C at the top of the screen, %s, leaves the transient prompt alone", async (_, keys) => {
  const config = 'transient_format = "t: "\nright_format = "right"\nadd_newline = true';
  const terminal = Terminal.zsh(withPrompt("$directory is long\n", config));
  await residentOf(terminal);
  await terminal.shows(/long\n> +right$/);
  terminal.type(`${keys}abc`);
  await terminal.shows(/^~.* long\n> abc +right$/);
  terminal.press("C-c");
  expect(await terminal.shows(/\n> +right$/)).toMatch(/^t: abc\n\n~\/project +is long\n> +right$/);
});
