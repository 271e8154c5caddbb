// What a keeper or a resident does while no prompt is being drawn.
import { describe, expect, test } from "bun:test";
import { existsSync, mkdirSync, readFileSync, rmdirSync, writeFileSync } from "node:fs";
import { snapshot } from "../../segments/vcs/support.ts";
import { withPrograms } from "../../support/neighbours.ts";
import { isAlive } from "../../support/processes.ts";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { COMMIT, SUBMODULE } from "./cache/scene.ts";
import { atRest, endHelpersAfterEach, keeperAtWork, METHODS, openShell, withKeepers } from "./shells.ts";
import { canWatch, repository, traceGit } from "./support.ts";

endHelpersAfterEach();

const BASE = 'format = "$git_status"\nadd_newline = false\ngit_status.modified = "!$count"\n';
const FILES = 150;
const filteredBy = (command: string) =>
  `git config --global filter.own.clean '${command}'; echo '[0-2].bin filter=own' >.gitattributes`;
const LOGGING_FILTER = filteredBy("echo >>~/log; cat");
const LFS = "git lfs install --local; git lfs track '*.bin'";

function rewrite(box: Sandbox, generation: number, prefix = "", suffix = "bin") {
  for (let file = 0; file < FILES; file++)
    writeFileSync(box.path(`${prefix}${file}.${suffix}`), `${file} ${generation % 10}\n`);
}

function prepare(script: string, config: string = METHODS.keeper) {
  const box = withKeepers(withPrograms(repository(BASE + config), "git-lfs"));
  rewrite(box, 0);
  box.sh(`${script}; touch -t 202001010000 *.bin; ${COMMIT}; : >~/log`);
  return box;
}

/** Waits until a process has used no time for a while, and has no child. */
async function idle(pid: number) {
  const state = () => ["stat", `task/${pid}/children`].map((name) => readFileSync(`/proc/${pid}/${name}`, "utf8"));
  let [last, since] = ["", 0];
  await until(() => {
    const [stat, children] = state();
    if (stat !== last || children || !stat.includes(") S")) [last, since] = [stat, Date.now()];
    return Date.now() - since > 200;
  });
}

const filterRuns = (box: Sandbox) => readFileSync(box.path("~/log")).length;
const scans = (commands: string[]) => commands.filter((command) => command.startsWith("status"));

