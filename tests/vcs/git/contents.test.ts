// Files that keep their size are hashed in our own process, unless git would convert them first.
import { describe, expect, test } from "bun:test";
import { CONFIG, FORMAT, promptByGit } from "./oracle.ts";
import { atRest, endHelpersAfterEach, METHODS, openShell } from "./shells.ts";
import { repository, traceGit } from "./support.ts";

endHelpersAfterEach();

const UPPER = "git config --global filter.upper.clean 'tr a-z A-Z'";
const LATER = "touch -t 203001010000 a";

/** Runs `change` under a shell that is at rest. Says whether `a` is then modified, and whether git had to compare it. */
async function judge(setUp: string, change: string) {
  const box = repository(`format = "${FORMAT}"\nadd_newline = false\n${METHODS.stamps}\n${CONFIG}`);
  box.sh(`${setUp}\ntouch -t 202001010000 a; git add -A; git commit -qm two --allow-empty`);
  const commands = traceGit(box);
  const shell = openShell(box);
  await atRest(shell);
  box.sh(change);
  commands();
  const shown = await shell.settled();
  const isByGit = commands().some((command) => command.startsWith("ls-files --modified"));
  expect(shown).toBe(promptByGit(box));
  return { isModified: shown.includes("worktree_modified"), isByGit };
}

describe("is settled without git reading it", () => {
  test.each([
    ["a file that was touched", "", LATER, false],
    ["a file saved at the same size", "", "echo z >a", true],
    ["a touched file under text=auto", "echo '* text=auto eol=crlf diff=cpp' >.gitattributes", LATER, false],
    ["a long file that was touched", "seq 200000 >a", LATER, false],
    ["a long file that was edited at its end", "(seq 200000; echo a) >a", "(seq 200000; echo b) >a", true],
    ["an empty file that was touched", ": >a", LATER, false],
    ["an empty file that was filled", ": >a", "echo z >a", true],
  ])("%s", async (_, setUp, change, isModified) => {
    expect(await judge(setUp, change)).toEqual({ isModified, isByGit: false });
  });
});

describe("is left to git", () => {
  test.each([
    ["a file with a filter", `${UPPER}; echo 'a filter=upper' >.gitattributes`, LATER, false],
    [
      "a file whose filter is named unspecified",
      `${UPPER.replace("upper", "unspecified")}; echo 'a filter=unspecified' >.gitattributes`,
      LATER,
      false,
    ],
    [
      "a filter that a macro sets",
      `${UPPER}; printf '[attr]loud filter=upper\\na loud\\n' >.git/info/attributes`,
      LATER,
      false,
    ],
    ["a file with an expanded $Id$", "echo 'a ident' >.gitattributes; echo '$Id: 1 $' >a", "echo '$Id: 2 $' >a", false],
    [
      "a file in another encoding",
      "echo 'a working-tree-encoding=UTF-16LE' >.gitattributes; printf 'a\\0' >a",
      LATER,
      false,
    ],
    ["a file with converted line endings", "git config core.autocrlf input; printf 'a\\r\\n' >a", LATER, false],
    ["a file of over 8 MiB", "seq 1300000 >a", LATER, false],
    ["a long file with one carriage return, at its end", "(seq 200000; printf '\\r') >a", LATER, false],
    ["a file that may now be run", "", "chmod +x a", true],
    [
      "an edit with its time set back, which git is told not to notice",
      "git config core.checkStat minimal; git config core.trustCtime false",
      "echo z >a; touch -t 202001010000 a",
      false,
    ],
  ])("%s", async (_, setUp, change, isModified) => {
    expect(await judge(setUp, change)).toEqual({ isModified, isByGit: true });
  });
});

test("a staged rename is paired again when git comes to read its file from the work tree", async () => {
  const box = repository(`format = "${FORMAT}"\nadd_newline = false\n${METHODS.stamps}\n${CONFIG}`);
  // With its carriage returns, the file in the work tree is too large to be taken for the old one.
  box.sh(`echo '* text' >dir/.gitattributes; yes 1 | head -n 60 >dir/old; git add -A; git commit -qm two; rm dir/old
    yes 1 | head -n 100 | awk '{ printf "%s\\r\\n", $0 }' >dir/new; touch -t 202001010000 dir/new; git add -A 2>&1`);
  const shell = openShell(box);
  expect(await atRest(shell)).toBe("main renamed=1 ");
  box.sh(": >dir/.gitattributes");
  expect([await shell.settled(), promptByGit(box)]).toEqual(
    Array(2).fill("main index_added=1 index_deleted=1 worktree_modified=1 "),
  );
});
