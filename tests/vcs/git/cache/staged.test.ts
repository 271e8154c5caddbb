// The first column of the status, and renames in both. A row has a set-up, a change, the paths reported and the status.
import { describe, expect, test } from "bun:test";
import { BACKDATE, COLLAPSE_DIR, COMMIT, CONFLICT, checkRow, FULL_SCAN, Scene, SUBMODULE } from "./scene.ts";

const STAGE_EDIT = "echo more >>a; git add a";
const UNDO_COMMIT = "git reset -q --soft HEAD~";

describe("staged", () => {
  test.each([
    ["a new mode", "", "chmod +x a; git add a", "a", "M."],
    ["a new type", "", "ln -sf b a; git add a", "a", "T."],
    ["an edit that is taken back", STAGE_EDIT, "git reset -q", "", ".M"],
    ["an edit that is committed", STAGE_EDIT, "git commit -qm next", "", ""],
    ["an edit that is staged and committed at once", "", `${STAGE_EDIT}; ${COMMIT}`, "a", ""],
    ["a conflict that is resolved", CONFLICT, "git add a", "", "M."],
    ["a commit that is undone", `: >new; ${COMMIT}`, UNDO_COMMIT, "", "A."],
    ["a branch with no commit", "", "git checkout -q --orphan other", "", "A. A. A."],
    [
      "an empty file that is to be added again",
      `: >empty; ${COMMIT}; git rm -q --cached empty; git add -N empty`,
      "",
      "",
      ".A D.",
    ],
    [
      "a commit in a collapsed folder that is undone",
      `echo more >>dir/c; ${COMMIT}; ${COLLAPSE_DIR}`,
      UNDO_COMMIT,
      "",
      FULL_SCAN,
    ],
    [
      "a submodule that git is told to ignore",
      `${SUBMODULE}; git -C sub commit -q --allow-empty -m inner; ${COMMIT}; git config submodule.sub.ignore all`,
      UNDO_COMMIT,
      "",
      "M.",
    ],
  ])("%s", checkRow);

  test("a file that is put back as it was before the last commit", async () => {
    const scene = await Scene.after(STAGE_EDIT);
    expect(await scene.change("git commit -qm next")).toBe("");
    expect(await scene.change("git checkout -q HEAD~ -- a", "a")).toBe("M.");
  });

  test("a conflict that comes and is resolved as HEAD has it", async () => {
    const scene = await Scene.after(`${CONFLICT}; git merge --abort`);
    expect(await scene.change("git merge side || :", "a")).toBe("UU");
    expect(await scene.change("git checkout -q HEAD -- a", "a")).toBe("");
  });
});

describe("paired", () => {
  const COPY = "git show HEAD:a >new; git add new";
  const RENAME_UNSTAGED = "mv a new; git add -N new";

  test.each([
    ["a rename beside other changes", "echo more >>b; git add b; rm dir/c", "git mv a new", "a new", ".D M. R."],
    ["a second rename", "git mv a new", "git mv b other", "b other", "R. R."],
    ["a copy, by status.renames", `git config status.renames copies; ${STAGE_EDIT}`, COPY, "new", "C. M."],
    [
      "a copy, by the first diff.renames that git reads",
      `git config --global diff.renames copies; git config diff.renames true; ${STAGE_EDIT}`,
      COPY,
      "new",
      "C. M.",
    ],
    [
      "a copy of a file that became a link",
      "git config diff.renames copies; ln -sf b a; git add a",
      COPY,
      "new",
      "C. T.",
    ],
    ["a copy of a file in conflict", `git config diff.renames copies; ${CONFLICT}`, COPY, "new", "C. UU"],
    ["a rename that is to be added", "git rm -q b", RENAME_UNSTAGED, "a new", ".R D."],
    ["a rename that is to be added, after another change", RENAME_UNSTAGED, ": >other", "other", ".R ??"],
    ["a deleted file whose content is in a conflict", CONFLICT, "mv b a", "a b", "UU"],
    ["a file in conflict that is renamed", CONFLICT, "git show :2:a >new; rm a; git add -N new", "a new", ".R UU"],
    [
      "a file that comes into conflict and is renamed at once",
      `${CONFLICT}; git merge --abort`,
      "git merge side || :; git show :2:a >new; rm a; git add -N new",
      "a new",
      ".R UU",
    ],
  ])("%s", checkRow);

  /** Stages `a` as renamed. In the commit `other` it has different content, so against that it is not. */
  const RENAME = `git tag first; seq 9 >a; ${COMMIT}; git tag other; git reset -q --hard first; git mv a new; ${BACKDATE} new`;

  test("again for a new commit, even if HEAD's timestamps do not show it", async () => {
    const scene = await Scene.after(RENAME);
    const baseline = { headStamp: scene.baseline.headStamp };
    expect(await scene.change("git update-ref HEAD other", "", { baseline })).toBe("A. D.");
  });

  test("again when HEAD was elsewhere while git paired them", async () => {
    const scene = await Scene.after(RENAME);
    await scene.update("new");
    scene.box.sh("git update-ref HEAD other");
    expect(await scene.marks()).toBe("A. D.");
    expect(await scene.change("git update-ref HEAD first")).toBe("R.");
  });
});
