import { expect, test } from "bun:test";
import { truncateSync } from "node:fs";
import type { Sandbox } from "../../support/sandbox.ts";
import { CONFIG, FORMAT, promptByGit } from "./oracle.ts";
import { clone, repository } from "./support.ts";

function withoutGit(box: Sandbox, format = FORMAT) {
  return box.prompt(["print", "--wait", "--shell", "plain", "--format", format], { env: { PATH: box.bin } }).stdout;
}

test.each([
  "git gc -q; touch a",
  `echo x >a; git stash -q; git commit -q --allow-empty -m ahead; echo z >a; rm b; git mv dir moved; mkdir -p new/deep out
    touch new/1 new/deep/2 out/1 x.log y.tmp added; git add added; echo out/ >.gitignore; echo '*.log' >.git/info/exclude
    mkdir -p ~/.config/git; echo '*.tmp' >~/.config/git/ignore`,
  "chmod +x a; rm b; ln -s a b; git rm -q --cached dir/c; git init -q nested",
  "git checkout -qb side; echo 1 >a; git commit -qam 1; git checkout -q main; echo 2 >a; git commit -qam 2; git merge side || true",
  "git checkout -q --orphan new",
])("with no git installed, says what git would after %j", (script) => {
  const box = clone(CONFIG);
  box.sh(script);
  const index = box.sh("cksum .git/index");
  expect(withoutGit(box)).toBe(promptByGit(box));
  expect(box.sh("cksum .git/index")).toBe(index);
});

test("with no git installed, a linked work tree works", () => {
  const box = repository(CONFIG);
  box.sh("git worktree add -qb side ~/linked; cd ~/linked; echo 1 >a; git add a; touch new");
  expect(withoutGit(box.cd("~/linked"))).toBe("side untracked=1 index_modified=1 ");
});

test.each([
  "git update-index --index-version 4",
  "rm -rf .git; git init -qb main --object-format=sha256",
  "git clone -q . inner; git add inner 2>&1; git commit -qm inner",
])("with no git installed, the status is unknown after %j", (script) => {
  const box = repository();
  box.sh(script);
  expect(withoutGit(box, "$git_branch$git_status")).toBe("on \ue0a0 main [⌀] ");
});

test.each(["a", ".git/index"])("with no git installed, %s past the limit is refused by name", (name) => {
  const box = repository();
  truncateSync(box.path(name), 600 * 2 ** 20);
  expect(withoutGit(box, "$git_status")).toBe("[⌀] ");
  const { stdout } = box.prompt(["explain", "--wait", "--json", "--format", "$git_status"], { env: { PATH: box.bin } });
  expect(stdout).toContain(`${name} is over the limit of 512 MiB`);
});
