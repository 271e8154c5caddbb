import { expect, test } from "bun:test";
import { plain } from "../support/resident.ts";
import { atRest, endHelpersAfterEach, openShell } from "../vcs/git/shells.ts";
import { repository, traceGit } from "../vcs/git/support.ts";

endHelpersAfterEach();

test("with the default settings and core.ignoreCase, no change means no process and one reply", async () => {
  const box = repository('format = "$git_branch$git_status"\nadd_newline = false\ngit_branch.format = "$branch "');
  box.sh("git config core.ignoreCase true; git config core.precomposeUnicode true");
  const commands = traceGit(box);
  const shell = openShell(box);
  for (const [script, expected] of [
    [":", "main "],
    ["echo C >dir/c", "main [!] "],
    ["git commit -qam same-size; git mv a A", "main [»] "],
    ["git commit -qm capital; mkdir -p new/deep; : >new/deep/file", "main [?] "],
  ]) {
    box.sh(script);
    expect(await shell.settled()).toBe(expected);
    await atRest(shell);
    commands();
    const reply = await shell.prompt();
    expect([plain(reply.left), reply.more, commands()]).toEqual([expected, "", []]);
  }
});
