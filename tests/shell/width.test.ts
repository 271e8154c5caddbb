// The shell and the terminal must agree on where the cursor is.
import { describe, expect, test } from "bun:test";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { runLine, SHELLS, VI_KEYS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

test.each([0, 1, 3])("zsh: the right prompt fits ZLE_RPROMPT_INDENT=%d, which stays as it is", async (indent) => {
  const box = withPrompt("", `right_format = "$directory"\ndirectory = { format = "$path", truncation_length = 0 }`);
  box.cd(Array.from({ length: 20 }, (_, at) => `folder${at}`).join("/"));
  const terminal = Terminal.shell(box, "zsh", { before: `ZLE_RPROMPT_INDENT=${indent}`, columns: 60 });
  expect(await terminal.shows(/^> .*folder19$/)).toHaveLength(60 - indent);
  expect(await runLine(terminal, "echo indent=$ZLE_RPROMPT_INDENT")).toMatch(new RegExp(`^indent=${indent}$`, "m"));
});

describe.each(SHELLS)("%s", (shell) => {
  test("wide symbols and a right prompt leave the cursor on its letter in vi mode", async () => {
    const box = withPrompt("🚀$directory", 'right_format = "語🐍"').cd("日本");
    const terminal = Terminal.shell(box, shell, { before: VI_KEYS[shell] });
    await terminal.shows("語🐍");
    terminal.type("abc");
    terminal.press("Escape");
    await terminal.shows(/^🚀~\/project\/日本 N> abc/);
    terminal.type("0");
    await until(() => terminal.cursor.x === 20);
    terminal.type("ix");
    await terminal.shows(/^🚀~\/project\/日本 > xabc/);
    expect(terminal.cursor).toEqual({ x: 20, y: 0 });
  });

  test.each(["from the start", "set later"])("under LC_ALL=C %s, Tab redraws the line in its place", async (when) => {
    const box = withPrompt("❯ $directory").files({ "é日/file-a": "", "é日/file-b": "" });
    if (when === "from the start") box.env.LC_ALL = "C";
    const terminal = Terminal.shell(box, shell, {
      before: shell === "fish" ? "set fish_autosuggestion_enabled 0" : "",
    });
    await runLine(terminal, "export LC_ALL=C");
    terminal.enter("cd *; clear; false");
    const prompt = await terminal.shows(/^.*!>$/);
    // fish measures in UTF-8 whatever the locale.
    if (shell !== "fish") expect(prompt).toMatch(/^[ -~]+$/);
    terminal.type("cat file-\t\t");
    await terminal.shows(/file-a +file-b/);
    terminal.press("C-a");
    terminal.type("x");
    await terminal.shows(`${prompt} xcat file-`);
    expect(terminal.cursor.x).toBe(Bun.stringWidth(prompt) + 2);
  });
});