describe.skipIf(!canWatch)("between prompts (Linux only)", () => {
  test.each([
    ["git-lfs", LFS],
    ["a filter of the user's", LOGGING_FILTER],
  ])("a keeper does not run %s, and the next prompt needs no full scan", async (_, script) => {
    const box = prepare(script);
    const commands = traceGit(box);
    const shell = openShell(box);
    expect(await atRest(shell)).toBe("");
    const [keeper, before] = [await keeperAtWork(box), snapshot(box.path(".git"))];
    commands();
    for (const generation of [1, 2, 3]) {
      rewrite(box, generation);
      await idle(keeper);
    }
    expect(commands().length).toBeGreaterThan(0);
    expect(filterRuns(box)).toBe(0);
    expect(await shell.settled()).toBe(`[!${FILES}] `);
    expect(scans(commands())).toEqual([]);
    expect(snapshot(box.path(".git"))).toEqual(before);
  });

  test.each(["keeper", "inotify", "stamps"] as const)(
    "with %s, neither the first scan nor a rescan runs a filter",
    async (method) => {
      const box = prepare(LOGGING_FILTER, `${METHODS[method]}\ngit.rescan_interval = 1`);
      box.sh("touch -t 202101010000 0.bin");
      const shell = openShell(box);
      for (let prompt = 0; prompt < 3; prompt++) {
        expect(await shell.settled()).toBe("");
        const runs = filterRuns(box);
        await idle(method === "keeper" ? await keeperAtWork(box) : shell.process.pid);
        expect([runs > 0, filterRuns(box)]).toEqual([true, runs]);
      }
    },
  );

  test("a keeper runs nothing once the shell has left, and misses nothing", async () => {
    const box = prepare(":");
    const commands = traceGit(box);
    const shell = openShell(box);
    await atRest(shell);
    const keeper = await keeperAtWork(box);
    box.cd("~/bin");
    await shell.settled();
    await idle(keeper);
    commands();
    rewrite(box.cd("~/project"), 1);
    await idle(keeper);
    expect(commands()).toEqual([]);
    expect(await shell.settled()).toBe(`[!${FILES}] `);
    expect(scans(commands())).toEqual([]);
  });

  test("a keeper catches up less often the longer the changes go on", async () => {
    const box = prepare(":");
    const commands = traceGit(box);
    const shell = openShell(box);
    await atRest(shell);
    commands();
    const [began, generations] = [Date.now(), 60];
    for (let generation = 1; generation <= generations; generation++) {
      rewrite(box, generation);
      const since = Date.now();
      await until(() => Date.now() - since > 40);
    }
    const updates = commands().filter((command) => command.startsWith("check-attr")).length;
    expect(updates).toBeGreaterThan(0);
    expect(updates).toBeLessThanOrEqual(Math.log2((Date.now() - began) / 100 + 1) + 1);
    expect(await shell.settled()).toBe("");
  });

  test("a build's ignored files in a submodule cost no scan of it, and a tracked one still counts", async () => {
    const box = prepare(`echo '*.o' >.gitignore; : >kept.o; git add -f kept.o; ${COMMIT}; ${SUBMODULE}; : >c`);
    const commands = traceGit(box);
    const shell = openShell(box);
    await atRest(shell);
    await idle(await keeperAtWork(box));
    commands();
    for (const round of [1, 2, 3]) {
      rewrite(box, 1, `sub/${round}-`, "o");
      await idle(await keeperAtWork(box));
    }
    expect(await shell.settled()).toBe("");
    expect(scans(commands())).toEqual([]);
    box.files({ "sub/kept.o": "x" });
    expect(await shell.settled()).toBe("[!1] ");
  });

  test("after more folders have come and gone than are worth listing, those that stayed are watched", async () => {
    const box = prepare(":");
    const shell = openShell(box);
    await atRest(shell);
    for (let folder = 0; folder < 1500; folder++) {
      mkdirSync(box.path(`gone-${folder}`));
      rmdirSync(box.path(`gone-${folder}`));
    }
    box.files({ "new/": "" });
    expect(await atRest(shell)).toBe("");
    box.files({ "new/x": "" });
    expect(await shell.settled()).toBe("[?] ");
  });

  describe("when a filter hangs once in a keeper", () => {
    async function hang() {
      const box = prepare(filteredBy("if rm ~/hang 2>&-; then echo $$ >~/hung; exec sleep 100; fi; cat"));
      const shell = openShell(box);
      await atRest(shell);
      box.files({ "~/hang": "", "0.bin": "0 1\n" });
      expect(await shell.settled()).toBe("[!1] ");
      expect(existsSync(box.path("~/hung"))).toBe(true);
      return { box, shell, filter: Number(box.sh("cat ~/hung")) };
    }

    test("every shell scans for itself", async () => {
      const { box, shell, filter } = await hang();
      box.files({ a: "longer\n" });
      expect([await shell.settled(), await openShell(box).settled()]).toEqual(["[!2] ", "[!2] "]);
      expect(box.prompt(["print", "--wait", "--shell", "plain"]).stdout).toBe("[!2] ");
      process.kill(filter);
      expect(await atRest(shell)).toBe("[!2] ");
    });

    test("it is ended when the shell leaves, so that the volume is not kept busy", async () => {
      const { box, shell, filter } = await hang();
      box.cd("~/bin");
      await shell.settled();
      await until(() => !isAlive(filter));
    });
  });

  test.each(["keeper", "inotify"] as const)("with %s, what a filter said holds only on its PATH", async (method) => {
    const box = prepare(
      `${filteredBy("upper")}; echo x >0.bin; printf '#!/bin/sh\\ntr a-z A-Z' >~/upper
      mkdir ~/other; chmod +x ~/upper; mv ~/upper ~/other; PATH=~/other:$PATH`,
      METHODS[method],
    );
    const [lacking, having] = [box.env.PATH, `${box.path("~/other")}:${box.env.PATH}`];
    const shells = method === "keeper" ? [openShell(box), openShell(box)] : Array(2).fill(openShell(box));
    for (const shell of shells) await atRest(shell);
    box.sh("touch -t 202101010000 0.bin");
    for (const turn of [0, 1, 0, 1]) {
      box.env.PATH = turn === 0 ? having : lacking;
      expect(await atRest(shells[turn])).toBe(turn === 0 ? "" : "[!1] ");
    }
  });
});
