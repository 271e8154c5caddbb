import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const NOTIFY = "cmd_duration = { show_notifications = true, min_time = 500, min_time_to_notify = 500 }";
/** Both notifiers take the title and the body last. */
const RECORD = 'shift $(($# - 2)); printf "%s|%s\\n" "$1" "$2" >>~/sent';

function withNotifier(box: Sandbox, then = "") {
  for (const name of ["notify-send", "osascript"]) box.tool(name, `${RECORD}\n${then}`);
  return () =>
    existsSync(box.path("~/sent")) ? readFileSync(box.path("~/sent"), "utf8").split("\n").slice(0, -1) : [];
}

test.each(SHELLS.flatMap((shell) => [true, false].map((resident) => [shell, resident] as const)))(
  "%s, resident %p: a command has one notification, however often its prompt is drawn",
  async (shell, resident) => {
    const box = withPrompt("$cmd_duration", `resident = ${resident}\n${NOTIFY}`);
    const sent = withNotifier(box);
    const terminal = Terminal.shell(box, shell);
    await terminal.shows(/^>$/);
    terminal.enter("sleep 0.6");
    await terminal.shows(/\ntook \S+ >$/);
    terminal.press("C-l");
    await terminal.shows(/^took \S+ >$/);
    terminal.resize(60);
    terminal.enter("sh -c 'sleep 0.6; exit 3'");
    await until(() => sent().some((line) => line.includes("failed")));
    expect(sent().map((line) => line.replace(/\d+s/, "Ns"))).toEqual([
      "Command finished: sleep 0.6|It took Ns",
      "Command failed: sh -c 'sleep 0.6; exit 3'|It took Ns, and ended with status 3",
    ]);
  },
);

test("print does not wait for a slow notifier, and only one of a command's prompts runs it", async () => {
  const formats = ["format", "right_format", "transient_format"].map((key) => `${key} = "$cmd_duration"\n`).join("");
  const box = new Sandbox(`${formats}add_newline = false\n${NOTIFY}`);
  const sent = withNotifier(box, "while [ -e ~/hold ]; do sleep 0.02; done; echo over >>~/sent");
  box.files({ "~/hold": "" });
  const run = (...words: string[]) => box.prompt([...words, "-d", "50000", "--command", "make"]).stdout;
  for (const words of [["explain"], ["print", "--right"], ["print", "--transient"], ["print"]]) {
    expect(run(...words)).toContain("50s");
  }
  await until(() => sent().length > 0);
  box.sh("rm ~/hold");
  await until(() => sent().includes("over"));
  expect(sent()).toEqual(["Command finished: make|It took 50s", "over"]);
});

test("the command stays text, on one short line", () => {
  const box = new Sandbox(`command_timeout = 20000\n${NOTIFY}`);
  const sent = withNotifier(box);
  const line = `echo "<b>" \x1b[1m\n  $(id) ${"x".repeat(100)}`;
  box.prompt(["module", "cmd_duration", "--wait", "-d", "50000", "--command", line]);
  expect(sent()).toEqual([`Command finished: echo "<b>" ^[[1m $(id) ${"x".repeat(37)}…|It took 50s`]);
});
