// Input while zsh starts: the answers to the rc file's questions, and the keys that are meant for the prompt.
import { beforeAll, describe, expect, test } from "bun:test";
import { existsSync, rmSync } from "node:fs";
import { INSTANT_LINE } from "../../src/setup/instant.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { proceed, startInstant, WAIT, warmUp, withScrollback } from "./first-prompt-fixtures.ts";
import { INIT, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const PROMPT = "~/project\n>";
const box = withPrompt("$directory\n", 'directory.format = "$path"');
beforeAll(() => warmUp(box, PROMPT));

const nested = (code: string) => `inner() { () { ${code} } }; outer() { inner }; outer`;

test.each([
  ["one key", "printf 'Update? '; read -r -k 1 key; echo", "y"],
  ["one key, in a nested function", nested("printf 'Update? '; read -rk1 key; echo"), "y"],
  ["yes or no, in read's own words", nested("read -q 'key?Update? '; echo"), "y"],
  ["one key, by the builtin", "ask() { printf 'Update? '; builtin read -k key; echo }; ask", "y"],
  ["one key, in a subshell", "key=$(printf 'Update? ' >&2; read -k; echo $REPLY); echo", "y"],
  ["a line", nested("printf 'Update? '; read key"), "y\r"],
  ["a line, in read's own words", nested("read 'key?Update? '"), "y\r"],
  ["a line from the terminal", nested("printf 'Update? '; read key </dev/tty"), "y\r"],
])("a question for %s is shown, and gets its answer", async (how, question, answer) => {
  const terminal = await startInstant(box, [question, "echo got $key", INIT]);
  expect(await terminal.shows("Update?")).toBe("Update?");
  terminal.type(answer);
  await terminal.shows(`got y\n${PROMPT}`);
  // After a subshell, the shell clears the row that it takes the drawing to be on.
  expect(withScrollback(terminal)).toBe(`${how.includes("subshell") ? "" : "Update? y\n"}got y\n${PROMPT}`);
});

test.each([
  ["", "Update?"],
  ["POWERLEVEL9K_INSTANT_PROMPT=quiet", "Update?"],
  ["POWERLEVEL9K_INSTANT_PROMPT=off", "not asked"],
])("a question that waits for a terminal, as Oh My Zsh's does, with %j", async (setting, screen) => {
  const isHeard = "[[ -t 1 || ${POWERLEVEL9K_INSTANT_PROMPT:-off} != off ]]";
  const ask = `if ${isHeard}; then ${nested("printf 'Update? '; read -k 1")}; else echo not asked; fi`;
  expect(await (await startInstant(box, [setting, ask, INIT])).shows(screen)).toStartWith(screen);
});

test("keys typed before a question are no answer, and reach the prompt", async () => {
  const terminal = await startInstant(box, [WAIT, nested("printf 'Update? '; read -k 1 key; echo"), INIT]);
  terminal.type("echo one\recho tw");
  await terminal.shows("echo tw");
  proceed(box);
  expect(await terminal.shows("Update?")).toBe("Update?");
  terminal.type("n");
  await terminal.shows("> echo tw");
  terminal.enter("o");
  await terminal.shows(`Update? n\n${PROMPT} echo one\none\n${PROMPT} echo two\ntwo\n${PROMPT}`);
});

test("a read that asks nothing leaves the drawing, and works as ever", async () => {
  const reads = `f() { local a b; IFS=: read -r a b <<<1:2; echo $a $b; echo 3 | read -k 1 -u 0 a; echo $a }; f
    read a || echo no input`;
  const terminal = await startInstant(box, [reads, WAIT, INIT]);
  expect(terminal.screen()).toBe(PROMPT);
  proceed(box);
  await terminal.shows(`1 2\n3\nno input\n${PROMPT}`);
});

describe.each([
  ["with the instant line", INSTANT_LINE],
  ["without it", ""],
])("Ctrl-D during start-up, %s", (_, top) => {
  async function typeEarly(keys: string, line = "") {
    for (const name of ["~/go", "~/waiting"]) rmSync(box.path(name), { force: true });
    box.files({ "~/.zshrc": [top, line, WAIT, INIT, ""].join("\n") });
    const terminal = new Terminal(box, ["sh", "-c", "zsh -di; echo has left; read x; read x"]);
    await until(() => existsSync(box.path("~/waiting")));
    terminal.type(keys);
    proceed(box);
    return terminal;
  }

  test("ends the shell", async () => {
    await (await typeEarly("\x04")).shows("has left");
  });

  test("ends the shell after the lines before it have run", async () => {
    await (await typeEarly("echo $((6 * 7))\recho $((7 * 7))\r\x04")).shows(/^42$.*^49$.*has left/ms);
  });

  test("does not end a shell that has IGNORE_EOF", async () => {
    const terminal = await typeEarly("\x04", "setopt ignore_eof");
    await terminal.shows("use 'exit' to exit");
    terminal.enter("echo $((6 * 7))");
    await terminal.shows(/^42$/m);
  });
});

test("the instant prompt is drawn, and output held, when the temporary folder is gone", async () => {
  box.env.TMPPREFIX = box.path("~/gone/zsh");
  const terminal = await startInstant(box, ["echo out", WAIT, INIT]);
  delete box.env.TMPPREFIX;
  expect(await terminal.shows(">")).toBe(PROMPT);
  proceed(box);
  await terminal.shows(`out\n${PROMPT}`);
});
