// OSC 7 and OSC 133, and what else reaches the terminal without being seen.
import { describe, expect, test } from "bun:test";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { FISH_VERSION, runLine, SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const MARKS = "shell_integration = { osc7 = true, osc133 = true }";

/** The bytes that a line brings, up to the failed prompt after it. */
async function outputOf(terminal: Terminal, line: string) {
  await runLine(terminal, "true");
  const raw = terminal.record();
  terminal.enter(`${line}; false`);
  await terminal.shows("!>");
  terminal.type("@");
  return until(() => raw().includes("@") && raw());
}

describe.each(SHELLS)("%s", (shell) => {
  const marksItself = shell === "fish" && FISH_VERSION >= 4;

  if (!marksItself)
    test("OSC 7 and OSC 133 reach the terminal", async () => {
      const terminal = Terminal.shell(withPrompt("", MARKS).files({ "a b%/": "" }), shell);
      expect(await outputOf(terminal, "cd a*")).toMatch(
        /133;C\x07.*133;D;1\x07\x1b\]7;file:\/\/[^/]+\/.*\/project\/a%20b%25\x07.*\x1b\]133;A\x07!> \x1b\]133;B/s,
      );
    });

  test("marks are not doubled when the terminal's own hook makes them", async () => {
    const before = {
      zsh: "iterm2_precmd() { : }; precmd_functions=(iterm2_precmd)",
      bash: "__wezterm_precmd() { :; }; PROMPT_COMMAND=__wezterm_precmd",
      fish: "function __ksi_mark --on-event fish_preexec; end",
    }[shell];
    const raw = await outputOf(Terminal.shell(withPrompt("", MARKS), shell, { before }), "true");
    expect(raw).toContain("\x1b]7;");
    expect(raw).not.toMatch(/133;[AC]\x07/);
  });

  if (marksItself)
    test("marks are left to fish 4", async () => {
      expect(await outputOf(Terminal.shell(withPrompt("", MARKS), shell), "true")).not.toMatch(/133;[AC]\x07/);
    });

  if (shell === "bash")
    test("a dumb terminal gets no right prompt, which would need escape sequences", async () => {
      const box = withPrompt("", 'right_format = "R"');
      box.env.TERM = "dumb";
      expect(await outputOf(Terminal.shell(box, shell), "true")).not.toContain("\x1b");
    });

  if (shell !== "fish")
    test("Enter does not draw the finished prompt again", async () => {
      const raw = await outputOf(Terminal.shell(withPrompt("top\n", "paint_budget = 5000"), shell), "true");
      expect(raw.match(/top/g)).toHaveLength(1);
    });
});

test("zsh: the right prompt and continuation lines are marked by kind", async () => {
  const terminal = Terminal.shell(withPrompt("", `${MARKS}\nright_format = "R"\ncontinuation_prompt = "more "`), "zsh");
  const raw = await outputOf(terminal, ": '\r'");
  expect(raw).toContain("\x1b]133;P;k=r\x07R\x1b]133;B\x07");
  expect(raw).toContain("\x1b]133;A;k=s\x07more \x1b]133;B\x07");
});
