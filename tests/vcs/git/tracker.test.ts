// The tracker in this process, with changes made at exact moments of its work.
import { afterEach, describe, expect, mock, spyOn, test } from "bun:test";
import { lstatSync } from "node:fs";
import { hasSettled, Inputs } from "../../../src/system/files/inputs.ts";
import { record } from "../../../src/system/files/recording.ts";
import { StatusCache } from "../../../src/vcs/git/cache/status-cache.ts";
import { locateRepository } from "../../../src/vcs/git/locate.ts";
import { FolderWatcher } from "../../../src/vcs/git/watch/folder-watcher.ts";
import { Tracker } from "../../../src/vcs/git/watch/tracker.ts";
import { until } from "../../support/sandbox.ts";
import { BACKDATE, COLLAPSE_DIR, COMMIT, repositoryAfter, STAGE_STALE } from "./cache/scene.ts";
import { contextsFor, EVERYTHING, marksByGit, marksOf } from "./in-process.ts";
import { canWatch } from "./support.ts";

const EDIT = "echo more >>a";
const trackers: Tracker[] = [];

afterEach(() => {
  for (const tracker of trackers.splice(0)) tracker.close();
  mock.restore();
});

/** A tracker that has its watcher, and nothing left to do. */
async function track(setUp = "", method = "stamps") {
  const box = repositoryAfter(setUp).config(`git.watch_methods = ["${method}"]`);
  const { config, inContext } = contextsFor(box);
  const tracker = new Tracker(EVERYTHING, false);
  trackers.push(tracker);
  let cancelLast = () => {};
  const refresh = () =>
    inContext((context, cancel) => {
      cancelLast = cancel;
      return tracker.refresh({ context, repository: locateRepository(context).repository });
    });
  const settle = () => until(async () => tracker.cached() ?? void (await refresh()));
  await settle();
  return {
    box,
    tracker,
    refresh,
    settle,
    cancel: () => cancelLast(),
    async expectToSettleOn(marks: string) {
      expect([marksOf(await settle()), marksByGit(box)]).toEqual([marks, marks]);
    },
    startRescan() {
      const { git } = config.root;
      config.root.git = { ...git, rescan_interval: 0 };
      tracker.cached();
      config.root.git = git;
    },
  };
}

/** Runs `before` and `after` around the next call of a method. Resolves once its caller has gone on. */
function around(owner: object, method: string, { before = () => {}, after = () => {} }: Record<string, () => unknown>) {
  const original = owner[method];
  return new Promise((resolve) => {
    spyOn(owner, method).mockImplementationOnce(async function (...args) {
      try {
        await before();
        const result = await original.apply(this, args);
        await after();
        return result;
      } finally {
        setImmediate(resolve);
      }
    });
  });
}

describe.each([
  ["a file", EDIT, ".M"],
  ["the index", "git rm -q --cached a", "?? D."],
  ["HEAD", "git update-ref -d HEAD", "A. A. A."],
])("after a change to %s", (_, script, marks) => {
  test("the status is not given from the cache", async () => {
    const { box, tracker, expectToSettleOn } = await track();
    box.sh(script);
    expect(tracker.cached()).toBeUndefined();
    await expectToSettleOn(marks);
  });

  test("a result that was made from the status no longer holds", async () => {
    const { box, tracker } = await track();
    const inputs = new Inputs();
    record(inputs, () => tracker.addToInputs(tracker.cached()));
    expect(inputs.hold()).toBe(true);
    box.sh(script);
    expect(inputs.hold()).toBe(false);
  });
});

test("a result that was made from an earlier status does not hold once the tree is quiet again", async () => {
  const { box, tracker, expectToSettleOn } = await track();
  const inputs = new Inputs();
  record(inputs, () => tracker.addToInputs(tracker.cached()));
  box.sh(EDIT);
  await expectToSettleOn(".M");
  expect(inputs.hold()).toBe(false);
});

test("the files of a nested repository are followed once it is a submodule", async () => {
  const { box, expectToSettleOn } = await track("git clone -q . inner");
  box.sh("git add inner 2>&1");
  await expectToSettleOn("A.");
  box.sh("echo more >>inner/dir/c");
  await expectToSettleOn(".M A.");
});

test("a new time of the index alone is followed", async () => {
  const { box, expectToSettleOn } = await track(`${STAGE_STALE}; ${BACKDATE} .git/index`);
  box.sh("touch .git/index");
  await expectToSettleOn("M.");
});

test("a repository that the cache cannot hold is scanned at each change", async () => {
  const { box, expectToSettleOn } = await track(
    `echo more >>dir/c; ${COMMIT}; ${COLLAPSE_DIR}; git reset -q --soft HEAD~`,
  );
  box.sh(EDIT);
  await expectToSettleOn(".M M.");
});

