// A large tree is scanned by two processes at once: one for the tracked files, and one for the untracked.
import { expect, test } from "bun:test";
import { CONFIG, FORMAT, promptByGit } from "./oracle.ts";
import { repository, traceGit } from "./support.ts";

const LARGE = `git.keeper_files = 0\n${CONFIG}`;
const MESS = `echo edit >>a; rm b; mkdir b; mkdir -p empty new/deep hidden; echo '*.o' >.gitignore
  touch b/in new/x new/deep/y hidden/z.o dir/d; git init -q nested; ln -s dir link`;
const hasCores = navigator.hardwareConcurrency > 1;

test.each([
  ["by default", "", true],
  ["with every untracked file listed", "git config status.showUntrackedFiles all", true],
  ["with none listed", "git config status.showUntrackedFiles no", false],
  ["with git's cache of untracked files", "git config core.untrackedCache true", false],
  ["with a submodule", "git clone -q . inner; git add inner 2>&1; git commit -qm inner; touch inner/new", false],
])("says what git status says %s", async (_, setUp, isHalved) => {
  const box = repository(LARGE);
  box.sh(`${setUp}\n${MESS}`);
  const expected = promptByGit(box);
  const commands = traceGit(box);
  expect(await box.render(FORMAT)).toBe(expected);
  expect(commands().some((command) => command.startsWith("ls-files --others"))).toBe(isHalved && hasCores);
});

test("a file that is added between the two halves is still counted", async () => {
  const box = repository(LARGE).files({ new: "" });
  const git = box.sh("command -v git").trim();
  // The tracked half has finished before the file is added, and the untracked half starts after that.
  box.tool(
    "git",
    `case $* in
      *--untracked-files=no*) ${git} "$@"; : >~/scanned; exit;;
      *--others*) until [ -e ~/scanned ]; do sleep 0.01; done; ${git} add new;;
    esac; exec ${git} "$@"`,
  );
  expect(await box.render(FORMAT)).toBe(hasCores ? "main index_added=1 " : "main untracked=1 ");
});
