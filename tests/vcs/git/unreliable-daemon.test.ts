import { describe, expect, test } from "bun:test";
import { plain, type Resident } from "../../support/resident.ts";
import { until } from "../../support/sandbox.ts";
import { endHelpersAfterEach, METHODS, openShell, withKeepers } from "./shells.ts";
import { ASKING_DAEMON, StandInDaemon } from "./stand-in-daemon.ts";
import { repository, traceGit } from "./support.ts";

endHelpersAfterEach();

// With this budget, the first reply has the daemon's first answer.
const BASE = 'format = "$git_status${custom.runs}"\nadd_newline = false\npaint_budget = 10000\n';
const COUNTS_RUNS = 'custom.runs = { when = "echo >>~/runs; false" }\n';

/** The texts of a prompt's replies, without repeats. */
async function drawings(shell: Resident) {
  const replies = [await shell.prompt()];
  while (replies.at(-1).more) replies.push(await shell.next());
  return [...new Set(replies.map(({ left }) => plain(left)))];
}

describe.each([
  ["in a resident", ""],
  ["in a keeper", METHODS.keeper],
])("git's fsmonitor daemon, %s", (_, place) => {
  async function start(config: string = METHODS.fsmonitor) {
    const box = withKeepers(repository(`${BASE}${COUNTS_RUNS}${place}\n${config}`));
    const [commands, daemon, shell] = [traceGit(box), new StandInDaemon(box), openShell(box, ASKING_DAEMON)];
    const runsNoGit = async () => commands() && (await shell.settled()) !== undefined && commands().length === 0;
    await until(async () => (await runsNoGit()) && daemon.queries > 0);
    return { box, commands, daemon, shell, runsNoGit, [Symbol.dispose]: () => daemon[Symbol.dispose]() };
  }

  test("has a late event drawn without another prompt", async () => {
    using scene = await start();
    scene.daemon.fateOf = () => "late";
    scene.box.files({ a: "longer\n" });
    expect(await drawings(scene.shell)).toEqual(["", "[!] "]);
  });

  test("is asked twice for a prompt, and no segment runs again if the answers agree", async () => {
    using scene = await start();
    scene.box.files({ a: "longer\n", "~/runs": "" });
    scene.daemon.queries = 0;
    expect(await drawings(scene.shell)).toEqual(["[!] "]);
    expect([scene.daemon.queries, scene.box.sh("cat ~/runs")]).toEqual([2, "\n"]);
  });

  test("is not asked without end while files keep changing", async () => {
    using scene = await start();
    const { daemon, box } = scene;
    daemon.queries = 0;
    daemon.order = (paths) => {
      box.files(daemon.queries % 2 ? { a: "a\n" } : { a: "longer\n" });
      return [...paths, "a"];
    };
    await drawings(scene.shell);
    expect(daemon.queries).toBe(3);
  });

  test("misses an event, and the rescan finds it without asking the daemon", async () => {
    using scene = await start(`${METHODS.fsmonitor}\ngit.rescan_interval = 300\ntrusted_paths = ["~"]`);
    const { box, daemon, shell } = scene;
    box.sh("git config --global trace2.configParams core.fsmonitor; git config --global trace2.normalTarget ~/log");
    await until(scene.runsNoGit);
    daemon.fateOf = () => "unnoticed";
    box.files({ a: "longer\n", "~/log": "" });
    await until(async () => (await shell.settled()) === "[!] ");
    expect(box.sh("grep ' start .* status ' ~/log")).toMatch(/^(.*--config-env=core\.fsmonitor=.*\n)+$/);
  });

  test("falls silent, and the sweep takes its place", async () => {
    using scene = await start('git.watch_methods = ["fsmonitor", "stamps"]');
    scene.daemon.isSilent = true;
    scene.box.files({ a: "longer\n" });
    expect(await scene.shell.settled()).toBe("[!] ");
    await until(scene.runsNoGit);
    scene.box.sh("rm b");
    expect(await scene.shell.settled()).toBe("[✘!] ");
  });
});

test("a large tree is swept until the user's git starts the daemon", async () => {
  const box = withKeepers(repository(`${BASE}${COUNTS_RUNS}git.watch_methods = ["stamps", "fsmonitor"]`));
  box.sh(`seq 5000 | sed "s|.*|100644 $(git rev-parse :a)\tmany/&|" | git update-index --index-info`);
  const [commands, shell] = [traceGit(box), openShell(box, ASKING_DAEMON)];
  await until(async () => commands() && (await shell.settled()) && commands().length === 0);
  using daemon = new StandInDaemon(box);
  await until(async () => (await shell.settled()) && daemon.queries > 0);
  expect(await shell.settled()).toBe("[✘+] ");
});
