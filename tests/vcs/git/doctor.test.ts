import { expect, test } from "bun:test";
import { endHelpersAfterEach, hasMonitorDaemon, METHODS, withMonitorDaemon } from "./shells.ts";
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
