// The sweep by itself, in this process.
import { afterEach, describe, expect, mock, spyOn, test } from "bun:test";
import { lstatSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { saveForFolder } from "../../../src/resident/first-prompt/save.ts";
import { hasSettled } from "../../../src/system/files/inputs.ts";
import { addressOf } from "../../../src/vcs/git/keeper/address.ts";
import { questionFor } from "../../../src/vcs/git/keeper/ask.ts";
import { Keeper } from "../../../src/vcs/git/keeper/keeper.ts";
import { locateRepository } from "../../../src/vcs/git/locate.ts";
import { statusIdentity } from "../../../src/vcs/git/watch/identity.ts";
import { WatchSupervisor } from "../../../src/vcs/git/watch/supervisor.ts";
import { type Block, StampTable } from "../../../src/vcs/git/watch/sweep/stamp-table.ts";
import { Sweeper } from "../../../src/vcs/git/watch/sweep/sweeper.ts";
import { SweepThreads } from "../../../src/vcs/git/watch/sweep/threads.ts";
import { Sandbox, until } from "../../support/sandbox.ts";
import { contextsFor, EVERYTHING, marksOf } from "./in-process.ts";
import { endHelpersAfterEach, METHODS, withKeepers } from "./shells.ts";
import { repository } from "./support.ts";

const sweepers: Sweeper[] = [];

endHelpersAfterEach();
afterEach(() => {
  for (const sweeper of sweepers.splice(0)) sweeper.close();
  mock.restore();
});

/** Waits until all that has been written so far has a stamp that can be trusted. */
function settle(box: Sandbox) {
  const found = lstatSync(box.files({ "~/now": "" }).path("~/now"));
  return until(() => hasSettled(found));
}

function open(box: Sandbox, mayBlock: boolean, folders = ["", "dir"]) {
  const tracked = new Set(["a", "dir/b"]);
  const sweeper = new Sweeper(box.directory, (path) => tracked.has(path) || path.startsWith("many"), mayBlock);
  sweepers.push(sweeper);
  for (const folder of folders) sweeper.add(folder);
  const changes = async () => {
    const paths = new Set<string>();
    const note = (folder: string, name: string, isFolder: boolean) =>
      paths.add(`${folder && `${folder}/`}${name.toWellFormed()}${isFolder ? "/" : ""}`);
    await sweeper.poll();
    sweeper.drain({ note, knowsFolder: () => true, hasEnough: () => false });
    return [...paths].sort();
  };
  return { sweeper, tracked, changes };
}

describe.each([
  ["at once", true],
  ["on threads", false],
])("a sweep %s", (_, mayBlock) => {
  async function start(setUp = ":") {
    const box = new Sandbox().files({ a: "a", "dir/b": "b", "dir/untracked": "", "dir/.gitignore": "" });
    box.sh(setUp);
    await settle(box);
    return { box, ...open(box, mayBlock) };
  }

  test.each([
    [":", []],
    ["printf A >a", ["a"]],
    ["chmod +x dir/b", ["dir/b"]],
    ["cp -p a ~/copy; mv ~/copy a", ["a"]],
    ["echo x >dir/.gitignore", ["dir/.gitignore"]],
    ["echo x >dir/untracked; : >dir/brief; rm dir/brief", []],
    ["rm dir/b dir/untracked; : >dir/new; mkdir dir/sub", ["dir/b", "dir/new", "dir/sub/", "dir/untracked"]],
    [": >dir/.gitattributes; echo more >>dir/b", ["dir/.gitattributes", "dir/b"]],
    ["mv dir ~/old; cp -R ~/old dir", ["dir/"]],
    ["chmod 700 dir", ["dir/"]],
  ])("after `%s` reports %j, once", async (script, expected) => {
    const { box, changes } = await start();
    box.sh(script);
    await settle(box);
    expect([await changes(), await changes()]).toEqual([expected, []]);
  });

  test("reports a file again while its stamp is too fresh to trust", async () => {
    const { box, changes } = await start();
    // A stamp is fresh for a few milliseconds, which a busy machine can miss.
    await until(async () => {
      box.files({ a: "A" });
      return (await changes()).length + (await changes()).length === 2;
    });
    await until(async () => (await changes()).length === 0);
  });

  test("follows a file once it is tracked", async () => {
    const { box, sweeper, tracked, changes } = await start();
    tracked.add("dir/untracked");
    box.files({ "dir/b": "B" });
    sweeper.follow(["dir"]);
    box.files({ "dir/untracked": "more" });
    expect(await changes()).toEqual(["dir/b", "dir/untracked"]);
  });

  test.skipIf(process.platform !== "linux")("sees an edit to a file whose name is not UTF-8 (Linux only)", async () => {
    const { box, changes } = await start("touch $(printf 'x\\377')");
    writeFileSync(Buffer.from(`${box.directory}/x\xff`, "latin1"), "more");
    expect(await changes()).toEqual(["x\ufffd"]);
  });
});

test("a large tree is shared among threads, and none of it is swept while the shell waits", async () => {
  const box = new Sandbox();
  const folders = Array.from({ length: 30 }, (_, at) => `many${at}`);
  box.sh(`for d in ${folders.join(" ")}; do mkdir $d; (cd $d; seq 100 | xargs touch); done`);
  await settle(box);
  const { sweeper, changes } = open(box, true, folders);
  const edited = folders.map((folder) => `${folder}/7`).sort();
  box.files(Object.fromEntries(edited.map((path) => [path, "more"])));
  expect([sweeper.pollAtOnce(), await changes()]).toEqual([false, edited]);
});

test("closing ends a sweep that is under way", async () => {
  const { sweeper } = open(new Sandbox().files({ "dir/b": "" }), false);
  const sweeps = spyOn(SweepThreads.prototype, "sweep");
  const running = sweeper.poll();
  sweeper.close();
  await expect(running).rejects.toThrow("the sweep was ended");
  expect(sweeps).toHaveBeenCalledTimes(1);
});

test("only a prompt starts a sweep, and prompts that come during one share the next", async () => {
  const box = repository('git.watch_methods = ["stamps"]');
  const question = await contextsFor(box).inContext(async (context) =>
    questionFor(context, locateRepository(context).repository, EVERYTHING),
  );
  const keeper = new Keeper(question);
  await keeper.answer(question);
  const { sweep } = SweepThreads.prototype;
  const [sweeps, updates] = [spyOn(SweepThreads.prototype, "sweep"), spyOn(WatchSupervisor.prototype, "poll")];
  const later = [];
  sweeps.mockImplementationOnce(async function (...args) {
    const differences = await sweep.apply(this, args);
    box.files({ a: "longer\n" });
    for (let enter = 0; enter < 10; enter++) later.push(keeper.answer(question));
    return differences;
  });
  const replies = [await keeper.answer(question), ...(await Promise.all(later))];
  expect(replies.map(({ status }) => marksOf(status)).slice(1)).toEqual(Array(10).fill(".M"));
  // The two follow-ups.
  updates.mockClear();
  await until(() => updates.mock.calls.length === 2);
  expect(sweeps).toHaveBeenCalledTimes(2);
  keeper.tracker.close();
});

test("saving the first prompt starts no sweep, since it asks the keeper nothing", async () => {
  const box = withKeepers(repository(METHODS.sweep));
  const { request, address } = await contextsFor(box).inContext(async (context) => ({
    request: context.request,
    address: addressOf(box.env, statusIdentity(context, locateRepository(context).repository, EVERYTHING)),
  }));
  box.sh(`mkdir -m 700 ${address.folder}; : >${address.socket}`);
  const connections = spyOn(Bun, "connect");
  await saveForFolder({ conditions: "test", cache: box.path("~/cache") }, request);
  await new Promise(setImmediate);
  expect(connections).not.toHaveBeenCalled();
  await box.render("$git_status");
  expect(connections).toHaveBeenCalledTimes(1);
});

test("a table keeps each block's names as blocks come and go, in memory that follows what is left", () => {
  const name = fc.string({ unit: fc.constantFrom("a", "é", "日", " ", "\udcff"), minLength: 1, maxLength: 9 });
  const step = fc.record({ names: fc.array(name, { minLength: 1, maxLength: 5 }), removed: fc.nat(3) });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60 }), (steps) => {
      const [table, blocks] = [new StampTable(), [] as [Block, string[]][]];
      for (const { names, removed } of steps) {
        for (const [block] of blocks.splice(removed, 1)) table.remove(block);
        blocks.push([table.add("/top", names), names]);
        expect(blocks.map(([block]) => table.namesIn(block))).toEqual(blocks.map(([, each]) => each));
      }
      expect(table.size).toBe(blocks.flatMap(([, names]) => names).length);
      expect(table.memory.bytes.length).toBeLessThan(4096);
    }),
    { seed: 1 },
  );
});
