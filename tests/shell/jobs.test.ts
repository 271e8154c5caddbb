import { describe, expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { runLine, SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const COUNT = 'jobs = { number_threshold = 0, format = "jobs $number " }';
const HOOKS = {
  zsh: "mine() { sh -c : ; sleep 1 &! }; precmd_functions=(mine)",
  bash: "PROMPT_COMMAND='sh -c :; (sleep 1 &)'",
  fish: "function mine --on-event fish_prompt; sh -c :; sleep 1 & disown; end",
};

describe.each(SHELLS)("%s", (shell) => {
  test("a suspended pipeline is one job in any folder, and a hook's commands are none", async () => {
    const terminal = Terminal.shell(withPrompt("$jobs", COUNT), shell, { before: HOOKS[shell] });
    await terminal.shows(/^jobs 0 >$/);
    terminal.enter("cat | cat -n");
    terminal.enter("reading");
    await terminal.shows(/1\s+reading/);
    terminal.press("C-z");
    await terminal.shows(/jobs 1 !?>$/);
    expect(await runLine(terminal, "cd /")).toMatch(/jobs 1 >$/);
  });

  test("prompt explain takes the state of the prompt on the screen, unless told otherwise", async () => {
    const status = 'status = { disabled = false, format = "status $status " }';
    const box = withPrompt("$status$jobs$cmd_duration", `${COUNT}\n${status}\ncmd_duration.min_time = 0`);
    const terminal = Terminal.shell(box, shell);
    await runLine(terminal, "sleep 20 &\rtrue");
    for (const [flag, shown] of [
      ["", 3],
      ["--status 4", 4],
    ]) {
      terminal.enter("sh -c 'exit 3'");
      await runLine(terminal, `prompt explain --json ${flag} >~/explained`);
      expect(box.sh("cat ~/explained")).toMatch(new RegExp(`status ${shown}.*jobs 1.*took`, "s"));
    }
  });
});
