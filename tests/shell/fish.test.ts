import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const before = "set fish_autosuggestion_enabled 0";

test.each(["", "fish_vi_key_bindings"])("Ctrl-C collapses a transient prompt (%s)", async (keys) => {
  const terminal = Terminal.shell(withPrompt("top\n", 'transient_format = "t: "'), "fish", {
    before: `${before}; ${keys}`,
  });
  await terminal.shows(/^top\n>$/);
  terminal.type("echo never");
  await terminal.shows("never");
  terminal.press("C-c");
  await terminal.shows(/^t: echo never\^C\ntop\n>$/);
  terminal.enter("echo next");
  await terminal.shows(/\nt: echo next\nnext\ntop\n>$/);
});

test("an unfinished command keeps its prompt until it ends", async () => {
  const terminal = Terminal.shell(withPrompt("top\n", 'transient_format = "t: "'), "fish", { before });
  await terminal.shows(">");
  terminal.enter("begin");
  terminal.type("echo in");
  await terminal.shows(/^top\n> begin\n +echo in$/);
  terminal.enter("; end");
  await terminal.shows(/^t: begin\n +echo in; end\nin\ntop\n>$/);
});

test("a folder's name cannot reach the screen through fish's own title", async () => {
  const box = withPrompt("").files({ "a\x07leak\x1b[2J/": "" });
  const terminal = Terminal.shell(box, "fish", { before });
  await terminal.shows(">");
  terminal.enter("cd a*; false");
  expect(await terminal.shows("!>")).toBe("> cd a*; false\n!>");
});

test("is laid out again on resize, and its clock ticks", async () => {
  const box = withPrompt(
    "a${fill}$time\n",
    'time = { disabled = false, live = true, format = "$time", time_format = "%s" }',
  );
  const terminal = Terminal.shell(box, "fish", { before, columns: 30 });
  const first = (await terminal.shows(/^a\.{19}\d{10}\n/)).slice(20, 30);
  terminal.resize(40);
  await terminal.shows(new RegExp(`a\\.{29}(?!${first})\\d{10}\\n>$`));
});

test("a late segment does not close the pager", async () => {
  const box = withPrompt("${custom.gated}", GATED).files({ "file-a": "", "file-b": "" });
  const terminal = Terminal.shell(box, "fish", {
    before: `${before}; function seen --on-signal URG; test -e ~/gate; or touch ~/seen; end`,
  });
  await terminal.shows(">");
  terminal.type("cat file-\t");
  await terminal.shows(/file-a +file-b/);
  box.files({ "~/gate": "ready" });
  await until(() => existsSync(box.path("~/seen")));
  terminal.press("Tab", "Tab");
  expect(await terminal.shows(/cat file-[ab]/)).toMatch(/file-a +file-b/);
});
