// zsh under the scripts of terminals, and on terminals that can do little.
import { describe, expect, test } from "bun:test";
import { kittyIntegration } from "../support/neighbours.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const MARK = "\x1b]133;A\x07";

/** As Ghostty: marks the prompt only from the last place among the hooks, and moves there. */
const fromLastPlace = (hook: string) => `mark=$'%{\\e]133;A\\a%}'
${hook}() {
  if [[ $precmd_functions[-1] != ${hook} ]]; then precmd_functions=(\${precmd_functions:#${hook}} ${hook})
  elif [[ $PS1 != *$mark* ]]; then PS1=$mark$PS1; fi
}
unmark() { PS1=\${PS1//$mark} }; precmd_functions+=(${hook}); preexec_functions+=(unmark)`;

/** As VS Code, iTerm2 and WezTerm: wraps the prompts, and puts them back before a command. */
const wrapping = (hook: string) => `${hook}() { [[ -n $kept ]] || { kept=$PS1; PS1=$'%{\\e]133;A\\a%}'$PS1 } }
unmark() { PS1=$kept kept= }; precmd_functions+=(${hook}); preexec_functions+=(unmark)`;

describe.each(["before", "after"])("with a script loaded %s the prompt", (order) => {
  test.each([
    ["kitty", kittyIntegration("zsh"), 0],
    ["Ghostty", fromLastPlace("_ghostty_precmd"), 0],
    ["VS Code", wrapping("__vsc_precmd"), 0],
    ["a terminal that we do not know", fromLastPlace("unknown_precmd"), 3],
  ])("every drawing has the mark of %s, once", async (_, rc, linesToSettle) => {
    const box = withPrompt("top ${custom.gated}\n", `transient_format = "short "\n${GATED}`);
    const terminal = Terminal.shell(box, "zsh", { [order]: rc });
    await terminal.shows(/^top\n>$/);
    for (let line = 0; line < linesToSettle; line++) await runLine(terminal, "true");
    const raw = terminal.record();
    box.files({ "~/gate": "ready" });
    await terminal.shows("top ready");
    terminal.press("C-l");
    await runLine(terminal, "true");
    terminal.type("@");
    await until(() => raw().includes("@"));
    const drawings = raw().match(/(\x1b\]133;A\x07)*(top|short) /g) ?? [];
    expect(drawings.length).toBeGreaterThanOrEqual(4);
    expect(new Set(drawings)).toEqual(new Set([`${MARK}top `, `${MARK}short `]));
  });
});

test.each([
  ["TERM=dumb", "dumb", ""],
  ["a TERM that is not known", "no-such-terminal", ""],
  ["no line editor", "xterm", "unsetopt zle"],
])("with %s, each prompt is printed once, and waits for its segments", async (_, term, before) => {
  const slow = 'custom.slow = { when = true, shell = ["sh"], format = "$output", command = "sleep 0.05; echo slow" }';
  const box = withPrompt("top ${custom.slow}\n", `latency_budget = 20000\ntransient_format = "t "\n${slow}`);
  box.env.TERM = term;
  const terminal = Terminal.shell(box, "zsh", { before });
  await terminal.shows("top slow");
  const screen = await runLine(terminal, "true");
  expect(screen.match(/top.*/g)).toEqual(["top slow", "top slow"]);
});

test("on a dumb terminal, the prompt that stands in for a reply is plain and ends in % or #", async () => {
  const box = withPrompt("[❯](red)");
  const terminal = Terminal.zsh(box);
  await runLine(terminal, "true");
  terminal.enter("TERM=dumb; _prompt_stop; _prompt_init[executable]=/none _prompt_init[launcher]=/none");
  await terminal.shows(/\n~\/project [%#]$/);
});

test.each([true, false])("under NO_PROMPT_CR, a repaint leaves a partial line (add_newline = %p)", async (gap) => {
  const box = withPrompt("${custom.gated}", `add_newline = ${gap}\nright_format = "right"\n${GATED}`);
  const terminal = Terminal.shell(box, "zsh", { before: "unsetopt prompt_cr; printf first" });
  await terminal.shows("right");
  terminal.enter("printf token%d 123");
  await terminal.shows(/token123[\s\S]*>/);
  box.files({ "~/gate": "ready" });
  expect(await terminal.shows("ready >")).toMatch(/^first *\n.*\ntoken123 *\n+ready > +right$/);
});