test("an update that is cut short loses no change", async () => {
  const { box, refresh, cancel, expectToSettleOn } = await track();
  box.sh("git rm -q --cached a");
  around(StatusCache.prototype, "update", { before: cancel });
  await expect(refresh()).rejects.toThrow("no longer needed");
  await expectToSettleOn("?? D.");
});

test("a second refresh waits for the first, and has the last word", async () => {
  const { box, refresh, expectToSettleOn } = await track();
  const scans = spyOn(StatusCache, "fromScan");
  let second: Promise<unknown>;
  box.sh(EDIT);
  around(StatusCache.prototype, "update", {
    after: () => {
      box.sh("git rm -q --cached b");
      second = refresh();
      return new Promise(setImmediate);
    },
  });
  await refresh();
  await second;
  await expectToSettleOn(".M ?? D.");
  expect(scans).not.toHaveBeenCalled();
});

describe("in a swept tree, where the next sweep lists the same entries as the last", () => {
  test.each([
    ["an untracked file is away", "", ": >dir/new", "mv dir/new ~", "mv ~/new dir", "??"],
    ["an unstaged file is there", "", "git rm -q b", ": >b", "rm b", "D."],
    ["an untracked folder is away", "mkdir -p new/in", ": >new/in/x", "mv new ~", "mv ~/new .", "??"],
  ])("%s just while it is judged", async (_, setUp, change, before, after, marks) => {
    const { box, refresh, expectToSettleOn } = await track(setUp);
    box.sh(change);
    // A fresh change is reported twice anyway. The wait blocks, so that no follow-up meets the change first.
    const changed = lstatSync(box.files({ "~/now": "" }).path("~/now"));
    while (!hasSettled(changed)) Bun.sleepSync(1);
    const moves = { before: () => box.sh(before), after: () => box.sh(after) };
    await Promise.all([around(StatusCache.prototype, "update", moves), refresh()]);
    await expectToSettleOn(marks);
  });

  test("a folder is away just while its watch is set, and is watched all the same", async () => {
    const { box, refresh, expectToSettleOn } = await track();
    box.sh("mkdir new");
    const moves = { before: () => box.sh("rmdir new"), after: () => box.sh("mkdir new") };
    await Promise.all([around(FolderWatcher.prototype, "rewatch", moves), refresh()]);
    await expectToSettleOn("");
    box.sh(": >new/x");
    await expectToSettleOn("??");
  });
});

describe("during a rescan", () => {
  test.each([
    ["a file is edited", EDIT, ".M"],
    ["a file is unstaged", "git rm -q --cached a", "?? D."],
    ["HEAD moves", "git update-ref -d HEAD", "A. A. A."],
    ["the config changes", `git config a.b c; ${EDIT}`, ".M"],
  ])("%s and a prompt sees it, and the rescan does not undo that", async (_, script, marks) => {
    const { box, refresh, startRescan, expectToSettleOn } = await track();
    const rescan = around(StatusCache, "fromScan", {
      after: () => {
        box.sh(script);
        return expectToSettleOn(marks);
      },
    });
    startRescan();
    await rescan;
    await refresh();
    await expectToSettleOn(marks);
  });

  test("a file that comes and goes is not counted", async () => {
    const { box, refresh, startRescan, expectToSettleOn } = await track();
    const rescan = around(StatusCache, "fromScan", {
      before: () => box.sh(": >dir/new"),
      after: () => box.sh("rm dir/new"),
    });
    startRescan();
    await rescan;
    await refresh();
    await expectToSettleOn("");
  });
});

describe.skipIf(!canWatch)("with inotify (Linux only)", () => {
  test("a rescan finds a write through a hard link", async () => {
    const { box, tracker, settle, startRescan } = await track("ln a ~/link", "inotify");
    box.sh("echo more >>~/link");
    expect(marksOf(tracker.cached())).toBe("");
    // A rescan is thrown away if the index is still too fresh to trust.
    await until(async () => {
      startRescan();
      return marksOf(await settle()) === ".M";
    });
  });

  test.each(["due", "running"])("the cache outlasts one rescan that is %s when the shell leaves", async (moment) => {
    const { tracker, startRescan } = await track("", "inotify");
    const status = tracker.cached();
    const visit = async () => {
      tracker.setAttended(true);
      const leave = () => tracker.setAttended(false);
      const scanned = moment === "running" && around(StatusCache, "fromScan", { before: leave });
      startRescan();
      await (scanned || leave());
    };
    await visit();
    expect(tracker.cached()).toBe(status);
    // Or one-shot prompts would never see what only a scan finds.
    await visit();
    expect(tracker.cached()).toBeUndefined();
  });

  test("a folder is watched once rules outside the work tree stop ignoring it", async () => {
    const { box, expectToSettleOn } = await track("echo new >.git/info/exclude; mkdir new", "inotify");
    box.sh(": >.git/info/exclude");
    await expectToSettleOn("");
    box.sh(": >new/x");
    await expectToSettleOn("??");
  });
});
