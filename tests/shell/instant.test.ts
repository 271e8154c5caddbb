// The instant prompt and the rest of the rc file: keys, output, and every way for the file to end.
import { beforeAll, describe, expect, test } from "bun:test";
import { existsSync, readdirSync } from "node:fs";
import { INSTANT_LINE } from "../../src/setup/instant.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { proceed, startInstant, WAIT, warmUp, withScrollback } from "./first-prompt-fixtures.ts";
import { INIT, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const TOP = `~/project ${".".repeat(69)}|`;
const PROMPT = `${TOP}\n>`;

const box = withPrompt("$directory$fill|\n").files({ "~/tmp/": "" });
box.env.TMPPREFIX = box.path("~/tmp/zsh");

describe("with the prompt loaded", () => {
  beforeAll(() => warmUp(box, PROMPT));

  test("it is drawn while the file runs; keys are kept and run, and output is shown", async () => {
    const terminal = await startInstant(box, ["echo out; echo err >&2", WAIT, "cat; printf unfinished", INIT]);
    expect(await terminal.shows(">")).toBe(PROMPT);
    expect(terminal.cursor).toEqual({ x: 2, y: 1 });
    expect(readdirSync(box.path("~/tmp"))).toEqual([]);
    terminal.type("echo one\recho tw");
    await terminal.shows("> echo one\necho tw");
    proceed(box);
    await terminal.shows("> echo tw");
    terminal.enter("o");
    await terminal.shows(`two\n${PROMPT}`);
    expect(withScrollback(terminal)).toBe(
      `out\nerr\nunfinished\n${PROMPT} echo one\none\n${PROMPT} echo two\ntwo\n${PROMPT}`,
    );
  });

  test("at the bottom of the screen, below an unfinished line, it leaves no copy and erases nothing", async () => {
    box.files({ "~/.zshenv": "seq 20; printf partial" });
    const terminal = await startInstant(box, [WAIT, INIT], { rows: 8 });
    box.files({ "~/.zshenv": "" });
    await terminal.shows(`20\npartial\n${PROMPT}`);
    terminal.enter("echo one");
    await terminal.shows("> echo one");
    proceed(box);
    await terminal.shows(`\none\n${PROMPT}`);
    expect(withScrollback(terminal)).toEndWith(`19\n20\npartial\n${PROMPT} echo one\none\n${PROMPT}`);
  });

  test("a paste waits for Enter", async () => {
    const terminal = await startInstant(box, [WAIT, INIT]);
    await terminal.shows(PROMPT);
    terminal.tmux("set-buffer", "echo one\necho two", ";", "paste-buffer", "-p");
    await terminal.shows("echo two");
    proceed(box);
    await terminal.shows(`${PROMPT} echo one\necho two`);
  });

  test.each([
    ["nothing", ""],
    ["its own mark and trap", "PROMPT_EOL_MARK=x; unsetopt prompt_sp; trap 'n=1' DEBUG"],
    ["no hooks of others", "precmd_functions=() zshexit_functions=()"],
    ["odd options", "setopt ksh_arrays sh_word_split no_unset sh_glob ignore_braces no_clobber err_return all_export"],
  ])("the shell is as without it, when the file sets %s", async (_, line) => {
    const show = `state() { emulate -L zsh; print -l "$PROMPT_EOL_MARK" $precmd_functions $zshexit_functions \${(ok)functions[(I)(*instant*|*question*|read)]} $+POWERLEVEL9K_INSTANT_PROMPT \${GPG_TTY/$TTY/tty}; sched; sh -c 'test -t 0 && test -t 2 && ls /dev/fd' }`;
    const stateOf = async (terminal: Terminal) => {
      await terminal.shows(PROMPT);
      await runLine(terminal, "{ setopt; trap; state; } >|~/state");
      expect(terminal.screen()).toStartWith(`${PROMPT} { setopt`);
      return box.sh("cat ~/state");
    };
    const lines = [show, "export GPG_TTY=$(tty)", line, "f() { :; }; f", INIT];
    const without = await stateOf(Terminal.zsh(box, lines.join("\n")));
    expect(await stateOf(await startInstant(box, lines))).toBe(without);
  });

  test("sourcing the file again draws nothing and holds nothing back", async () => {
    const terminal = Terminal.zsh(box, INIT);
    await runLine(terminal, "true");
    box.files({ "~/.zshrc": `${INSTANT_LINE}\n[[ -t 0 && -t 1 ]] && echo terminal\n${INIT}\n` });
    expect(await runLine(terminal, "setopt sh_glob ksh_arrays; . ~/.zshrc")).toMatch(/done-\w+\nterminal\ndone-/);
  });

  test.each([
    ["runs a command", ["zsh", "-dic", "echo ran; read"]],
    ["runs a script", ["zsh", "-di", box.files({ "~/script": "echo ran; read" }).path("~/script")]],
    ["has its output piped", ["sh", "-c", "zsh -di +Z 2>/dev/null <~/script | cat; read x"]],
  ])("nothing happens in a shell that %s", async (_, command) => {
    box.files({ "~/.zshrc": `${INSTANT_LINE}\necho "held: $+_prompt_instant"\n` });
    expect(await new Terminal(box, command).shows("ran")).toBe("held: 0\nran");
  });

  test("an exec that is not reached leaves the prompt on the screen", async () => {
    const terminal = await startInstant(box, ["echo out", "[[ -z $HOME ]] && exec false", "echo held", WAIT, INIT]);
    expect(await terminal.shows(">")).toBe(`out\n${PROMPT}`);
    proceed(box);
    await terminal.shows(`out\nheld\n${PROMPT}`);
  });

  // Elsewhere, opening it empties no file.
  if (process.platform === "linux")
    test("writing to /dev/stderr loses no earlier output", async () => {
      const loop = "while read line; do echo $line >/dev/stderr; done <<<$'two\\nthree'";
      const terminal = await startInstant(box, ["echo one", loop, "echo four", INIT]);
      await terminal.shows(`one\ntwo\nthree\nfour\n${PROMPT}`);
    });

  test.each([
    ["execs", "exec env PS1='sh$ ' sh"],
    ["execs behind a condition", "[[ -n $HOME ]] && A='b c' exec env PS1='sh$ ' sh"],
    ["execs in a function", "f() { : }; g() { f; if true; then exec env PS1='sh$ ' sh; fi }; f; g"],
  ])("the terminal is given back when the file %s", async (_, line) => {
    const terminal = await startInstant(box, ["echo out", WAIT, line]);
    await terminal.shows(PROMPT);
    proceed(box);
    await terminal.shows("sh$");
    terminal.enter("test -t 0 && test -t 1 && test -t 2 && echo all");
    await terminal.shows("\nall");
    expect(withScrollback(terminal)).toMatch(/^out\nsh\$ test .*\nall(\nsh\$)?$/);
  });

  test("the terminal is given back when the file exits", async () => {
    box.files({ "~/.zshrc": `${INSTANT_LINE}\necho "held: $+_prompt_instant"; exit 3\n` });
    const terminal = new Terminal(box, ["sh", "-c", "zsh -di; echo status $?; read x"]);
    await terminal.shows("status");
    expect(withScrollback(terminal)).toBe("held: 1\nstatus 3");
  });

  test("many shells start at once, and leave no file each", async () => {
    const files = () => box.sh("find ~/.cache/prompt/first ~/tmp -type f");
    const before = files();
    box.files({ "~/.zshrc": `${INSTANT_LINE}\necho held: $+_prompt_instant\n${INIT}\n` });
    const terminals = Array.from({ length: 6 }, () => new Terminal(box, ["zsh", "-d", "-i"]));
    // The terminal itself would echo keys that come before zsh has started.
    for (const terminal of terminals) await terminal.shows(`held: 1\n${PROMPT}`);
    for (const terminal of terminals) expect(await runLine(terminal, "true")).toStartWith(`held: 1\n${PROMPT} true`);
    expect(files()).toBe(before);
  });
});

test.each([
  ["fails", "if then fi fi", /^out\n.*parse error.*\nold>$/],
  ["is interrupted", "sleep 60", /^out\nold>$/],
  ["never loads the prompt", "", /^out\nold>$/],
])("when the file %s, the shell works, and the next draws no prompt of ours", async (how, line, screen) => {
  await warmUp(box, PROMPT);
  const terminal = await startInstant(box, ["PS1='old> '; echo out; : >~/begun", WAIT, line]);
  await terminal.shows(PROMPT);
  // An earlier Ctrl-C would end only the instant line.
  await until(() => existsSync(box.path("~/begun")));
  if (how === "is interrupted") terminal.press("C-c");
  else proceed(box);
  await terminal.shows(screen);
  await runLine(terminal, "[[ -t 0 && -t 1 && -t 2 ]] && : >~/whole");
  await until(() => existsSync(box.path("~/whole")));
  box.sh("rm ~/whole ~/begun");
  await (await startInstant(box, ["echo plain", WAIT])).shows(/^plain$/);
});
