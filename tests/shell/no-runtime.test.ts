// Bun aborts before any code of ours runs if it has no /proc, or too little address space. A script that was saved
// beforehand must still give a prompt, and keep the crash report off the screen.
import { describe, expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const canMount = Bun.which("unshare") !== null && new Sandbox().run(["unshare", "-m", "true"]).code === 0;

describe.each(["zsh", "bash"] as const)("a saved script for %s gives a plain prompt", (shell) => {
  async function expectPlainPrompt(limit: string, through: string[] = []) {
    const box = withPrompt("full");
    box.files({ [`~/.${shell}rc`]: `ulimit -c 0; ${limit}\n${box.prompt(["init", shell]).stdout}` });
    const terminal = new Terminal(box, [...through, shell, ...(shell === "zsh" ? ["-d"] : []), "-i"], { columns: 200 });
    // zsh first draws the placeholder that was saved with its script.
    await terminal.shows(/[$>]$/);
    terminal.enter("echo still''-here");
    expect(await terminal.shows(/^still-here\n(.*project \$|full>)$/m)).not.toMatch(/Bun|crash|abort|_prompt/i);
  }

  test.skipIf(process.platform !== "linux")("under ulimit -v (Linux only)", () =>
    expectPlainPrompt("ulimit -v 300000"),
  );
  if (shell === "bash")
    test.skipIf(!canMount)("with no /proc (needs unshare)", () =>
      expectPlainPrompt("mount -t tmpfs none /proc", ["unshare", "-m"]),
    );
});
