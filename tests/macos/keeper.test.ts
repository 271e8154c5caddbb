// A keeper that sweeps. On Linux it is asked for, and on a Mac it is all that there is.
import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { endHelpersAfterEach, keepersOf, METHODS, openShell, withKeepers, withoutGit } from "../vcs/git/shells.ts";
import { repository, traceGit } from "../vcs/git/support.ts";

endHelpersAfterEach();

const BASE = `format = "$git_status"\nadd_newline = false\n${process.platform === "linux" ? METHODS.stamps : ""}\n`;

/** Three files are a tenth of `keeper_files`. */
async function withKeeper(config = "") {
  const box = withKeepers(repository(`${BASE}git.keeper_files = 30\n${config}`)).files({ new: "" });
  const [commands, shell] = [traceGit(box), openShell(box)];
  expect(await withoutGit(shell, commands)).toBe("[?] ");
  return { box, shell, commands, keeper: keepersOf(box)[0] };
}

test("one keeper answers a new shell, a returning one and a one-shot prompt, with no scan", async () => {
  const { box, shell, commands, keeper } = await withKeeper();
  box.cd("~/bin");
  await shell.settled();
  box.cd("~/project").files({ a: "longer\n" });
  for (const each of [shell, openShell(box)]) expect(await each.settled()).toBe("[!?] ");
  box.sh("rm b");
  expect(box.prompt(["print", "--wait", "--shell", "plain"]).stdout).toBe("[✘!?] ");
  expect([commands().filter((command) => command.startsWith("status")), keepersOf(box)]).toEqual([[], [keeper]]);
});

test("it stays while a shell is in the tree, and leaves after the last, with its socket", async () => {
  const { box, shell, keeper } = await withKeeper("git.keeper_idle_timeout = 300");
  const since = Date.now();
  await until(() => Date.now() - since > 600);
  expect(isAlive(keeper)).toBe(true);
  await shell[Symbol.asyncDispose]();
  await until(() => !isAlive(keeper));
  expect(readdirSync(box.path("~/run/prompt-git"))).toEqual([]);
});

test("one that is killed is replaced", async () => {
  const { box, shell, commands, keeper } = await withKeeper();
  process.kill(keeper, "SIGKILL");
  box.files({ a: "A\n" });
  expect([await shell.settled(), await withoutGit(shell, commands)]).toEqual(["[!?] ", "[!?] "]);
  expect(keepersOf(box).map((pid) => pid === keeper)).toEqual([false]);
});

test("a smaller tree has none", async () => {
  const box = withKeepers(repository(`${BASE}git.keeper_files = 31`));
  await withoutGit(openShell(box), traceGit(box));
  expect(keepersOf(box)).toEqual([]);
});
