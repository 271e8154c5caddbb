// Named pipes hold 8 KiB on macOS, and never report their end.
import { describe, test } from "bun:test";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

describe.each(["bash", "fish"] as const)("%s", (shell) => {
  test("a request and a reply of 30 KiB get through", async () => {
    const box = withPrompt("whole", 'shell_variables = ["env_var.BIG"]\nenv_var.BIG.format = "$env_value"');
    box.env.BIG = "x".repeat(10_000);
    const terminal = Terminal.shell(box, shell, { before: "export BIG=$BIG$BIG$BIG" });
    await terminal.shows(/^whole>$/);
    terminal.enter('printf %s "$PROMPT_SEGMENT_ENV_VAR_BIG" | wc -c');
    await terminal.shows(/\b30000\nwhole>$/);
  });

  test("the prompt after an idle exit is whole", async () => {
    const terminal = Terminal.shell(withPrompt("whole", "resident_idle_timeout = 1"), shell);
    await runLine(terminal, "true");
    const pid = await residentOf(terminal);
    await until(() => !isAlive(pid));
    terminal.enter("clear; false");
    await terminal.shows(/^whole!>$/);
  });
});
