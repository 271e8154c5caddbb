// What a new zsh runs after an upgrade, when its script or its theme was saved before.
import { expect, test } from "bun:test";
import { existsSync, rmSync } from "node:fs";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { MOVE_LINK, NEW_VARIABLE, withOlderBuild } from "./upgrade-fixtures.ts";

closeTerminalsAfterEach();

const saved = (command: string) =>
  `source ~/init.zsh 2>/dev/null || { : >~/evaluated; eval "$(${command} init zsh --save ~/init.zsh)" }`;

test.each([
  ["a link on PATH", saved("prompt"), MOVE_LINK],
  ["a link that the rc file names", saved("~/links/prompt"), MOVE_LINK],
  ["an entry of PATH", saved("prompt"), "rm ~/links/prompt"],
  ["the link behind a theme", "[[ -e ~/theme ]] || prompt init zsh --theme >~/theme; source ~/theme", MOVE_LINK],
])("a new shell runs the new executable after %s has changed", async (_, rc, change) => {
  const box = withOlderBuild();
  const firstScreen = async () => {
    rmSync(box.path("~/evaluated"), { force: true });
    const terminal = Terminal.zsh(box, `${rc}\necho is new: $+${NEW_VARIABLE}`);
    const screen = await terminal.shows("whole >");
    terminal.close();
    return screen;
  };
  for (const _ of [1, 2]) expect(await firstScreen()).toBe("is new: 0\nwhole >");
  expect(existsSync(box.path("~/evaluated"))).toBe(false);
  box.sh(change);
  expect(await firstScreen()).toBe("is new: 1\nwhole >");
});
