import { expect, test } from "bun:test";
import { plain } from "../../support/resident.ts";
import { endHelpersAfterEach, openShell } from "./shells.ts";
import { clone, traceGit } from "./support.ts";

endHelpersAfterEach();

function withHeldCounts(config = "") {
  const box = clone(`format = "$git_status"\nadd_newline = false\n${config}`);
  box.sh("git commit -q --allow-empty -m ahead; : >new; : >~/hold");
  const git = box.sh("command -v git").trim();
  return box.tool(
    "git",
    `case $* in *for-each-ref*) while [ -e ~/hold ]; do sleep 0.02; done;; esac; exec ${git} "$@"`,
  );
}

test("the changed files are drawn while ahead and behind are still being counted", async () => {
  const box = withHeldCounts();
  const shell = openShell(box);
  let reply = await shell.prompt();
  while (plain(reply.left) !== "[?…] ") reply = await shell.next();
  box.sh("rm ~/hold");
  while (reply.more) reply = await shell.next();
  expect(plain(reply.left)).toBe("[?⇡] ");
});

test("they stay when the counting times out", async () => {
  expect(await withHeldCounts("git_status.timeout = 4000").render("$git_status")).toBe("[?⌀] ");
});

test("nothing is counted for a format that shows no count", async () => {
  const box = withHeldCounts('git_status.format = "$all_status"');
  const commands = traceGit(box);
  expect(await box.render("$git_status")).toBe("?");
  expect(commands().join()).not.toContain("for-each-ref");
});
