// A new executable in another place, as Nix, Homebrew, mise and stow install one.
import { expect, test } from "bun:test";
import { constants, copyFileSync, existsSync, rmSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const MOVE_LINK = `ln -sf ${EXECUTABLE} ~/links/prompt`;

/** `~/links/prompt` leads to an old copy, and comes first on PATH. */
function withOldCopy() {
  const box = withPrompt("$env_var", 'env_var.TERM.format = "whole "').files({ "~/old/": "", "~/links/": "" });
  copyFileSync(EXECUTABLE, box.path("~/old/prompt"), constants.COPYFILE_FICLONE);
  box.sh("ln -s ~/old/prompt ~/links/prompt");
  box.env.PATH = `${box.path("~/links")}:${box.env.PATH}`;
  return box;
}

const saved = (command: string) =>
  `source ~/init.zsh 2>/dev/null || { : >~/evaluated; eval "$(${command} init zsh --save ~/init.zsh)" }`;

test.each([
  ["a link on PATH", saved("prompt"), MOVE_LINK],
  ["a link that the rc file names", saved("~/links/prompt"), MOVE_LINK],
  ["an entry of PATH", saved("prompt"), "rm ~/links/prompt"],
  ["the link behind a theme", "[[ -e ~/theme ]] || prompt init zsh --theme >~/theme; source ~/theme", MOVE_LINK],
])("a new shell runs the new executable after %s has changed", async (_, rc, change) => {
  const box = withOldCopy();
  const runningFrom = async () => {
    rmSync(box.path("~/evaluated"), { force: true });
    const terminal = Terminal.zsh(box, rc);
    await terminal.shows("whole >");
    const command = box.sh(`ps -ww -o args= -p ${await residentOf(terminal)}`);
    terminal.close();
    return command.split(" serve ")[0];
  };
  for (const _ of [1, 2]) expect(await runningFrom()).toBe(box.path("~/old/prompt"));
  expect(existsSync(box.path("~/evaluated"))).toBe(false);
  box.sh(change);
  expect(await runningFrom()).toBe(EXECUTABLE);
});

test("an open shell finds the new executable once the old one is removed", async () => {
  const box = withOldCopy();
  const terminal = Terminal.zsh(box);
  await terminal.shows("whole >");
  const pid = await residentOf(terminal);
  box.sh(`${MOVE_LINK}; rm ~/old/prompt; kill ${pid}`);
  await until(() => !isAlive(pid));
  await runLine(terminal, "true");
  await terminal.shows(/\nwhole >$/);
  await residentOf(terminal, pid);
});
