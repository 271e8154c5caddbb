import { expect, test } from "bun:test";
import { mostInvalidated } from "../../../src/vcs/git/cache/invalidated-paths.ts";
import { FolderWatcher } from "../../../src/vcs/git/watch/folder-watcher.ts";
import { baselineOf, repositoryAfter } from "./cache/scene.ts";
import { contextsFor } from "./in-process.ts";

test.each([
  ["files", false, []],
  ["folders", true, ["", "dir"]],
])("a flood of %s takes bounded memory, and ends in a full scan", async (_, isFolder, watchedAgain) => {
  const box = repositoryAfter("");
  const baseline = await baselineOf(box);
  const [events, watched]: string[][] = [[], []];
  const backend = {
    add: (folder: string) => watched.push(folder) > 0,
    remove() {},
    close() {},
    drain(listener) {
      for (const name of events.splice(0)) listener.note("dir", name, isFolder);
      return true;
    },
  };
  const settings = { openBackend: () => backend, mostFolders: 100, listsUntracked: () => true };
  const watcher = new FolderWatcher(box.directory, settings);
  const take = () => contextsFor(box).inContext((context) => watcher.takeInvalidated(context, baseline));
  await take();
  watched.length = 0;
  for (let event = 0; event < 20 * mostInvalidated(baseline); event++) events.push(`name-${event}`);
  watcher.drain();
  expect(watcher.invalidated.paths.size).toBeLessThanOrEqual(mostInvalidated(baseline));
  expect((await take()).needsFullScan).toBe(true);
  expect(watched).toEqual(watchedAgain);
});
