// Noticing that the index or HEAD is not the one that was read.
import { afterEach, describe, expect, setSystemTime, test } from "bun:test";
import { readFileSync } from "node:fs";
import { fingerprint } from "../../../../src/system/files/files.ts";
import { diffBaselines, hasSameIndexAndHead, matchesDisk } from "../../../../src/vcs/git/cache/baseline.ts";
import { StatusCache } from "../../../../src/vcs/git/cache/status-cache.ts";
import { FullScanNeeded } from "../../../../src/vcs/git/full-scan-needed.ts";
import { contextsFor, EVERYTHING } from "../in-process.ts";
import { baselineOf, COMMIT, repositoryAfter, SUBMODULE } from "./scene.ts";

const TWO_COMMITS = `git tag first; echo more >>a; ${COMMIT}; git tag second`;
const NEW_ENTRY = ": >new; git add new";

afterEach(() => setSystemTime());

describe.each([
  ["the index is written", "git update-index --assume-unchanged a", undefined],
  ["HEAD moves and comes back", "git update-ref HEAD first; git update-ref HEAD second", undefined],
  ["HEAD moves, and coarse timestamps do not show it", "git commit -q --allow-empty -m next", "headStamp"],
])("when %s", (_, script, unchanged) => {
  test("a scan is not matched to the baseline before it", async () => {
    const box = repositoryAfter(TWO_COMMITS);
    const { inContext } = contextsFor(box);
    const first = await baselineOf(box);
    expect(await inContext((context) => matchesDisk(context, first))).toBe(true);
    box.sh(script);
    const after = await baselineOf(box);
    const before = unchanged ? { ...first, headStamp: after.headStamp, indexStamp: after.indexStamp } : first;
    expect(hasSameIndexAndHead(diffBaselines(before, after))).toBe(false);
    await expect(inContext((context) => StatusCache.fromScan(context, before, EVERYTHING))).rejects.toThrow(
      FullScanNeeded,
    );
  });
});

test.each([
  ["a staged file", NEW_ENTRY],
  ["a conflict", `echo "100644 $(git rev-parse :a) 2\tnew" | git update-index --index-info`],
])("a scan that found %s in another index is refused", async (_, script) => {
  const box = repositoryAfter(`cp .git/index ~/index; export GIT_INDEX_FILE=~/index; ${script}`);
  const [baseline, call] = [await baselineOf(box), { env: { GIT_INDEX_FILE: box.path("~/index") } }];
  const scan = contextsFor(box).inContext((context) => StatusCache.fromScan(context, baseline, EVERYTHING, call));
  await expect(scan).rejects.toThrow(FullScanNeeded);
});

test("an index that was read long after it was written is read again when its stamp changes", async () => {
  const box = repositoryAfter("");
  setSystemTime(Date.now() + 60_000);
  const last = await baselineOf(box);
  box.sh(NEW_ENTRY);
  expect((await baselineOf(box, last)).index.has("new")).toBe(true);
});

test("an index that was read as soon as it was written is read again, even with the same stamp", async () => {
  setSystemTime(Date.now());
  const box = repositoryAfter("");
  const last = await baselineOf(box);
  box.sh(NEW_ENTRY);
  const indexStamp = fingerprint(box.path(".git/index"));
  expect((await baselineOf(box, { ...last, indexStamp })).index.has("new")).toBe(true);
});

test("a submodule counts as changed until its timestamps can be relied on", async () => {
  setSystemTime(Date.now());
  const box = repositoryAfter(SUBMODULE);
  const changed = async () => diffBaselines(await baselineOf(box), await baselineOf(box)).submodules;
  expect(await changed()).toEqual(["sub"]);
  setSystemTime(Date.now() + 3_600_000);
  expect(await changed()).toEqual([]);
});

describe("an index is left to git", () => {
  const withExtension = (index: Buffer, name: string, length: number) =>
    Buffer.concat([index.subarray(0, -20), Buffer.from(name), Buffer.from([0, 0, 0, length]), index.subarray(-20)]);

  test.each([
    ["with another signature", (index) => index.with(0, 0), /damaged/],
    ["of an unknown version", (index) => index.with(7, 5), /unknown version/],
    [
      "with an unknown extension that must be understood",
      (index) => withExtension(index, "news", 0),
      /unknown extension/,
    ],
    ["with an extension that is cut short", (index) => withExtension(index, "NEWS", 9), /damaged/],
  ])("%s", async (_, edit, message) => {
    const box = repositoryAfter("");
    box.files({ ".git/index": edit(readFileSync(box.path(".git/index"))) });
    await expect(baselineOf(box)).rejects.toThrow(message);
  });

  test.each([
    ["that cannot be opened", "rm .git/index; ln -s index .git/index", /cannot be read/],
    [
      "whose shared part is missing",
      "git update-index --split-index; rm .git/sharedindex.*",
      /shared index is missing/,
    ],
  ])("%s", async (_, script, message) => {
    await expect(baselineOf(repositoryAfter(script))).rejects.toThrow(message);
  });
});
