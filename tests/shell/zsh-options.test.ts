// Settings that an emulation of zsh leaves as the user has them.
import { expect, test } from "bun:test";
import { getPriority } from "node:os";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

test("the resident runs at the shell's priority", async () => {
  const terminal = Terminal.zsh(withPrompt(""));
  expect(getPriority(await residentOf(terminal))).toBe(getPriority(terminal.pid));
});

test("set -x does not show the environment, or our work", async () => {
  const terminal = Terminal.shell(withPrompt(""), "zsh", { before: "export TOKEN=secret" });
  await runLine(terminal, "set -x");
  const screen = await runLine(terminal, "true");
  expect(screen).toMatch(/^\+\S+ true$/m);
  expect(screen.match(/^\+_prompt_(?!precmd|define)\w+|secret/gm)).toBeNull();
});

test("a ZERR trap hears of the user's commands only", async () => {
  const box = withPrompt("${custom.gated}", `transient_format = "t "\n${GATED}`);
  const terminal = Terminal.shell(box, "zsh", { before: "TRAPZERR() { echo ${funcstack[2]:-mine} >>~/log }" });
  box.files({ "~/gate": "ready" });
  await terminal.shows("ready >");
  terminal.type("\rfalse\r");
  await runLine(terminal, "true");
  expect(box.sh("cat ~/log")).toBe("mine\n");
});

test("variables reach the segments whatever their names", async () => {
  const names = ["name", "fields", "duration", "pipes", "sample"];
  const box = withPrompt("$env_var", names.map((name) => `env_var.${name}.format = "$env_value"`).join("\n"));
  for (const name of names) box.env[name] = "x";
  await Terminal.zsh(box).shows(/^xxxxx>$/);
});
