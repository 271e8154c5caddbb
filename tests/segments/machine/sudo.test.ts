// sudo logs each refusal, so it is asked only when its answer can have changed.
import { describe, expect, test } from "bun:test";
import { runLine, SHELLS, withPrompt } from "../../shell/fixtures.ts";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";

closeTerminalsAfterEach();

const SUDO = `case $1 in
  -v) : >~/granted ;;
  *) [ -e ~/granted ] || { echo >>~/refusals; exit 1; } ;;
esac`;

async function start(shell: (typeof SHELLS)[number], resident: boolean) {
  const config = `resident = ${resident}\nlatency_budget = 10000\nsudo = { disabled = false, format = "sudo" }`;
  const box = withPrompt("$sudo", config).tool("sudo", SUDO).tool("installer", "sudo -v");
  const terminal = Terminal.shell(box, shell, { rows: 60 });
  await terminal.shows(/^>$/);
  return { box, terminal, refusals: () => box.sh("cat ~/refusals").length };
}

describe.each(SHELLS)("%s", (shell) => {
  test.each([true, false])("an empty line does not ask again (resident = %p)", async (resident) => {
    const { box, terminal, refusals } = await start(shell, resident);
    terminal.press("Enter");
    await terminal.shows(/^>\n>$/);
    const before = refusals();
    terminal.press("Enter", "Enter", "Enter");
    await terminal.shows(/^(>\n){4}>$/);
    expect(refusals()).toBe(before);
    terminal.enter("installer");
    await terminal.shows(/\nsudo>$/);
    // The password lapses.
    box.sh("rm ~/granted");
    terminal.press("Enter");
    await terminal.shows(/\nsudo>\n>$/);
  });

  test.skipIf(process.platform !== "linux")("nor does a command that ran no sudo (Linux only)", async () => {
    const { terminal, refusals } = await start(shell, true);
    await runLine(terminal, "true");
    const before = refusals();
    for (const line of ["ls", "cd ..", "false"]) await runLine(terminal, line);
    expect(refusals()).toBe(before);
  });
});
