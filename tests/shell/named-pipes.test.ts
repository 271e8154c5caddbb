import { describe, expect, test } from "bun:test";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

function withOwnTmp() {
  const box = withPrompt("");
  box.env.TMPDIR = box.files({ "~/tmp/": "" }).path("~/tmp");
  return box;
}

describe.each(["bash", "fish"] as const)("%s", (shell) => {
  test("a stopped resident cannot block a message larger than any pipe", async () => {
    const lines = Array.from({ length: 11 }, (_, n) => `export BIG${n}=${"x".repeat(100_000)}\n`);
    const terminal = Terminal.shell(withPrompt("").files({ "~/big": lines.join("") }), shell);
    await runLine(terminal, "true");
    const pid = await residentOf(terminal);
    process.kill(pid, "SIGSTOP");
    terminal.enter("source ~/big");
    await terminal.shows(/\/project [$>]$/);
    await until(() => !isAlive(pid));
  });

  test.each(["prompt-*", "prompt-*/pid"])("one resident is left after a cleaner removes %s", async (removed) => {
    const terminal = Terminal.shell(withOwnTmp(), shell);
    await runLine(terminal, "true");
    const first = await residentOf(terminal);
    await runLine(terminal, `rm -r ~/tmp/${removed}`);
    expect(await residentOf(terminal, first)).not.toBe(first);
  });

  test("pipes whose resident was killed are swept away, and nothing else is", async () => {
    const box = withOwnTmp();
    box.sh(`cd ~/tmp; mkdir prompt-stale prompt-live prompt-notes; mkfifo prompt-stale/in prompt-stale/out prompt-live/in prompt-live/out
      sh -c 'echo $$' | tee prompt-stale/pid >prompt-notes/pid; echo ${process.pid} >prompt-live/pid`);
    Terminal.shell(box, shell);
    await until(() => !box.sh("ls ~/tmp").includes("stale"));
    expect(box.sh("cd ~/tmp; ls -d prompt-live/* prompt-notes/*").trim().split("\n")).toHaveLength(4);
  });
});

test("bash: a resident that is never asked leaves, as when the rc file ends in exec", async () => {
  const terminal = Terminal.shell(withPrompt(""), "bash", { after: "exec cat" });
  const pid = await residentOf(terminal);
  await until(() => !isAlive(pid));
  expect(isAlive(terminal.pid)).toBe(true);
});
