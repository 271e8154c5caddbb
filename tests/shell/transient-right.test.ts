import { describe, expect, test } from "bun:test";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

/** The saved first prompt lacks this, so it shows that a reply has come. */
const UP = 'env_var.up = { variable = "HOME", format = "up " }';
const CLOCK = `transient_right_format = "$time"
time = { disabled = false, format = "$time", time_format = "%s" }
${UP}`;
const seconds = () => Math.floor(Date.now() / 1000);

describe.each(["zsh", "fish"] as const)("%s", (shell) => {
  async function expectTimeOfKey(terminal: Terminal, key: string) {
    terminal.type("echo ran");
    await terminal.shows("echo ran");
    const drawn = seconds();
    await until(() => seconds() > drawn);
    terminal.press(key);
    const screen = await terminal.shows(/^> echo ran.* \d{10}\n(ran\n)?up >$/);
    expect(Number(/\d{10}/.exec(screen))).toBeGreaterThan(drawn);
  }

  test.each([true, false])("the time is that of the Enter, with resident = %p", async (resident) => {
    const terminal = Terminal.shell(withPrompt("${env_var.up}", `resident = ${resident}\n${CLOCK}`), shell);
    await terminal.shows("up >");
    await expectTimeOfKey(terminal, "Enter");
  });

  test("the time is that of the Enter after the resident has left", async () => {
    const terminal = Terminal.shell(withPrompt("${env_var.up}", CLOCK), shell);
    await terminal.shows("up >");
    process.kill(await residentOf(terminal));
    await until(() => terminal.residents.length === 0);
    await expectTimeOfKey(terminal, "Enter");
  });

  test("[[when]] chooses it, and a line that reaches it has none", async () => {
    const keys = `transient_format = "t: "\ntransient_right_format = "100%!"\n${UP}`;
    const when = '[[when]]\nenv = { OTHER = "1" }\ntransient_right_format = "other"';
    const terminal = Terminal.shell(withPrompt("${env_var.up}", `${keys}\n${when}`), shell, { columns: 40 });
    await terminal.shows("up >");
    const long = `true ${"x".repeat(30)}`;
    for (const [index, line] of [long, "export OTHER=1", "cd ."].entries()) {
      terminal.enter(line);
      await terminal.shows(new RegExp(`^(t: .*\\n){${index + 1}}up >$`));
    }
    expect(terminal.screen()).toMatch(new RegExp(`^t: ${long}\\nt: export OTHER=1 +100%!\\nt: cd . +other\\nup >$`));
  });

  if (shell === "zsh")
    test("Ctrl-C leaves its time", async () => {
      const terminal = Terminal.shell(withPrompt("${env_var.up}", CLOCK), shell);
      await terminal.shows("up >");
      await expectTimeOfKey(terminal, "C-c");
    });
});

test("print gives it with --transient --right", () => {
  const sandbox = withPrompt("", 'transient_right_format = "kept"');
  const print = (...flags: string[]) => sandbox.prompt(["print", "--shell", "plain", "--transient", ...flags]).stdout;
  expect([print(), print("--right")]).toEqual(["> ", "kept"]);
});
