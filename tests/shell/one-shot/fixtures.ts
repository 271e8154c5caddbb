import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { Terminal } from "../../support/terminal.ts";
import { withPrompt } from "../fixtures.ts";

/** The shells that run `prompt print` for each prompt. */
export const ONE_SHOT_SHELLS = ["elvish", "xonsh", "tcsh"] as const;
export type OneShotShell = (typeof ONE_SHOT_SHELLS)[number];

/** Each shell's line that exports a variable. */
export const EXPORTS = {
  elvish: (name: string, value: string) => `set E:${name} = '${value}'`,
  xonsh: (name: string, value: string) => `$${name} = '${value}'`,
  tcsh: (name: string, value: string) => `setenv ${name} '${value}'`,
};

/** As `withPrompt`, with a budget that a busy machine keeps. */
export function withPatientPrompt(format: string, rest = "") {
  return withPrompt(format, `latency_budget = 20000\n${rest}`);
}

/** Starts a shell, and gives it once its first prompt is up. */
export async function started(box: Sandbox, shell: OneShotShell, first: RegExp, options = {}) {
  const terminal = Terminal.shell(box, shell, options);
  await terminal.shows(first);
  return terminal;
}

export async function run(terminal: Terminal, line: string, after: RegExp) {
  terminal.enter(line);
  return terminal.shows(after);
}

/** Asks for new prompts until one matches. */
export async function enterUntil(terminal: Terminal, wanted: RegExp) {
  await until(
    async () => {
      const mark = `mark-${Math.random().toString(36).slice(2, 8)}`;
      return wanted.test(
        await run(terminal, `echo ${mark}`, new RegExp(`^${mark}\\n[\\s\\S]*>[^\\n]*$(?![\\s\\S])`, "m")),
      );
    },
    () => terminal.screen(),
  );
}

/** Checks the shell's own count of the prompt's width, by having it go back to the start of what is typed. */
export async function cursorAfterTyping(terminal: Terminal) {
  const before = terminal.screen();
  terminal.type("zq".repeat(8));
  await terminal.shows(/zqzq/);
  terminal.press("C-u");
  await until(
    () => terminal.screen() === before,
    () => `${before}\nin place of\n${terminal.screen()}`,
  );
  return terminal.cursor;
}

/** Has `prompt` be a link that the test can move, as a package manager would. */
export function relink(box: Sandbox, target: string) {
  box.sh("rm -f ~/bin/prompt");
  symlinkSync(target, join(box.bin, "prompt"));
}
