import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { changedPaths } from "../../../src/vcs/git/index/compare.ts";
import { readIndex } from "../../../src/vcs/git/index/read.ts";
import { coarsen, isUnder } from "../../../src/vcs/git/tree-paths.ts";
import { Sandbox } from "../../support/sandbox.ts";

const NAMES = ["a", "a.b", "a-", "a0", "b", "é", "x y", "long".repeat(40)];
const path = fc.array(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 4 }).map((parts) => parts.join("/"));
const HUGE = Array(30).fill("long".repeat(40)).join("/");

const held = (box: Sandbox, format = "sha1") =>
  readIndex(box.path(".git/index"), {
    gitDir: box.path(".git"),
    config: new Map([["extensions.objectformat", format]]),
  });

function listing(index: ReturnType<typeof readIndex>) {
  return Array.from({ length: index.count }, (_, position) => {
    const { mode, hash } = index.entryAt(position);
    return `${mode.toString(8)} ${hash} ${(index.flagsAt(position) >> 12) & 3}\t${index.pathAt(position)}`;
  });
}

test.each([
  ["version 2", "sha1", "", ""],
  ["version 3", "sha1", "", "--skip-worktree"],
  ["version 4", "sha1", "git config index.version 4", "--skip-worktree"],
  ["version 4 with SHA-256", "sha256", "git config index.version 4", ""],
  ["version 4 in blocks", "sha1", "git config index.version 4; git config index.threads 3", ""],
  [
    "two files",
    "sha1",
    "git config core.splitIndex true; git config splitIndex.maxPercentChange 90",
    "--skip-worktree",
  ],
  ["two files of version 4", "sha1", "git config core.splitIndex true; git config index.version 4", ""],
])("an index of %s reads as git lists it, and its changes are found", (_, format, setUp, mark) => {
  const box = new Sandbox();
  box.sh(`git init -q --object-format=${format}; ${setUp}`);
  const digits = format === "sha1" ? 40 : 64;
  const edit = fc.tuple(
    fc.constantFrom("100644", "100755", "120000", "160000", "0"),
    fc.constantFrom(0, 0, 0, 1, 2),
    path,
  );
  const filler = Array.from({ length: 200 }, (_, number) => ["100644", 0, `m/${number}`]);
  let [before, listedBefore] = [held(box, format), [] as string[]];
  for (const [round, edits] of [
    [...filler, ["100644", 0, HUGE]],
    ...fc.sample(fc.array(edit, { maxLength: 12 }), 8),
  ].entries()) {
    const lines = edits.map(([mode, stage, name]) => `${mode} ${String(round + 1).repeat(digits)} ${stage}\t${name}\0`);
    box.run(["git", "update-index", "--replace", "-z", "--index-info"], { input: lines.join("") });
    const marked = mark ? [`m/${round * 20}`] : [];
    if (mark) box.run(["git", "update-index", mark, ...marked]);
    const [after, listed] = [held(box, format), box.sh("git ls-files --stage -z").split("\0").slice(0, -1)];
    expect(listing(after)).toEqual(listed);
    const differing = [...new Set(listed).symmetricDifference(new Set(listedBefore))].map(
      (line) => line.split("\t")[1],
    );
    expect(changedPaths(before, after)).toEqual(new Set([...differing, ...marked]));
    const paths = listed.map((line) => line.split("\t")[1]);
    for (const name of NAMES) expect(after.hasFolder(name)).toBe(paths.some((each) => each.startsWith(`${name}/`)));
    expect(new Set(after.namesIn(""))).toEqual(new Set(paths.map((each) => each.split("/")[0])));
    [before, listedBefore] = [after, listed];
  }
});

test.each([2, 4])("a damaged index of version %d is read or refused, and one cut short is refused", (version) => {
  const box = new Sandbox().files({ a: "", "d/b": "", "d/c": "" });
  box.sh(`git init -q; git -c index.version=${version} add .`);
  const whole = readFileSync(box.path(".git/index"));
  const at = fc.nat(whole.length - 1);
  fc.assert(
    fc.property(at, fc.nat(255), (position, byte) => {
      box.files({ ".git/index": whole.with(position, byte) });
      try {
        expect(listing(held(box)).length).toBeLessThan(4);
      } catch (error) {
        expect(error.message).toMatch(/index|range|bounds/i);
      }
    }),
  );
  fc.assert(
    fc.property(
      at,
      (length) => void expect(() => held(box.files({ ".git/index": whole.subarray(0, length) }))).toThrow(),
    ),
  );
});

test("fewer paths still cover all", () => {
  fc.assert(
    fc.property(fc.array(path), fc.integer({ min: 1, max: 5 }), (paths, most) => {
      const cover = coarsen(paths, most);
      return cover.length <= most && paths.every((each) => isUnder(each, new Set(cover)));
    }),
  );
});
