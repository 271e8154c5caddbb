import { expect, test } from "bun:test";
import { EXECUTABLE } from "../../../scripts/build.ts";
import { endHelpersAfterEach, hasMonitorDaemon, METHODS, withMonitorDaemon } from "./shells.ts";
import { ASKING_DAEMON, StandInDaemon } from "./stand-in-daemon.ts";
import { canWatch, repository } from "./support.ts";

endHelpersAfterEach();

function largeTree(config: string) {
  const box = repository(config);
  box.sh(`seq 5000 | sed "s|.*|100644 $(git rev-parse :a)\tmany/&|" | git update-index --index-info`);
  return box;
}

const advice = (box) => box.prompt(["doctor"], { env: { COLUMNS: "400" } }).stdout;

test("doctor says nothing of a small work tree", () => {
  expect(advice(repository())).not.toContain("work tree");
});

test.skipIf(!canWatch)("doctor has nothing to suggest for a large tree that inotify watches (Linux only)", () => {
  expect(advice(largeTree(""))).toContain("work tree: 5,003 files, watched with inotify");
});

test("without inotify, doctor suggests git's daemon for a large tree", () => {
  const box = largeTree(METHODS.fsmonitor);
  expect(advice(box)).toContain("work tree: 5,003 files, and git looks at each of them");
  expect(advice(box)).toContain(hasMonitorDaemon ? "git config core.fsmonitor true" : "install a git that has");
  if (hasMonitorDaemon) expect(advice(withMonitorDaemon(box))).toContain("watched by git's fsmonitor daemon");
});

test("doctor says that a large tree is swept", () => {
  expect(advice(largeTree(METHODS.stamps))).toContain("work tree: 5,003 files, whose timestamps are checked");
});

test("doctor believes only a daemon that answers", async () => {
  const box = largeTree(METHODS.fsmonitor);
  // The daemon is in this process, which must therefore not block.
  const ask = () => {
    const env = { ...box.env, ...ASKING_DAEMON, PWD: box.directory, COLUMNS: "400" };
    return Bun.spawn([EXECUTABLE, "doctor"], { cwd: box.directory, env }).stdout.text();
  };
  {
    using daemon = new StandInDaemon(box);
    expect(await ask()).toContain("watched by git's fsmonitor daemon");
    daemon.isSilent = true;
    expect(await ask()).toContain("git's fsmonitor daemon does not answer");
    box.sh("mv .git/fsmonitor--daemon.ipc .git/kept");
  }
  box.sh("mv .git/kept .git/fsmonitor--daemon.ipc");
  expect(await ask()).toContain("git looks at each of them");
});
