// What goes wrong only with the named pipe that zsh uses on macOS. The right result is the same everywhere.
import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const LOG_SIGNALS = 'kill() { echo "$@" >>~/signals }';
const MARK = 'env_var.MARK.format = "$env_value "';

test("after the resident leaves idle, no signal is sent and the next prompt is whole", async () => {
  const box = withPrompt("$env_var", `resident_idle_timeout = 1\n${MARK}`);
  const terminal = Terminal.shell(box, "zsh", { before: `export MARK=whole; ${LOG_SIGNALS}` });
  await terminal.shows("whole >");
  await until(() => terminal.residents.length === 0);
  terminal.enter("");
  expect(await terminal.shows(/>\n.*>$/)).toBe("whole >\nwhole >");
  expect(existsSync(box.path("~/signals"))).toBe(false);
});

test("after the resident ends during a command, no signal is sent and the next prompt is whole", async () => {
  const box = withPrompt("$env_var", `latency_budget = 5000\n${MARK}`);
  const terminal = Terminal.shell(box, "zsh", { before: `export MARK=whole; ${LOG_SIGNALS}` });
  await terminal.shows("whole >");
  const pid = await residentOf(terminal);
  terminal.enter("echo waiting; read");
  await terminal.shows(/^waiting/m);
  process.kill(pid, "SIGKILL");
  await until(() => !isAlive(pid));
  terminal.enter("");
  expect(await terminal.shows(/waiting\n\n.*>$/)).toMatch(/\nwhole >$/);
  expect(existsSync(box.path("~/signals"))).toBe(false);
});

test("a request and a reply of many kilobytes go through, and the resident stays", async () => {
  const box = withPrompt("$env_var", `continuation_prompt = "${"x".repeat(70_000)}"\n${MARK}`);
  const terminal = Terminal.zsh(box);
  const pid = await residentOf(terminal);
  expect(await runLine(terminal, "export LARGE=${(l:100000::x:)} MARK=whole")).toMatch(/\nwhole >$/);
  expect(await residentOf(terminal)).toBe(pid);
});
