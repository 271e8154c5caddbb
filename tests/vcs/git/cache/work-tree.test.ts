// What the status cache keeps and forgets of the work tree. A row has a set-up, a change, the paths reported and the status.
import { describe, expect, test } from "bun:test";
import { COMMIT, checkRow, FULL_SCAN, isOffLinux, NOT_UTF8, Scene } from "./scene.ts";

const NEW_FOLDER = "mkdir new; : >new/x";
const IGNORE_CASE = "git config core.ignoreCase true";

test.each([
  ["a file that is changed back", "echo more >>a", "echo a >a", "a", ""],
  ["a file that is changed back, in a folder that is reported", "echo more >>dir/c", "echo c >dir/c", "dir/", ""],
  ["an untracked file that is removed", ": >new", "rm new", "new", ""],
  ["an untracked folder that is made", "", NEW_FOLDER, "new/", "??"],
  ["an untracked folder that is removed", NEW_FOLDER, "rm -r new", "new/", ""],
  ["a folder that is reported again as a file", NEW_FOLDER, "rm -r new", "new/ new", ""],
  ["a file that is reported again as a folder", NEW_FOLDER, "rm -r new", "new new/", ""],
  ["a folder that is reported as a file, after a file in it", NEW_FOLDER, "rm -r new", "new/x new", ""],
  ["a tracked folder that is removed", "", "rm -r dir", "dir/", ".D"],
  ["a file that was to be added and is removed", "echo new >new; git add -N new", "rm new", "new", ".D"],
  ["two new folders in a tracked one", "", "mkdir dir/x dir/y; : >dir/x/1; : >dir/y/1", "dir/x/ dir/y/", "?? ??"],
  [
    "two new folders in a tracked one that is also a repository",
    "git init -q dir",
    "mkdir dir/x dir/y; : >dir/x/1; : >dir/y/1",
    "dir/x/ dir/y/",
    "?? ??",
  ],
  ["a new file that is ignored", "echo new >.git/info/exclude", ": >new", "new", ""],
  ["a new file when git lists none", "git config status.showUntrackedFiles no", ": >new", "new", ""],
  [
    "a change below a file in conflict",
    `echo "100644 $(git rev-parse :a) 2\tdir" | git update-index --index-info`,
    "echo more >>dir/c",
    "dir/",
    ".M UU",
  ],
])("%s", checkRow);

test("a folder that the daemon reports without its kind", async () => {
  const scene = await Scene.after(NEW_FOLDER);
  expect(await scene.change("rm -r new", "new", { hasUnmarkedFolders: true })).toBe("");
});

test("a file in the place of an ignored folder", async () => {
  const scene = await Scene.after(`echo new/ >.git/info/exclude; ${NEW_FOLDER}`);
  expect(await scene.change("rm -r new; : >new", "new/", { skippedFolders: ["new"] })).toBe("??");
});

test("a file that was ignored by the rules of a folder since replaced", async () => {
  const scene = await Scene.after("echo '*' >dir/.gitignore; : >dir/new");
  expect(await scene.change("rm -r dir; mkdir dir; echo c >dir/c", "dir/")).toBe("");
  expect(await scene.change(": >dir/new", "dir/new")).toBe("??");
});

// On a Mac, the two spellings are one file.
describe.skipIf(isOffLinux)("a name with a second spelling (Linux only)", () => {
  test.each([
    ["in the index", `${IGNORE_CASE}; rm a`, ": >A", "A", FULL_SCAN],
    ["on disk", `${IGNORE_CASE}; : >new`, ": >NEW", "NEW", FULL_SCAN],
    ["as git's own folder", IGNORE_CASE, ": >dir/.GIT", "dir/.GIT", FULL_SCAN],
    [
      "of its folder",
      `${IGNORE_CASE}; echo "100644 $(git rev-parse :a) 0\tDIR/x" | git update-index --index-info`,
      ": >dir/x",
      "dir/x",
      FULL_SCAN,
    ],
    ["in composed Unicode", "git config core.precomposeUnicode true", ": >e\u0301", "e\u0301", FULL_SCAN],
  ])("%s", checkRow);
});

describe.skipIf(isOffLinux)("a name that is not UTF-8 (Linux only)", () => {
  test.each([
    ["of a file that is reported", "", `: >${NOT_UTF8}`, "x\ufffd", FULL_SCAN],
    ["in a folder that is reported", "", `: >dir/${NOT_UTF8}`, "dir/", FULL_SCAN],
    [
      "of a submodule",
      "",
      `git update-index --add --cacheinfo "160000,$(git rev-parse HEAD),${NOT_UTF8}"`,
      "",
      FULL_SCAN,
    ],
    ["in a commit that is undone", `: >${NOT_UTF8}; ${COMMIT}`, "git reset -q --soft HEAD~", "", FULL_SCAN],
    ["at one end of a rename", `echo x >${NOT_UTF8}; ${COMMIT}; mv ${NOT_UTF8} new`, "git add -N new", "", ".R"],
  ])("%s", checkRow);
});

describe("an excerpt of the index", () => {
  /** Has git run a script before any command on an excerpt, once `~/armed` exists. */
  const beforeGit = (script: string) => `real=$(command -v git); cat >~/bin/git <<END
#!/bin/sh
case \\$GIT_INDEX_FILE in */index-*) if [ -e ~/armed ]; then ${script}; fi;; esac
exec $real "\\$@"
END
chmod +x ~/bin/git`;

  test.each([
    ["that git cannot see", `${beforeGit("GIT_INDEX_FILE=~/nothing")}; : >~/armed`, "", "dir/", FULL_SCAN],
    ["that is removed before git reads it", beforeGit("rm \\$GIT_INDEX_FILE"), ": >~/armed", "dir/", FULL_SCAN],
  ])("%s", checkRow);
});
