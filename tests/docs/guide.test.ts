// The commands of docs/guide.md do what it says.
import { expect, test } from "bun:test";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { EXECUTABLE } from "../../scripts/build.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { blocksOf, PAGES } from "./pages.ts";

closeTerminalsAfterEach();

const blocks = blocksOf(PAGES.get("docs/guide.md"));
const steps = blocks.filter(({ language }) => language === "sh").map(({ text }) => text.trim().split("\n"));

/** The end of the screen after each block of commands. */
const SCREENS = [
  /\n\n~\/code\/app\/src\/lib( .*)?\n❯$/,
  /\n\n~\/code\/app\/src\/lib .* \d\d:\d\d:\d\d\n❯$/,
  /\n\n~\/code\/app\/src\/lib .*\n>$/,
  /\n\n…\/src\/lib .*\n>$/,
  /add_newline = false .*\n…\/src\/lib .*\n>$/,
  /No problems in \S+\n…\/src\/lib .*\n>$/,
];

test("from an empty home, the five changes write the file that the guide shows", () => {
  const box = new Sandbox();
  symlinkSync(EXECUTABLE, join(box.bin, "prompt"));
  box.sh(steps.slice(0, -1).flat().join("\n"));
  expect(readFileSync(box.configFile, "utf8")).toBe(blocks.find(({ language }) => language === "toml").text);
});

test.each(["zsh", "bash", "fish"])("each change shows at the next prompt in %s", async (shell) => {
  // The budget keeps a busy machine from getting the fallback prompt.
  const box = new Sandbox('extends = "default"\nlatency_budget = 20000').files({ "~/code/app/src/lib/": "" });
  const terminal = Terminal.shell(box, shell, { columns: 250, rows: 60, after: "cd ~/code/app/src/lib" });
  await terminal.shows("❯");
  expect(steps).toHaveLength(SCREENS.length);

  for (const [step, commands] of steps.entries()) {
    terminal.enter(`${commands.join(" && ")} && touch ~/done-${step}`);
    await until(
      () => existsSync(box.path(`~/done-${step}`)),
      () => terminal.screen(),
    );
    await terminal.shows(SCREENS[step]);
    if (step === 2) await terminal.shows(/\[33m\d\d:\d\d:\d\d.*\n.*\[32m.*>/, { colors: true });
  }
  if (shell !== "bash") await terminal.shows(/add_newline = false .*\n> prompt config unset/);
});
