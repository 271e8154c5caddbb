// bash and fish beside the real direnv, mise, zoxide, fzf and kitty, in either order.
import { describe, expect, test } from "bun:test";
import { fzfKeys, kittyIntegration, withPrograms } from "../../support/neighbours.ts";
import { until } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";
import { runLine, VI_KEYS, withPrompt } from "../fixtures.ts";

closeTerminalsAfterEach();

const SHOWN = `env_var.PLACE.format = "$env_value "
directory.read_only = ""
status = { disabled = false, pipestatus = true, pipestatus_format = "<$pipestatus>", format = "$status" }`;

describe.each([
  ["bash", "before"],
  ["bash", "after"],
  ["fish", "before"],
  ["fish", "after"],
] as const)("%s, loaded %s init", (shell, order) => {
  const load = (command: string) => (shell === "fish" ? `${command} fish | source` : `eval "$(${command} bash)"`);
  const start = (box, line: string) => Terminal.shell(box, shell, { [order]: line, columns: 120 });
  const sandbox = () => withPrompt("$directory${env_var.PLACE}$status", SHOWN);

  test.each([
    ["direnv", "direnv hook", { "in/.envrc": "export PLACE=inside" }, "direnv allow in"],
    ["mise", "mise activate", { "in/mise.toml": 'env.PLACE = "inside"' }, "mise trust in"],
  ] as const)("what %s sets shows at the same prompt, with the status", async (name, command, files, allow) => {
    const box = withPrograms(sandbox(), name).files(files);
    box.sh(allow);
    const terminal = start(box, load(command));
    await terminal.shows(/project >$/);
    terminal.enter("cd in; true | false");
    await terminal.shows(/\n~\/project\/in inside <0\|1>!>$/);
    terminal.enter("cd ..");
    await terminal.shows(/\n~\/project >$/);
  });

  test("zoxide learns folders and jumps to them", async () => {
    const box = withPrograms(sandbox(), "zoxide").files({ "faraway/": "" });
    const terminal = start(box, load("zoxide init"));
    await runLine(terminal, "cd faraway");
    await runLine(terminal, "cd /");
    terminal.enter("z fara; true | false");
    expect(await terminal.shows(/faraway <0\|1>!>$/)).not.toContain("zoxide:");
  });

  test("fzf's key for folders brings the prompt along, in vi mode", async () => {
    const box = withPrograms(sandbox(), "fzf").files({ "only/": "" });
    const terminal = start(box, `${VI_KEYS[shell]}; ${fzfKeys(shell)}`);
    await terminal.shows(/project >$/);
    terminal.press("M-c");
    await terminal.shows("1/1");
    terminal.press("Enter");
    expect(await terminal.shows(/project\/only >$/)).not.toMatch(/^@/m);
  });

  test("kitty marks each prompt and command once", async () => {
    const box = withPrompt("top\n", "shell_integration.osc133 = true");
    const terminal = start(box, kittyIntegration(shell));
    await runLine(terminal, "true");
    const raw = terminal.record();
    terminal.enter("false");
    await terminal.shows(/!>$/);
    terminal.type("@");
    await until(() => raw().includes("@"));
    const [, afterCommand, ...more] = raw().split("\x1b]133;C");
    // fish 4 marks commands too, and an older kitty does not know it.
    expect(more.length).toBeLessThan(shell === "fish" ? 2 : 1);
    expect([afterCommand, ...more].join()).toMatch(/\x1b\]133;A.*top.*!>/s);
  });
});
