// Paths whose status changes though no watcher reports them. A row has a set-up, a change, the paths reported and the status.
import { describe, expect, test } from "bun:test";
import { IgnoredPaths } from "../../../../src/vcs/git/cache/ignored-paths.ts";
import { InvalidatedPaths } from "../../../../src/vcs/git/cache/invalidated-paths.ts";
import {
  BACKDATE,
  COLLAPSE_DIR,
  COMMIT,
  checkRow,
  FULL_SCAN,
  RULES_IN_INDEX,
  Scene,
  STAGE_STALE,
  SUBMODULE,
} from "./scene.ts";

const IGNORE_LOGS = `echo '*.log' >.gitignore; ${COMMIT}`;

describe("new rules", () => {
  test.each([
    ["that ignore a file", ": >x.log", "echo '*.log' >.gitignore", ".gitignore", "??"],
    ["that ignore a folder", "mkdir new; : >new/x", "echo new >.gitignore", ".gitignore", "??"],
    ["that no longer ignore a file", `${IGNORE_LOGS}; : >x.log`, ": >.gitignore", ".gitignore", ".M ??"],
    [
      "that no longer ignore a folder",
      `${IGNORE_LOGS}; mkdir x.log; : >x.log/x`,
      ": >.gitignore",
      ".gitignore",
      ".M ??",
    ],
    [
      "that were in the index alone",
      `${RULES_IN_INDEX}; : >x.log`,
      "git update-index --force-remove .gitignore",
      "",
      "?? D.",
    ],
    [
      "that convert a file",
      "git read-tree HEAD; printf 'c\\r\\n' >dir/c",
      "echo 'c text' >dir/.gitattributes",
      "dir/.gitattributes",
      "??",
    ],
    ["in the top's attributes", "", "echo 'c text' >.gitattributes", ".gitattributes", FULL_SCAN],
    ["outside the work tree", ": >new", "echo new >.git/info/exclude", "", FULL_SCAN],
    ["in the config", "chmod +x a", "git config core.fileMode false", "", FULL_SCAN],
    ["that replace a commit", `echo more >>a; ${COMMIT}`, "git replace HEAD HEAD~", "", FULL_SCAN],
  ])("%s", checkRow);

  test("over a folder that was made with only ignored files", async () => {
    const scene = await Scene.after(IGNORE_LOGS);
    expect(await scene.change("mkdir new; : >new/x.log", "new/")).toBe("");
    expect(await scene.change(": >.gitignore", ".gitignore")).toBe(".M ??");
  });

  test("inside a folder that was scanned as a whole", async () => {
    const scene = await Scene.after(`mkdir dir/in; echo '*.log' >dir/in/.gitignore; ${COMMIT}`);
    expect(await scene.change(": >dir/in/x.log", "dir/")).toBe("");
    expect(await scene.change(": >dir/in/.gitignore", "dir/in/.gitignore")).toBe(".M ??");
  });

  test("when the scan did not list what is ignored", () => {
    const invalidated = new InvalidatedPaths();
    invalidated.addChange("dir/.gitignore", false);
    new IgnoredPaths(undefined).invalidateUnderChangedRules(invalidated, new Set());
    expect(invalidated.paths.get("dir")).toBe(true);
  });
});

describe("a new index", () => {
  test.each([
    ["without a file", "", "git rm -q --cached a", "", "?? D."],
    ["with a folder's first file", "mkdir -p new/in; : >new/in/x", "git add new", "", "A."],
    ["without a folder's last file", ": >dir/x; : >dir/y", "git rm -q --cached dir/c", "", "?? D."],
    [
      "that expands a collapsed folder",
      COLLAPSE_DIR,
      "git -c index.sparse=false update-index --force-write-index",
      "",
      FULL_SCAN,
    ],
    [
      "whose time makes git believe a file's timestamps",
      `${STAGE_STALE}; ${BACKDATE} .git/index`,
      "touch .git/index",
      "",
      "M.",
    ],
    ["whose time makes git doubt them", STAGE_STALE, `${BACKDATE} .git/index`, "", FULL_SCAN],
  ])("%s", checkRow);
});

test("a commit inside a submodule", async () => {
  const scene = await Scene.after(SUBMODULE);
  expect(await scene.change("git -C sub commit -q --allow-empty -m inner")).toBe(".M");
});

test("a copy of the invalidated paths loses nothing", () => {
  const [original, copy] = [new InvalidatedPaths(), new InvalidatedPaths()];
  original.addChange("dir/.gitignore", false);
  original.addChange("new", true);
  Object.assign(original, { needsFullScan: true, hasUnmarkedFolders: true });
  copy.addAll(original);
  expect(copy).toEqual(original);
});

test.each([
  ["a path", (invalidated) => invalidated.add("a", false)],
  ["the whole tree", (invalidated) => invalidated.add("", true)],
  ["a folder's ignore rules", (invalidated) => invalidated.gitignoreFolders.add("dir")],
])("there is work to do after a change to %s", (_, change) => {
  const invalidated = new InvalidatedPaths();
  change(invalidated);
  expect(invalidated.isEmpty).toBe(false);
});
