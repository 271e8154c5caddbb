import { afterEach, expect, setSystemTime, test } from "bun:test";
import { inBackground } from "../../../src/context/background.ts";
import { Context } from "../../../src/context/context.ts";
import { loadConfig } from "../../../src/engine/load-config.ts";
import { makeRequest } from "../../../src/request/request.ts";
import { locateRepository } from "../../../src/vcs/git/locate.ts";
import { WatchSupervisor } from "../../../src/vcs/git/watch/supervisor.ts";
import { repository } from "./support.ts";

afterEach(() => setSystemTime());

test.each([
  [3, 1],
  [5, 4],
  [20, 600],
])("after %d failures in a row, watching starts again in %d s", async (failures, seconds) => {
  const box = repository('git.watch_methods = ["stamps"]');
  const request = makeRequest({ directory: box.directory, env: { ...box.env } });
  const supervisor = new WatchSupervisor({ untracked: true, submodules: true });
  let now = Date.now();
  const isWatchedAfter = async (ms: number) => {
    now += ms;
    setSystemTime(now);
    const context = new Context(
      { request, config: loadConfig(request), sharedResults: new Map(), resident: false },
      "",
    );
    const poll = (own: Context) => supervisor.poll(own, locateRepository(own).repository, true);
    return (await inBackground(context, "poll", 60_000, poll)) !== undefined;
  };
  box.sh("mv .git/index ~/index; echo rubbish >.git/index");
  for (let count = 0; count < failures; count++) expect(await isWatchedAfter(3_600_000)).toBe(false);
  box.sh("mv ~/index .git/index");
  expect([await isWatchedAfter(seconds * 1000 - 1), await isWatchedAfter(1)]).toEqual([false, true]);
  supervisor.close();
});
