// zsh beside real tools, and beside stand-ins that do to the shell what other plugins do.
import { describe, expect, test } from "bun:test";
import { fzfKeys, withPrograms } from "../support/neighbours.ts";
import type { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, INIT, residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const PLACE = 'env_var.PLACE.format = "$env_value "';
const TRANSIENT = 'transient_format = "t: "';
const BRANCH = 'git_branch.format = "$branch "';

/** As zsh-defer: once the line editor is idle, runs the code and then the hooks, and draws the prompt again. */
const deferred = (code: string) => `(( $+RPS1 )) || RPS1=
later() { emulate -L zsh; zle -F $1; { ${code}; for hook in $precmd_functions; do $hook; done } >/dev/null; zle reset-prompt; zle -R }
exec {later}</dev/null; zle -F $later later`;

/** As zsh-vi-mode: starts at the first prompt, wraps hooks by their functions' names, and keeps its modes in a variable. */
const VI_MODE = `bindkey -v; KEYTIMEOUT=1
zvm_select_vi_mode() { ZVM_MODE=$1; zle reset-prompt }
pick() { zvm_select_vi_mode v }; leave() { zle vi-cmd-mode; zvm_select_vi_mode n }
replace() { zvm_select_vi_mode r; zle -R; read -k; zvm_select_vi_mode n }
wrap() { eval "wrapped() { \${\${widgets[zle-line-init]#user:}:-:} }"; zle -N zle-line-init wrapped }
start() { precmd_functions=(\${precmd_functions:#start}); wrap }; precmd_functions+=(start)
zle -N pick; zle -N leave; zle -N replace
bindkey -a v pick; bindkey -a R replace; bindkey -a '^[' leave`;

async function expectCollapseOnInterrupt(terminal: Terminal) {
  terminal.type("unfinished");
  await terminal.shows("> unfinished");
  terminal.press("C-c");
  await terminal.shows(/^t: unfinished\n.*>$/m);
}

describe.each(["before", "after"])("loaded %s the prompt", (order) => {
  const start = (box: Sandbox, rc: string) => Terminal.shell(box, "zsh", { [order]: rc });

  test("direnv's variables show at once, and Ctrl-C still collapses the prompt", async () => {
    const box = withPrograms(withPrompt("$env_var", `${TRANSIENT}\n${PLACE}`), "direnv");
    box.files({ "inner/.envrc": "export PLACE=inner" }).sh("direnv allow inner");
    const terminal = start(box, 'eval "$(direnv hook zsh)"');
    expect(await runLine(terminal, "cd inner")).toMatch(/\ninner >$/);
    await expectCollapseOnInterrupt(terminal);
  });

  test("mise's variables show at once", async () => {
    const box = withPrograms(withPrompt("$env_var", PLACE), "mise");
    box.files({ "inner/mise.toml": '[env]\nPLACE = "inner"' }).sh("mise trust -q inner/mise.toml");
    const terminal = start(box, 'eval "$(mise activate zsh)"');
    expect(await runLine(terminal, "cd inner")).toMatch(/\ninner >$/);
    expect(await runLine(terminal, "cd ..")).toMatch(/\n>$/);
  });

  test("zoxide learns folders and jumps to them", async () => {
    const box = withPrograms(withPrompt("$directory"), "zoxide").files({ "inner/": "" });
    const terminal = start(box, 'eval "$(zoxide init zsh)"');
    for (const line of ["cd inner", "cd"]) await runLine(terminal, line);
    expect(await runLine(terminal, "z inn")).toMatch(/project\/inner >$/);
  });

  test("fzf's keys fill the line and change the folder, with a segment landing meanwhile", async () => {
    const box = withPrograms(withPrompt("top\n$directory${custom.gated}", GATED), "fzf").files({ "inner/file": "" });
    const terminal = start(box, `bindkey -e; ${fzfKeys("zsh")}`);
    await runLine(terminal, "echo earlier");
    terminal.type("cat \x14file");
    await terminal.shows(/ 1\/\d/);
    box.files({ "~/gate": "ready" });
    terminal.press("Enter");
    expect(await terminal.shows(/ready > cat inner\/file$/)).toMatch(/^earlier\ndone-\w+\ntop\n.*$/m);
    terminal.press("C-u", "M-c");
    await terminal.shows(/ 1\/1/);
    terminal.press("Enter");
    await terminal.shows(/project\/inner .*>$/);
  });

  test("a deferred plugin leaves the right prompt, adds no gap, and its variables show", async () => {
    const box = withPrompt("$env_var", `add_newline = true\nright_format = "right"\n${PLACE}`);
    await start(box, deferred("export PLACE=late")).shows(/^late > +right$/);
  });

  test("a deferred plugin that replaces the editor's hooks does not end repaints", async () => {
    const box = withPrompt("$env_var${custom.gated}", `${TRANSIENT}\n${PLACE}\n${GATED}`);
    const code = "theirs() { : }; zle -N zle-line-init theirs; zle -N zle-line-finish theirs; export PLACE=late";
    const terminal = start(box, deferred(code));
    await terminal.shows("late >");
    await runLine(terminal, "true");
    box.files({ "~/gate": "ready" });
    await terminal.shows(/^t: true.*\n.*\nlate ready >$/);
  });

  test("the modes of zsh-vi-mode show", async () => {
    const terminal = start(withPrompt("top\n"), VI_MODE);
    await runLine(terminal, "echo earlier");
    terminal.type("abc");
    for (const [key, mark] of Object.entries({ Escape: "N>", v: "V>", "C-[": "N>", R: "R>", x: "N>", i: ">" })) {
      terminal.press(key);
      await terminal.shows(new RegExp(`\\nearlier\\ndone-\\w+\\ntop\\n${mark} abc$`));
    }
  });

  test("a theme's hooks that draw the prompt at each change of keymap erase no output", async () => {
    const rc = `bindkey -v; KEYTIMEOUT=1; again() { zle reset-prompt }; zle -N zle-keymap-select again; zle -N zle-line-init again
bindkey -N own viins; pass() { zle -K own }; zle -N pass; bindkey -a o pass`;
    const terminal = start(withPrompt("top\n"), rc);
    await runLine(terminal, "echo earlier");
    for (const [key, mark] of Object.entries({ Escape: "N>", o: ">", "C-[": "N>" })) {
      terminal.press(key);
      await terminal.shows(new RegExp(`\\nearlier\\ndone-\\w+\\ntop\\n${mark}$`));
    }
  });
});

test("init itself can be deferred", async () => {
  await Terminal.zsh(withPrompt("$env_var", PLACE), deferred(`export PLACE=late; ${INIT}`)).shows(/^late >$/);
});

test.each([
  ["reset-prompt", "git checkout -qb two; zle reset-prompt"],
  [".reset-prompt", "git checkout -qb two; zle .reset-prompt"],
  ["zle -I", "zle -I; git checkout -qb two"],
  ["the hooks", "git checkout -qb two; for hook in $precmd_functions; do $hook; done"],
  ["clear-screen", "git checkout -qb two; zle clear-screen"],
])("a widget that draws the prompt again through %s gets the new branch, and the old status", async (_, code) => {
  const box = withPrompt("$git_branch", BRANCH);
  box.sh("git init -qb one");
  const terminal = Terminal.shell(box, "zsh", { before: `go() { ${code} }; zle -N go; bindkey ^G go` });
  terminal.enter("false");
  await terminal.shows("one !>");
  terminal.type("abc\x07");
  await terminal.shows(/^two !> abc$/m);
});

test.each([
  ["removed", "trap - INT", ""],
  ["replaced", "TRAPINT() { print -n . >>~/log; return 130 }", "."],
  ["wrapped", "functions[old]=$functions[TRAPINT]; TRAPINT() { print -n . >>~/log; old $1 }", "."],
])("Ctrl-C collapses the prompt after our trap is %s", async (_, line, log) => {
  const box = withPrompt("", TRANSIENT).files({ "~/log": "" });
  const terminal = Terminal.shell(box, "zsh", { columns: 200 });
  await runLine(terminal, "true");
  await runLine(terminal, line);
  await expectCollapseOnInterrupt(terminal);
  expect(box.sh("cat ~/log")).toBe(log);
});

test("Ctrl-C collapses the prompt after a function's local trap, and after the resident is replaced", async () => {
  const before = "guarded() { setopt local_options local_traps; trap '' INT }";
  const box = withPrompt("$env_var", `${TRANSIENT}\nenv_var.TERM.format = "whole "`);
  const terminal = Terminal.shell(box, "zsh", { before });
  // Our trap is set from the line editor, as the first reply is drawn.
  await terminal.shows("whole >");
  const pid = await residentOf(terminal);
  await runLine(terminal, "guarded");
  process.kill(pid, "SIGKILL");
  for (const line of ["true", "guarded"]) await runLine(terminal, line);
  await expectCollapseOnInterrupt(terminal);
});

test("a Ctrl-C that comes during a repaint ends the line", async () => {
  const box = withPrompt("${custom.gated}", GATED);
  const terminal = Terminal.zsh(box);
  await runLine(
    terminal,
    "functions[_prompt_repaint]+='; [[ $_prompt_left != *ready* ]] || { unset _prompt_left; kill -INT $$ }'",
  );
  terminal.type("unfinished");
  await terminal.shows("> unfinished");
  box.files({ "~/gate": "ready" });
  await terminal.shows(/> unfinished\n.*>$/);
});

test("a status still shows after the preexec hooks are replaced", async () => {
  const terminal = Terminal.zsh(withPrompt(""));
  await runLine(terminal, "preexec_functions=()");
  terminal.enter("false");
  await terminal.shows(/!>$/);
});

test("Starship's variables are exported", async () => {
  const terminal = Terminal.zsh(withPrompt(""));
  expect(await runLine(terminal, "env | grep ^STARSHIP_ | sort")).toMatch(
    /^STARSHIP_SESSION_KEY=\d{16}\nSTARSHIP_SHELL=zsh$/m,
  );
});
