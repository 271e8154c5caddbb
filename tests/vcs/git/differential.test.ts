import { afterAll, describe, expect, test } from "bun:test";
import type { Resident } from "../../support/resident.ts";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { Operations } from "./operations.ts";
import { CONFIG, FORMAT, promptByGit, stateByGit } from "./oracle.ts";
import { hasReftable, makeShape, SHAPES } from "./shapes.ts";
import {
  atRest,
  endHelpersAfterEach,
  hasMonitorDaemon,
  METHODS,
  openShell,
  withKeepers,
  withMonitorDaemon,
} from "./shells.ts";
import { canWatch } from "./support.ts";

const SEED = Number(process.env.TEST_SEED ?? 1);
/** Multiplies the steps, for a soak. */
const SCALE = Number(process.env.TEST_SCALE ?? 1);
const TIMEOUT = 300_000 * Math.max(1, SCALE);
const LONGER: Record<string, number> = {
  "a clone": 80,
  "a thousand files": 20,
  submodules: 20,
  "text=auto and a filter": 20,
};
const TURNS = ["inotify", "stamps", "keeper"];
const GIT_PERCENT = 20;
/** The runner ends a file that is silent for long. */
const STEPS_IN_A_NOTE = 1000;

let compared = 0;
const note = () => SCALE > 1 && console.log(`(note) ${compared} steps have agreed with git`);
afterAll(note);
endHelpersAfterEach();

/** Git goes on with a moved submodule whose config names its old folder. The prompt says that it does not know. */
function refusesSubmodule(box: Sandbox) {
  const { stdout } = box.prompt(["explain", "--wait", "--json", "--format", "$git_status"]);
  return /the submodule .* cannot be read/.test(stdout);
}

/** `draw` gives what one or more shells show. */
async function compare(box: Sandbox, name: string, steps: number, draw: (dice: Operations) => Promise<string[]>) {
  const operations = new Operations(box, Bun.hash.crc32(`${SEED} ${name}`));
  let state = stateByGit(box);
  for (let step = 0; step < steps * SCALE; step++) {
    const ranGit = step > 0 && operations.step(name.startsWith("once") ? 60 : GIT_PERCENT);
    const shown = await draw(operations);
    let expected: string;
    try {
      if (ranGit) state = stateByGit(box);
      expected = promptByGit(box, state);
      if (shown[0].includes("⌀") && refusesSubmodule(box)) throw new Error("as if git had failed");
    } catch {
      // A submodule moved by hand is enough to make git itself fail.
      for (const text of shown) expect(text).toContain("⌀");
      box.sh("find . -mindepth 2 -name .git -prune -exec rm -rf {} +");
      state = stateByGit(box);
      continue;
    }
    for (const text of shown) {
      // Git's untracked cache goes by whole seconds and can be stale, so git without it has the last word.
      const truth = text === expected ? expected : promptByGit(box, state, ["-c", "core.untrackedCache=false"]);
      expect(text, `step ${step}, after:\n${operations.log.slice(-8).join("\n")}`).toBe(truth);
    }
    if (++compared % STEPS_IN_A_NOTE === 0) note();
  }
}

/** Now and then a shell is brought to rest, so that the next step meets one that would use its answer again. */
async function show(shell: Resident, dice: Operations) {
  const rests = dice.below(SCALE > 1 ? 50 : 6) === 0;
  const text = await shell.settled();
  if (rests && !text.includes("⌀")) expect(await atRest(shell)).toBe(text);
  return text;
}

describe.each(Object.keys(SHAPES))("says what git status says in %s", (shape) => {
  const lacksGit = shape === "reftable" && !hasReftable;
  const need = shape === "reftable" ? " (needs newer git)" : "";
  const steps = LONGER[shape] ?? (SCALE > 1 ? 8 : 16);
  const start = (method: keyof typeof METHODS) =>
    withKeepers(makeShape(shape, `format = "${FORMAT}"\nadd_newline = false\n${METHODS[method]}\n${CONFIG}`));
  // In the short run, the lesser shapes take turns at the methods.
  const isLeftOut = (method: string) =>
    SCALE <= 1 && !LONGER[shape] && TURNS[(Object.keys(SHAPES).indexOf(shape) + SEED) % TURNS.length] !== method;
  const check = (name: string, isSkipped: boolean, run: () => Promise<void>) =>
    test.skipIf(lacksGit || isSkipped)(name + need, run, TIMEOUT);

  check("one-shot, as a small tree and as a large one", false, async () => {
    const box = makeShape(shape, CONFIG);
    const draw = (config: string) => box.config(config).render(FORMAT);
    await compare(box, `once ${shape}`, 3 / Math.sqrt(SCALE), async () => [
      await draw(CONFIG),
      await draw(`${METHODS.keeper}\n${CONFIG}`),
    ]);
  });

  for (const method of ["inotify", "stamps"] as const) {
    if (isLeftOut(method)) continue;
    check(
      `by ${method === "inotify" ? "inotify (Linux only)" : method}`,
      method === "inotify" && !canWatch,
      async () => {
        const box = start(method);
        const shell = openShell(box);
        await atRest(shell);
        await compare(box, `${method} ${shape}`, steps, async (dice) => [await show(shell, dice)]);
      },
    );
  }

  if (!isLeftOut("keeper"))
    check("through a keeper, in two shells and one-shot (Linux only)", !canWatch, async () => {
      const box = start("keeper");
      const shells = [openShell(box), openShell(box)];
      await Promise.all(shells.map(atRest));
      await compare(box, `keeper ${shape}`, steps, async (dice) => {
        if (dice.below(SCALE > 1 ? 100 : 10) === 0) return [box.prompt(["print", "--wait", "--shell", "plain"]).stdout];
        const asked = [shells.slice(0, 1), shells.slice(1), shells][dice.below(3)];
        return Promise.all(asked.map((shell) => show(shell, dice)));
      });
    });

  // The daemon follows the one index of a work tree that it finds for itself.
  if (SHAPES[shape].env) return;
  check("by git's fsmonitor daemon (needs newer git)", !hasMonitorDaemon, async () => {
    const box = withMonitorDaemon(start("fsmonitor"));
    // Git's own answers must not rest on the daemon, which on Linux misses some changes.
    box.env.GIT_CONFIG_PARAMETERS = "'core.fsmonitor'='false'";
    const shell = openShell(box, { GIT_CONFIG_PARAMETERS: "", GIT_TRACE: box.path("~/trace") });
    await until(async () => (await shell.settled()) && box.sh("cat ~/trace").includes("--no-renames"));
    await compare(box, `fsmonitor ${shape}`, steps, async () => [await shell.settled()]);
  });
});
