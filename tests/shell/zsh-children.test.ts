import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { gatedAfter, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

// A child that ends as zsh writes the prompt interrupts the write, and the prompt is lost.
test.each([true, false])("zsh has no living child by the time that a reply comes (resident = %p)", async (resident) => {
  const options = `resident = ${resident}\nlatency_budget = 60000\n${gatedAfter("touch ~/asked")}`;
  const box = withPrompt("${custom.gated}", options);
  const terminal = Terminal.zsh(box);
  await until(() => existsSync(box.path("~/asked")));
  await until(() => !new RegExp(`^ *${terminal.pid} +[^Z ]`, "m").test(box.sh("ps -A -o ppid= -o stat=")));
  box.files({ "~/gate": "open" });
  expect(await terminal.shows("open")).toBe("open >");
});
