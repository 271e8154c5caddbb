// Named pipes hold 8 KiB on macOS, and never report their end.
import { describe, test } from "bun:test";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

describe.each(["bash", "fish"] as const)("%s", (shell) => {
  test("a request and a reply of 30 KiB get through", async () => {
    // The title is what makes the reply long, and the variables are sent in the order of their names.
    const title = `shell_integration = { title = true, title_format = "${"x".repeat(15_000)}" }\nlatency_budget = 20000`;
    const box = withPrompt("${env_var.LAST}", `${title}\nenv_var.LAST.format = "$env_value"`);
    box.env.BIG = "x".repeat(10_000);
    const terminal = Terminal.shell(box, shell, { before: "export BIG=$BIG$BIG$BIG LAST=one" });
    await terminal.shows(/^one>$/);
    terminal.enter("export LAST=two");
    await terminal.shows(/\ntwo>$/);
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
