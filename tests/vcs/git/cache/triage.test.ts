// What the status cache makes of one path. A row has a set-up, a change, the paths reported and the status.
import { describe, expect, spyOn, test } from "bun:test";
import { chmodSync, lstatSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { calls } from "../../../../src/system/files/platform-calls.ts";
import { Triage } from "../../../../src/vcs/git/cache/triage.ts";
import { FIELD, HEADER_LENGTH } from "../../../../src/vcs/git/index/format.ts";
import type { Sandbox } from "../../../support/sandbox.ts";
import {
  BACKDATE,
  baselineOf,
  COLLAPSE_DIR,
  COMMIT,
  CONFLICT,
  checkRow,
  FULL_SCAN,
  RULES_IN_INDEX,
  repositoryAfter,
  Scene,
  STAGE_STALE,
  SUBMODULE,
} from "./scene.ts";

/** Rewrites a number in the index entry of `a`. No change to the file could move one of them alone. */
function editEntry(box: Sandbox, offset: number, edit: (value: number) => number) {
  const index = readFileSync(box.path(".git/index")).subarray(0, -20);
  index.writeUInt32BE(edit(index.readUInt32BE(HEADER_LENGTH + offset)), HEADER_LENGTH + offset);
  writeFileSync(box.path(".git/index"), Buffer.concat([index, Bun.CryptoHasher.hash("sha1", index)]));
}

describe("a file that has other content than its entry", () => {
  test.each([
    ["is modified if the index is of the same second", "202001010000.00", ".M M."],
    ["is modified if the index is older", "201912312359.59", ".M M."],
    ["is believed by its timestamps if the index is a second newer", "202001010000.01", "M."],
  ])("%s", async (_, time, expected) => {
    const setTime = `touch -t ${time} .git/index`;
    const scene = await Scene.after(setTime);
    expect(await scene.change(`${STAGE_STALE}; ${setTime}`)).toBe(expected);
  });

  test.each(["mtime", "ctime", "ino", "uid", "gid", "mode"])("is modified if only its %s shows it", async (field) => {
    const scene = await Scene.after(STAGE_STALE);
    editEntry(scene.box, FIELD[field], (value) => (field === "mode" ? 0o100755 : value + 1));
    expect(await scene.change("")).toBe(".M M.");
  });
});

test("a file of over 4 GiB matches the low 32 bits of its size", async () => {
  const scene = await Scene.after("");
  truncateSync(scene.box.path("a"), 2 ** 32 + 2);
  scene.box.sh(`${BACKDATE} a`);
  const { ctimeNs } = lstatSync(scene.box.path("a"), { bigint: true });
  editEntry(scene.box, FIELD.ctime, () => Number(ctimeNs / 10n ** 9n));
  editEntry(scene.box, FIELD.ctime + 4, () => Number(ctimeNs % 10n ** 9n));
  expect(await scene.change("", "a")).toBe("");
});

test.each([
  [2 ** 32, 0x8000_0000, "touched"],
  [2 ** 33, 0x8000_0000, "touched"],
  [2 ** 32, 0, "touched"],
  [2 ** 32, 2, "modified"],
  [0, 0x8000_0000, "modified"],
])("a file of %d bytes, whose entry says %d, is %s", async (size, recorded, finding) => {
  const box = repositoryAfter("");
  truncateSync(box.path("a"), size);
  editEntry(box, FIELD.size, () => recorded);
  expect(new Triage(await baselineOf(box)).classify("a")).toBe(finding);
});

test.each([
  ["a file that was removed", "", "rm a", "a", ".D"],
  ["a file that became a link", "", "ln -sf nowhere a", "a", ".T"],
  ["an entry with no size", "", "git read-tree HEAD", "", ""],
  [
    "a file with its entry's hash at another size",
    `git config core.autocrlf input; printf 'a\\r\\n' >a; ${BACKDATE} a; git add a`,
    "echo a >a",
    "a",
    ".M",
  ],
  [
    "a link that was made again, as long as the file that it names",
    `echo x >xy; ln -s xy link; ${BACKDATE} link; ${COMMIT}`,
    "ln -sf xy link",
    "link",
    "",
  ],
  [
    "a converted file that was touched, below rules that were removed",
    `echo 'c ident' >.gitattributes; ${COMMIT}; rm .gitattributes`,
    "touch dir/c",
    "dir/c",
    ".D",
  ],
  ["a new link", "", "ln -s nowhere new", "new", "??"],
  ["a new named pipe", "", "mkfifo new", "new", ""],
  ["a new folder that is reported as a file", "", "mkdir new; : >new/x", "new", "??"],
  ["a removed folder that is reported as a file", "", "rm -r dir", "dir", ".D"],
  ["a file that rules in the index alone ignore", RULES_IN_INDEX, ": >x.log", "x.log", ""],
  ["a file that rules in the index alone ignore from above", RULES_IN_INDEX, ": >dir/x.log", "dir/x.log", ""],
  ["a file in conflict", CONFLICT, "echo edited >a", "a", "UU"],
  ["a file that is to be added", "echo new >new", "git add -N new", "", ".A"],
  ["a file that is assumed unchanged", "git update-index --assume-unchanged a", "echo more >>a", "a", ""],
  ["a file outside a sparse checkout", "git update-index --skip-worktree a", "rm a", "a", ""],
  [
    "a removed submodule that git is told to ignore",
    `${SUBMODULE}; git config submodule.sub.ignore all; rm -rf sub; mkdir sub`,
    "rmdir sub",
    "sub",
    "",
  ],
  ["a second file in an untracked folder", "mkdir new; : >new/x", ": >new/y", "new/y", "??"],
  [
    "a file in a folder that is in conflict with a submodule",
    `echo "160000 $(git rev-parse HEAD) 2\tdir" | git update-index --index-info`,
    ": >dir/new",
    "dir/new",
    "UU",
  ],
  ["a file in a collapsed folder", `${COLLAPSE_DIR}; mkdir dir`, "echo c >dir/c", "dir/c", FULL_SCAN],
  ["a file beyond a link", "mv dir ~/moved; ln -s ~/moved dir", "", "dir/c", ".D ??"],
])("%s", checkRow);

test("a file whose filter may not run is unknown, even at another size", async () => {
  const scene = await Scene.after(`echo 'a filter=own' >.gitattributes; ${COMMIT}; git config filter.own.clean cat`);
  scene.box.sh("echo more >>a");
  await scene.update("a");
  expect(await scene.marks()).toBe(".~");
});

test("a file that is emptied just before it is hashed is left to git", async () => {
  const scene = await Scene.after("");
  const { open } = calls;
  using _ = spyOn(calls, "open").mockImplementation((path) => {
    if (path === scene.box.path("a")) truncateSync(path);
    return open(path);
  });
  expect(await scene.change("touch a", "a")).toBe(".M");
});

test("a file in a folder that cannot be searched is left to git", async () => {
  const box = repositoryAfter("chmod 755 ~");
  const baseline = await baselineOf(box);
  const rootWithMode = (mode: number) => {
    const user = process.geteuid();
    chmodSync(box.path("dir"), mode);
    // Root may search any folder.
    if (user === 0) process.seteuid(65534);
    try {
      return new Triage(baseline).scanRootOf("dir/c");
    } finally {
      process.seteuid(user);
    }
  };
  expect([rootWithMode(0o644), rootWithMode(0o755)]).toEqual(["dir", "dir/c"]);
});
