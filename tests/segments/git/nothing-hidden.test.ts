import { expect, test } from "bun:test";
import { PRESETS } from "../../../config/presets/index.ts";
import { draw } from "../../layout/support.ts";
import { Sandbox } from "../../support/sandbox.ts";

const START = "git init -qb main; seq 20 >a; git add a; git commit -qm one";
const RENAME = "git mv a z";
const UNSTAGED_RENAME = "mv a z; git add -N z";
const NEW_TYPE = "rm a; ln -s b a";

test.each([
  [RENAME, 'renamed = ""', "[✘+] "],
  [UNSTAGED_RENAME, 'renamed = ""', "[✘!] "],
  [RENAME, 'format = "$staged$modified"', "+"],
  [RENAME, "", "[»] "],
  [NEW_TYPE, "", "[!] "],
  [NEW_TYPE, 'typechanged = "T"', "[T] "],
])("%s with %j shows %j", async (change, keys, expected) => {
  const box = new Sandbox(`[git_status]\n${keys}`);
  box.sh(`${START}; ${change}`);
  expect(await box.render("$git_status")).toBe(expected);
});

test.each([RENAME, NEW_TYPE])("no preset that shows an edit looks clean after %s", async (change) => {
  const box = new Sandbox();
  const drawAll = async () => {
    const drawn = {};
    for (const name in PRESETS) drawn[name] = await box.config(`extends = "${name}"`).render("$git_status");
    return drawn;
  };
  box.sh(START);
  const clean = await drawAll();
  box.sh("echo more >>a");
  const edited = await drawAll();
  box.sh(`git checkout -q a; ${change}`);
  const changed = await drawAll();
  expect(Object.keys(PRESETS).filter((name) => edited[name] !== clean[name] && changed[name] === clean[name])).toEqual(
    [],
  );
});

test("a linked work tree has its mark and name only when the config asks", async () => {
  const box = new Sandbox('format = "$git_branch"\ngit_branch.symbol = "B "');
  box.sh(`${START}; git worktree add -q -b topic ../review`);
  expect((await draw(box.cd("~/review"))).left).toBe("on B topic ");
  box.config('[git_branch]\nsymbol = "B "\nworktree_symbol = "W "\nformat = "$symbol$branch( in $worktree)"');
  expect(await box.render("$git_branch")).toBe("W topic in review");
  expect(await box.cd("~/project").render("$git_branch")).toBe("B main");
});
