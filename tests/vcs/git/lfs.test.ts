import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { withPrograms } from "../../support/neighbours.ts";
import { repository, residentPrompt } from "./support.ts";

function withLargeFile(flags = "") {
  const box = withPrograms(repository(), "git-lfs").tool("mark", "touch ~/ran; cat");
  box.sh(`git lfs install --local ${flags}; git lfs track big; seq 999 >big; git add .; git commit -qm big
    touch -t 200101010000 big`);
  return box;
}

test.each(["", "--skip-smudge"])("after git lfs install --local %s, only an edit shows", async (flags) => {
  const box = withLargeFile(flags);
  expect(await box.render("$git_status")).toBe("");
  box.sh("seq 999 | sort -r >big");
  expect(await box.render("$git_status")).toBe("[!] ");
});

test.each([
  "git config filter.lfs.process 'git-lfs filter-process; mark'",
  "git config filter.lfs.process ./git-lfs; cp ~/bin/mark git-lfs; echo git-lfs >.git/info/exclude",
  "git config lfs.extension.x.clean mark; git config lfs.extension.x.priority 0",
])("any other command is withheld, after %j", async (script) => {
  const box = withLargeFile();
  box.sh(script);
  expect((await residentPrompt(box, "$git_status")).text).toBe("[⌀] ");
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test("a repository does not choose where git-lfs writes", async () => {
  const box = withLargeFile();
  box.sh("git config lfs.storage ~/elsewhere");
  expect(await box.render("$git_status")).toBe("");
  expect(existsSync(box.path("~/elsewhere"))).toBe(false);
});
