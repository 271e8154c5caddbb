import { afterAll, afterEach, describe, expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { canUnshare, IN_NAMESPACE, runInNamespace } from "../../support/namespaces.ts";
import { IS_ROOT } from "../../support/ordinary-user.ts";
import type { Resident } from "../../support/resident.ts";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { cacheFaultOf } from "./cache-faults.ts";
import { GIT_COMMANDS } from "./git-commands.ts";
import { changeMounts, unmountAll } from "./mounts.ts";
import { KINDS, Operations } from "./operations.ts";
import { CONFIG, FORMAT, GitFailure, promptByGit, stateByGit } from "./oracle.ts";
import { hasReftable, makeShape, SHAPES } from "./shapes.ts";
import {
  atRest,
  endHelpersAfterEach,
  hasMonitorDaemon,
  METHODS,
  openShell,
  withKeepers,
  withMonitorDaemon,
  withoutGit,
} from "./shells.ts";
import { ASKING_DAEMON, StandInDaemon } from "./stand-in-daemon.ts";
import { StepCounts } from "./step-counts.ts";
import { canWatch, traceGit } from "./support.ts";
import { writtenDuring } from "./writes.ts";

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
const TURNS = ["inotify", "stamps", "keeper", "sweep", "stand-in"];
const GIT_PERCENT = 20;
const ONE_SHOT_GIT_PERCENT = 60;
/** The runner ends a file that is silent for long. */
const STEPS_IN_A_NOTE = 1000;
/** Only a repository that has been broken by hand may have no status. */
const MOST_DROPPED_SHARE = 0.02;
const MOST_DROPPED_IN_A_ROW = 3;
/** Chance often asks for the impossible, such as to abort a merge that never began. */
const MOST_FAILED_SHARE = 0.4;

/** A filter of the user's that keeps a log in the git directory. */
const WRITING_FILTER = `git config --global filter.upper.clean 'echo 2>&- >>.git/log; tr a-z A-Z'`;

const counts = new StepCounts();
const boxes: Sandbox[] = [];
/** The walks that have broken their repository. Its watcher may have given way to a sweep, which never comes to rest. */
const broken = new WeakSet<Operations>();
const note = () => console.log(`(note) ${counts}`);

endHelpersAfterEach();
// A long run leaves more files than the hook at its end could remove in time.
afterEach(() => {
  for (const box of boxes.splice(0)) {
    if (IN_NAMESPACE) unmountAll(box);
    rmSync(box.home, { recursive: true, force: true, maxRetries: 3 });
  }
}, TIMEOUT);
afterAll(() => {
  note();
  // The constants allow for chance in a run of a few tests.
  expect(counts.dropped, `${counts}`).toBeLessThanOrEqual(counts.compared * MOST_DROPPED_SHARE + 5);
  expect(counts.failedOperations, `${counts}`).toBeLessThanOrEqual(counts.operations * MOST_FAILED_SHARE + 20);
});

function makeRepository(shape: string, method?: keyof typeof METHODS) {
  const box = makeShape(
    shape,
    method ? `format = "${FORMAT}"\nadd_newline = false\n${METHODS[method]}\n${CONFIG}` : CONFIG,
  );
  boxes.push(box);
  return method ? withKeepers(box) : box;
}

/** Git goes on with a moved submodule whose config names its old folder. The prompt says that it does not know. */
function refusesSubmodule(box: Sandbox) {
  const { stdout } = box.prompt(["explain", "--wait", "--json", "--format", "$git_status"]);
  return /the submodule .* cannot be read/.test(stdout);
}

/** Nothing when there is no status to compare: a submodule moved by hand is enough to make git itself fail. */
function expectedPrompt(box: Sandbox, shown: string, state: () => ReturnType<typeof stateByGit>) {
  try {
    const expected = promptByGit(box, state());
    return shown.includes("⌀") && refusesSubmodule(box) ? undefined : expected;
  } catch (error) {
    if (error instanceof GitFailure) return undefined;
    throw error;
  }
}

/** `draw` gives what one or more shells show. `act` makes each step but the first, which compares the repository as it is. */
async function compare(
  box: Sandbox,
  name: string,
  steps: number,
  draw: (dice: Operations) => Promise<string[]>,
  act = (operations: Operations) => operations.step(GIT_PERCENT),
) {
  const operations = new Operations(box, Bun.hash.crc32(`${SEED} ${name}`));
  let state: ReturnType<typeof stateByGit> | undefined;
  let droppedInARow = 0;
  for (let step = 0; step < steps; step++) {
    if (step > 0) act(operations);
    const outcomes = operations.takeOutcomes();
    if (outcomes.some(({ kind }) => kind in GIT_COMMANDS)) state = undefined;
    const shown: string[] = [];
    const written = await writtenDuring(box, async () => shown.push(...(await draw(operations))));
    const story = `step ${step}, after:\n${operations.log.slice(-16).join("\n")}`;
    expect(written, story).toEqual([]);
    const expected = expectedPrompt(box, shown[0], () => (state ??= stateByGit(box)));
    if (expected === undefined) {
      counts.dropped++;
      broken.add(operations);
      for (const text of shown) expect(text, story).toContain("⌀");
      expect(++droppedInARow, story).toBeLessThanOrEqual(MOST_DROPPED_IN_A_ROW);
      box.sh("find . -mindepth 2 -name .git -prune -exec rm -rf {} +");
      state = undefined;
      continue;
    }
    for (const text of shown) {
      // Git's untracked cache goes by whole seconds and can be stale, so git without it has the last word.
      const truth = text === expected ? expected : promptByGit(box, state, ["-c", "core.untrackedCache=false"]);
      expect(text, story).toBe(truth);
    }
    droppedInARow = 0;
    counts.addCompared(outcomes);
    if (SCALE > 1 && counts.compared % STEPS_IN_A_NOTE === 0) note();
  }
}

/** Draws a prompt. A bug in the status cache would hide behind a full scan, so the resident is asked about that too. */
async function drawWithoutFault(shell: Resident, dice: Operations) {
  const text = await shell.settled();
  expect(await cacheFaultOf(shell), `after:\n${dice.log.slice(-16).join("\n")}`).toBeUndefined();
  return text;
}

/** Now and then a shell is brought to rest, so that the next step meets one that would use its answer again. */
async function show(shell: Resident, dice: Operations) {
  const rests = dice.below(SCALE > 1 ? 50 : 6) === 0;
  const text = await drawWithoutFault(shell, dice);
  if (rests && !text.includes("⌀") && !broken.has(dice)) expect(await atRest(shell)).toBe(text);
  return text;
}

describe.each(Object.keys(SHAPES))("says what git status says in %s", (shape) => {
  const lacksGit = shape === "reftable" && !hasReftable;
  const need = shape === "reftable" ? " (needs newer git)" : "";
  const steps = (LONGER[shape] ?? (SCALE > 1 ? 8 : 16)) * SCALE;
  // In the short run, the lesser shapes take turns at the methods.
  const isLeftOut = (method: string) =>
    SCALE <= 1 && !LONGER[shape] && TURNS[(Object.keys(SHAPES).indexOf(shape) + SEED) % TURNS.length] !== method;
  const check = (name: string, isSkipped: boolean, run: () => Promise<void>) =>
    test.skipIf(lacksGit || isSkipped)(name + need, run, TIMEOUT);

  check("one-shot, as a small tree and as a large one", false, async () => {
    const box = makeRepository(shape);
    const draw = (config: string) => box.config(config).render(FORMAT);
    const drawBoth = async () => [await draw(CONFIG), await draw(`${METHODS.keeper}\n${CONFIG}`)];
    await compare(box, `once ${shape}`, 3 * Math.sqrt(SCALE), drawBoth, (dice) => dice.step(ONE_SHOT_GIT_PERCENT));
  });

  for (const method of ["inotify", "stamps"] as const) {
    if (isLeftOut(method)) continue;
    check(
      `by ${method === "inotify" ? "inotify (Linux only)" : method}`,
      method === "inotify" && !canWatch,
      async () => {
        const box = makeRepository(shape, method);
        const shell = openShell(box);
        // A resident sweeps a tree of this size on a thread, and then no prompt is a single reply.
        const mayRest = method === "inotify" || shape !== "a thousand files";
        await (mayRest ? atRest(shell) : withoutGit(shell, traceGit(box)));
        await compare(box, `${method} ${shape}`, steps, async (dice) => [
          await (mayRest ? show : drawWithoutFault)(shell, dice),
        ]);
      },
    );
  }

  for (const method of ["keeper", "sweep"] as const) {
    if (isLeftOut(method)) continue;
    const sweeps = method === "sweep";
    const name = `through a keeper ${sweeps ? "that sweeps" : "with inotify"}, in two shells and one-shot`;
    check(sweeps ? name : `${name} (Linux only)`, !sweeps && !canWatch, async () => {
      const box = makeRepository(shape, method);
      const commands = sweeps && traceGit(box);
      const shells = [openShell(box), openShell(box)];
      if (commands) await withoutGit(shells[0], commands);
      else await Promise.all(shells.map(atRest));
      await compare(box, `${method} ${shape}`, steps, async (dice) => {
        if (dice.below(SCALE > 1 ? 100 : 10) === 0) return [box.prompt(["print", "--wait", "--shell", "plain"]).stdout];
        const asked = [shells.slice(0, 1), shells.slice(1), shells][dice.below(3)];
        return Promise.all(asked.map((shell) => (sweeps ? drawWithoutFault : show)(shell, dice)));
      });
    });
  }

  // The daemon follows the one index of a work tree that it finds for itself.
  if (SHAPES[shape].env) return;
  if (!isLeftOut("stand-in"))
    check("by a daemon whose events are late, reordered and dropped", false, async () => {
      const box = makeRepository(shape, "fsmonitor");
      using daemon = new StandInDaemon(box);
      const shell = openShell(box, ASKING_DAEMON);
      await until(async () => (await shell.settled()) && daemon.queries > 0);
      await compare(box, `stand-in ${shape}`, steps, async (dice) => {
        // Dice of its own, since the number of events depends on timing.
        const [seed, drops] = [dice.below(2 ** 30), dice.below(20) === 0];
        const roll = (path: string) => Bun.hash.crc32(`${seed} ${path}`);
        daemon.fateOf = (path) => (roll(path) % 2 ? "now" : drops ? "dropped" : "late");
        daemon.order = (paths) => paths.sort((one, other) => roll(one) - roll(other));
        return [await drawWithoutFault(shell, dice)];
      });
    });
  check("by git's fsmonitor daemon (needs newer git)", !hasMonitorDaemon, async () => {
    const box = withMonitorDaemon(makeRepository(shape, "fsmonitor"));
    // Git's own answers must not rest on the daemon, which on Linux misses some changes.
    box.env.GIT_CONFIG_PARAMETERS = "'core.fsmonitor'='false'";
    const shell = openShell(box, { GIT_CONFIG_PARAMETERS: "", GIT_TRACE: box.path("~/trace") });
    await until(async () => (await shell.settled()) && box.sh("cat ~/trace").includes("--no-renames"));
    await compare(box, `fsmonitor ${shape}`, steps, async (dice) => [await drawWithoutFault(shell, dice)]);
  });
});

describe.skipIf(!IS_ROOT)("as root in a user's repository (needs root)", () => {
  test.skipIf(!canUnshare).each(["git-lfs", "text=auto and a filter", "a sparse index", "submodules"])(
    "says what git status says in %s (needs unshare)",
    async (shape) => {
      const box = makeRepository(shape, "inotify");
      // A new owner also makes every file look touched, so that git needs its filter.
      const handOver = () => box.sh("chown -hR 12345 ~/project ~/source");
      box.sh(`git config --global safe.directory '*'; ${WRITING_FILTER}`);
      handOver();
      const shell = openShell(box);
      const draw = async (dice: Operations) => [await drawWithoutFault(shell, dice)];
      await compare(box, `root ${shape}`, 6 * Math.sqrt(SCALE), draw, (dice) => {
        dice.step(ONE_SHOT_GIT_PERCENT);
        handOver();
      });
    },
    TIMEOUT,
  );
});

describe.each(["inotify", "keeper", "stamps"] as const)("among mounts, by %s", (method) => {
  const name = "says what git status says (needs unshare)";
  if (IN_NAMESPACE)
    test(
      name,
      async () => {
        // Mounts pile up, and a folder that is mounted twice ends the use of inotify, so each round starts afresh.
        for (let round = 0; round < 2 * SCALE; round++) {
          const box = makeRepository("text=auto and a filter", method);
          box.sh(WRITING_FILTER);
          const shell = openShell(box);
          await atRest(shell);
          const act = (dice: Operations) => (dice.below(3) ? changeMounts(box, dice) : dice.step(GIT_PERCENT));
          await compare(
            box,
            `mounts ${method} ${round}`,
            12,
            async (dice) => [await drawWithoutFault(shell, dice)],
            act,
          );
          await shell[Symbol.asyncDispose]();
          unmountAll(box);
        }
      },
      TIMEOUT,
    );
  else test.skipIf(!canUnshare)(name, () => runInNamespace(import.meta.path, `among mounts, by ${method}`), TIMEOUT);
});

// A kind that has not worked by chance in the tests above is done here, where it can.
test.each(KINDS)("has compared a step that did: %s", async (kind) => {
  if (!counts.hasCompared(kind)) {
    const box = makeRepository(/ -C |submodule/.test(kind) ? "submodules" : "a clone", canWatch ? "inotify" : "stamps");
    box.sh(GIT_COMMANDS[kind] ?? "echo b >.gitignore");
    const shell = openShell(box);
    await compare(
      box,
      kind,
      2,
      async () => [await atRest(shell)],
      (dice) => dice.perform(kind, 1000),
    );
  }
  expect(counts.hasCompared(kind)).toBe(true);
});
