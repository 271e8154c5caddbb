// When the executable, or any process, cannot start, the shell must stay usable and stop trying.
import { describe, expect, test } from "bun:test";
import { copyFileSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { asOrdinaryUser } from "../support/ordinary-user.ts";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, runLine, SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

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
});

describe.each(["zsh", "bash"] as const)("%s", (shell) => {
  test("at the process limit, a prompt comes and builtins run", async () => {
    const box = withPrompt("$directory", "latency_budget = 5000");
    box.env.TMPDIR = box.home;
    // A user of its own, since the limit counts all of a user's processes.
    const through = asOrdinaryUser(box, 54321);
    const terminal = Terminal.shell(box, shell, { through, columns: 200 });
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

// fish itself dies at the process limit, which also stops its threads. An environment too large for exec stops
// every program, and no thread.
test("when fish can start no program, a prompt comes, builtins run, and the full prompt returns after", async () => {
  const terminal = Terminal.shell(withPrompt("full $directory"), "fish", { rows: 60, columns: 200 });
  await runLine(terminal, "true");
  const pid = await residentOf(terminal);
  process.kill(pid, "SIGTERM");
  await until(() => !isAlive(pid));
  terminal.type("set -gx BULK (string repeat -n 2000000 x)\r\r\r\r");
  terminal.enter("echo still''-here");
  expect(await terminal.shows(/^still-here\n\/.*project >$/m)).not.toContain("_prompt");
  expect(terminal.residents).toEqual([]);
  terminal.enter("set -e BULK; cd; false");
  await terminal.shows(/full ~ !>$/);
});
