import { expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const HOOK = 'echo "hook $? ${PIPESTATUS[*]} $_"';

test.each([
  ["a string set before", { before: `PROMPT_COMMAND='${HOOK}'` }],
  ["an array set before", { before: `PROMPT_COMMAND=(: '${HOOK}')` }],
  ["a string put in front after", { after: `PROMPT_COMMAND='${HOOK}'";$PROMPT_COMMAND"` }],
  ["an element added after", { after: `PROMPT_COMMAND+=('${HOOK}')` }],
])("$?, PIPESTATUS and $_ reach %s, and the next command", async (_, start) => {
  const terminal = Terminal.shell(withPrompt(""), "bash", start);
  terminal.enter(": word; true | false");
  await terminal.shows(/^hook 1 0 1 word\n!>$/m);
  terminal.enter('echo "next $? ${PIPESTATUS[*]} $_"');
  await terminal.shows(/^next 1 0 1 word$/m);
});

test("works under strict and odd options, and keeps a DEBUG trap", async () => {
  const before = "set -uCf; shopt -u promptvars; shopt -s failglob nocasematch; IFS=x; trap ': mine' DEBUG";
  const terminal = Terminal.shell(withPrompt("$directory"), "bash", { before });
  terminal.enter("false");
  await terminal.shows(/~\/project !>$/);
  const screen = await runLine(terminal, "trap -p DEBUG");
  expect(screen).toContain("trap -- ': mine' DEBUG");
  expect(screen).not.toContain("bash:");
});

test("a late segment shows at the next prompt, dimmed", async () => {
  const box = withPrompt("${custom.gated}", GATED);
  const terminal = Terminal.shell(box, "bash");
  await terminal.shows(/^>$/);
  box.files({ "~/gate": "ready" });
  await runLine(terminal, "while [ -e ~/gate ]; do sleep 0.02; done");
  await runLine(terminal, "true");
  expect(await terminal.shows(/ready/, { colors: true })).toContain("\x1b[2mready");
});
