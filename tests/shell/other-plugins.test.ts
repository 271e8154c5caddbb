// Sharing the shell with the user's hooks, traps and widgets.
import { describe, expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { INIT, runLine, SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

describe.each(SHELLS)("%s", (shell) => {
  test("a hook that is added after init sets variables for the same prompt", async () => {
    const after = {
      zsh: "mine() { export PLACE=${PWD:t} }; precmd_functions+=(mine)",
      bash: "PROMPT_COMMAND='export PLACE=${PWD##*/}'\";$PROMPT_COMMAND\"",
      fish: "function mine --on-event fish_prompt; set -gx PLACE (basename $PWD); end",
    }[shell];
    const box = withPrompt("${env_var.PLACE}", 'env_var.PLACE.format = "$env_value"');
    const terminal = Terminal.shell(box, shell, { after });
    await terminal.shows(/^project>$/);
    terminal.enter("cd /usr");
    await terminal.shows(/\nusr>$/);
  });

  test("the rest of the rc file still has the terminal", async () => {
    await Terminal.shell(withPrompt(""), shell, { after: "test -t 0 -a -t 1 -a -t 2 && tty" }).shows(/^\/dev\/.*\n>$/);
  });

  if (shell !== "bash")
    test("follows a key that changes the folder", async () => {
      const before =
        shell === "zsh" ? "go() { cd /usr }; zle -N go; bindkey ^G go" : "bind \\cg 'cd /usr; commandline -f repaint'";
      const terminal = Terminal.shell(withPrompt("$directory", 'directory.read_only = ""'), shell, { before });
      await runLine(terminal, "true");
      terminal.enter("clear; false");
      await terminal.shows(/^~\/project !>$/);
      terminal.type("abc\x07");
      await terminal.shows(/^\/usr !> abc$/);
    });
});

test.each([
  ["adds a hook", "add-zle-hook-widget line-init mine"],
  [
    "wraps ours",
    "zle -A zle-line-init old-zle-line-init; wrap() { zle old-zle-line-init; mine }; zle -N zle-line-init wrap",
  ],
  ["replaces ours", "zle -N zle-line-init mine"],
])("zsh: after a plugin %s late, init again and unloading call each hook once", async (_, line) => {
  const before = "autoload -Uz add-zle-hook-widget; mine() { print -n . >>~/log }";
  const box = withPrompt("", 'transient_format = "t "');
  const terminal = Terminal.shell(box, "zsh", { before: `PS1='old> '; ${before}`, columns: 200 });
  await runLine(terminal, "true");
  for (const each of [line, INIT]) await runLine(terminal, each);
  terminal.enter("clear; false");
  await terminal.shows(/^!>$/);
  terminal.enter(": >~/log");
  await terminal.shows(/^t : >~\/log\n>$/);
  await runLine(terminal, "prompt_plugin_unload");
  expect(await runLine(terminal, "cat ~/log; echo")).toMatch(/^\.\.$/m);
  expect(terminal.screen()).not.toMatch(/no such|not found/i);
});
