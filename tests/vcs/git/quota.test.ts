import { expect, spyOn, test } from "bun:test";
import { readFileSync } from "node:fs";
import { WatchQuota } from "../../../src/vcs/git/watch/quota.ts";

const limit = (name: string) => Number(readFileSync(`/proc/sys/fs/inotify/max_user_${name}`, "utf8"));

test.skipIf(process.platform !== "linux")("all watchers together take at most half of each limit (Linux only)", () => {
  // The shares of a user who does not exist, so that other tests keep theirs.
  using _user = spyOn(process, "geteuid").mockReturnValue(4e9 + process.pid);
  const takeAll = (each: number) => {
    const taken = [];
    for (let next = new WatchQuota(); taken.push(next) && next.reserve(each); ) next = new WatchQuota();
    for (const quota of taken) quota.release();
    return taken.length - 1;
  };
  const tenth = Math.floor(limit("watches") / 10);
  expect(takeAll(tenth)).toBeWithin(3, 6);
  expect(takeAll(1)).toBeWithin(1, limit("instances") / 2 + 1);
  expect(takeAll(tenth * 3)).toBe(0);
  expect(takeAll(tenth)).toBeWithin(3, 6);
});
