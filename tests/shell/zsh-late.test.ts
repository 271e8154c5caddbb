// The init line run by a plugin manager while the first line is being edited.
import { expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, INIT, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const handler = (code: string) => `later() { zle -F $1; ${code} }; exec {later}</dev/null; zle -F $later later`;

const LOADERS = [
  ["a handler, as by zinit's wait'!'", handler(`${INIT}; zle .reset-prompt`)],
  ["a handler that draws nothing, as by zinit's wait", handler(INIT)],
  ["a handler with options of its own", handler(`emulate -L zsh; ${INIT}`)],
  ["sched, as by zinit's wait'!1'", `later() { ${INIT}; zle .reset-prompt }; sched +1 later`],
  ["the hook for a new line", `later() { zle -D zle-line-init; ${INIT} }; zle -N zle-line-init later`],
];

test.each(LOADERS)("loaded from %s, it fills in and collapses with no line entered", async (_, loader) => {
  const box = withPrompt("top\n${custom.gated}", `transient_format = "t: "\nright_format = "right"\n${GATED}`);
  // zsh draws no right prompt on a line that began without one.
  const terminal = Terminal.zsh(box, `echo earlier; RPS1= PS1=$'old\\nold> '; ${loader}`);
  await terminal.shows(/^earlier\ntop\n.*> +right$/);
  box.files({ "~/gate": "ready" });
  await terminal.shows(/^earlier\ntop\nready > +right$/);
  terminal.enter("false");
  await terminal.shows(/^earlier\nt: false\ntop\n.*!> +right$/);
});

test.each([
  ["no resident", "resident = false", /^whole >$/],
  ["a mistake in the config", "no_such_key = 1", /^prompt: .* unknown key\nwhole >$/m],
])("loaded late with %s, it is whole", async (_, config, screen) => {
  const box = withPrompt("$env_var", `${config}\nenv_var.TERM.format = "whole "`);
  expect(await Terminal.zsh(box, handler(INIT), { columns: 200 }).shows("whole >")).toMatch(screen);
});
