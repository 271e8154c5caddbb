// When the executable, or any process, cannot start, the shell must stay usable and stop trying.
import { describe, expect, test } from "bun:test";
import { copyFileSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, runLine, SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const isRoot = process.getuid?.() === 0;

describe.each(SHELLS)("%s", (shell) => {
  test.each([true, false])(
    "an executable that crashes is not started at each prompt (resident = %p)",
    async (resident) => {
      const box = withPrompt("$directory", `resident = ${resident}`);
      copyFileSync(EXECUTABLE, box.path("~/bin/prompt"));
      const terminal = Terminal.shell(box, shell, { rows: 60, columns: 200 });
      await runLine(terminal, "true");
      box.sh("mv ~/bin/prompt ~/kept");
      box.tool("prompt", "ulimit -c 0; echo >>~/starts; echo crashed >&2; kill -ILL $$");
      for (const pid of terminal.residents) process.kill(pid, "SIGKILL");
      terminal.type("\r".repeat(12));
      terminal.enter("echo still''-here");
      expect(await terminal.shows(/^still-here\n.*project [$>]$/m)).not.toMatch(/crashed|illegal|_prompt|SIGILL/i);
      expect(box.sh("cat ~/starts").length).toBeWithin(1, 8);
      box.sh("mv ~/kept ~/bin/prompt");
      terminal.enter("cd; false");
      await terminal.shows(/~ !>$/);
    },
  );

  // The limit does not bind root.
  test.skipIf(isRoot && !Bun.which("setpriv"))("at the process limit, a prompt comes and builtins run", async () => {
    const box = withPrompt("$directory").files({
      "~/.config/fish/": "",
      "~/.local/share/fish/": "",
      "~/.cache/fish/": "",
    });
    box.env.TMPDIR = box.home;
    copyFileSync(EXECUTABLE, box.path("~/bin/prompt"));
    if (isRoot) box.sh("chown -R 54321 ~");
    const through = isRoot ? ["setpriv", "--reuid=54321", "--regid=54321", "--clear-groups"] : [];
    // fish itself dies when it cannot start a thread, and a suggestion would at times want a second one.
    const before = shell === "fish" ? "set -g fish_autosuggestion_enabled 0" : "";
    const terminal = Terminal.shell(box, shell, { before, through, columns: 200 });
    await runLine(terminal, "true");
    const pid = await residentOf(terminal);
    process.kill(pid, "SIGTERM");
    await until(() => !isAlive(pid));
    terminal.type("ulimit -Su 1\r\r\r\r");
    terminal.enter("echo still''-here");
    // bash itself retries a fork for 15 s.
    await terminal.shows(/^still-here\n.*project [$>]$/m, { patience: 45_000 });
    expect(terminal.screen()).not.toContain("_prompt");
  });
});
