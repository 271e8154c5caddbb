import { expect, test } from "bun:test";
import { Resident } from "../../support/resident.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { PLAIN_BRANCH, repository, residentPrompt } from "./support.ts";

const INNER = "git init -qb inner dir";

test.each([
  ["a nested repository", INNER, "dir", {}, "inner"],
  ["an empty .git", "mkdir dir/.git", "dir", {}, "main"],
  ["a .git with a bad HEAD", `${INNER}; echo x >dir/.git/HEAD`, "dir", {}, "main"],
  ["a file named HEAD", "echo 'ref: refs/heads/x' >dir/HEAD", "dir", {}, "main"],
  ["a relative gitfile", `${INNER}; mv dir/.git store; printf 'gitdir: ../store\\r\\n' >dir/.git`, "dir", {}, "inner"],
  ["a linked .git", `${INNER}; mv dir/.git store; ln -s ../store dir/.git`, "dir", {}, "inner"],
  ["a link into the repository", 'ln -s "$PWD/dir" ~/link', "~/link", {}, "main"],
  ["a bare repository inside", "git init -qb inner --bare bare", "bare/refs", {}, "inner"],
  ["a ceiling", "", "dir", { GIT_CEILING_DIRECTORIES: "relative:~/project" }, ""],
  ["a ceiling at the folder itself", "", ".", { GIT_CEILING_DIRECTORIES: "~/project" }, "main"],
  ["a ceiling behind a link", 'ln -s "$PWD" ~/link', "dir", { GIT_CEILING_DIRECTORIES: "~/link" }, ""],
  ["a ceiling not to be resolved", 'ln -s "$PWD" ~/link', "dir", { GIT_CEILING_DIRECTORIES: ":~/link" }, "main"],
  ["a relative GIT_DIR", INNER, ".", { GIT_DIR: "dir/.git" }, "inner"],
  ["a GIT_DIR that is none", "", ".", { GIT_DIR: "dir" }, ""],
  ["a work tree elsewhere", "", "~/bin", { GIT_DIR: "~/project/.git", GIT_WORK_TREE: "../project" }, "main"],
])("finds what git finds with %s", async (_, script, folder, env, expected) => {
  const box = repository(PLAIN_BRANCH);
  box.sh(script);
  box.cd(folder);
  for (const [name, value] of Object.entries(env)) box.env[name] = value.replace("~", box.home);
  expect(box.run(["git", "branch", "--show-current"]).stdout.trim()).toBe(expected);
  expect((await box.render("$git_branch")).trim()).toBe(expected);
});

const hasRefAddresses =
  new Sandbox().run(["sh", "-c", "git init -q; GIT_REFERENCE_BACKEND=none git status"]).code !== 0;

test.skipIf(!hasRefAddresses)("refs stored elsewhere are never stale (needs newer git)", async () => {
  const box = repository(PLAIN_BRANCH);
  box.sh(`mkdir ~/refs; cp -R .git/HEAD .git/refs ~/refs; git config core.repositoryFormatVersion 1
    git config extensions.refStorage "files://$HOME/refs"`);
  for (const branch of ["one", "two", "three"]) {
    box.sh(`git checkout -qb ${branch}`);
    expect((await residentPrompt(box, "$git_branch$git_status")).text).toBe(`${branch} `);
  }
});

test.skipIf(!hasRefAddresses)(
  "under GIT_REFERENCE_BACKEND, another branch never stands in (needs newer git)",
  async () => {
    const box = repository(`paint_budget = 0\nformat = "$git_branch"\n${PLAIN_BRANCH}`);
    box.sh("mkdir ~/refs; cp -R .git/HEAD .git/refs ~/refs");
    box.env.GIT_REFERENCE_BACKEND = `files://${box.home}/refs`;
    await using resident = new Resident(box);
    expect(await resident.settled()).toBe("main ");
    box.sh("git checkout -qb other");
    expect((await resident.prompt()).left).not.toContain("main");
    expect(await resident.settled()).toBe("other ");
  },
);

test("the directory starts at the work tree that core.worktree names", async () => {
  const box = repository('directory.format = "$path"');
  box.sh("git config core.worktree ../dir");
  expect(await box.cd("dir/deep").render("$directory")).toBe("dir/deep");
});
