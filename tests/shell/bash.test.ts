import { expect, test } from "bun:test";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const HOOK = 'echo "hook $? ${PIPESTATUS[*]} $_"';

test.each([
  ["a string set before", { before: `PROMPT_COMMAND='${HOOK}'` }],
  ["an array set before", { before: `PROMPT_COMMAND=(: '${HOOK}')` }],
  ["a string put in front after", { after: `PROMPT_COMMAND='${HOOK}'";$PROMPT_COMMAND"` }],
  ["an element added after", { after: `PROMPT_COMMAND+=('${HOOK}')` }],
])("$?, PIPESTATUS and $_ reach %s, and the next command", async (_, start) => {
  const terminal = Terminal.shell(withPrompt(""), "bash", start);
  terminal.enter(": word; true | false");
  await terminal.shows(/^hook 1 0 1 word\n!>$/m);
  terminal.enter('echo "next $? ${PIPESTATUS[*]} $_"');
  await terminal.shows(/^next 1 0 1 word$/m);
});

test("works under strict and odd options, and keeps a DEBUG trap", async () => {
  const before = "set -uCf; shopt -u promptvars; shopt -s failglob nocasematch; IFS=x; trap ': mine' DEBUG";
  const terminal = Terminal.shell(withPrompt("$directory"), "bash", { before });
  terminal.enter("false");
  await terminal.shows(/~\/project !>$/);
  const screen = await runLine(terminal, "trap -p DEBUG");
  expect(screen).toContain("trap -- ': mine' DEBUG");
  expect(screen).not.toContain("bash:");
});

test("a late segment shows at the next prompt, dimmed", async () => {
  const box = withPrompt("${custom.gated}", GATED);
  const terminal = Terminal.shell(box, "bash");
  await terminal.shows(/^>$/);
  box.files({ "~/gate": "ready" });
  await runLine(terminal, "while [ -e ~/gate ]; do sleep 0.02; done");
  await runLine(terminal, "true");
  expect(await terminal.shows(/ready/, { colors: true })).toContain("\x1b[2mready");
});

const STATUS =
  'status = { disabled = false, pipestatus = true, pipestatus_format = "<$pipestatus>", format = "$status" }';

test.each([
  ["set before", `PROMPT_COMMAND='${HOOK}'`, ""],
  ["put in front after", "", `PROMPT_COMMAND='${HOOK}'";$PROMPT_COMMAND"`],
])("the form for bash before 5.1 shares the status with a command %s", async (_, before, after) => {
  const init = `eval "$(prompt init bash | sed 's/_prompt_bash_at_least 501/false/')"`;
  const box = withPrompt("$status", STATUS).files({ "~/.bashrc": [before, init, after].join("\n") });
  const terminal = new Terminal(box, ["bash", "-i"]);
  await terminal.shows(/^>$/m);
  terminal.enter(": word; true | false");
  await terminal.shows(/^hook 1 0 1 word\n<0\|1>!>$/m);
});

test.each([
  "set -o posix",
  "set -eE; trap 'echo trapped' ERR",
  "unset EPOCHREALTIME",
  "IFS=",
  "alias printf=no read=no kill=no local=no export=no unset=no exec=no return=no prompt='command prompt'",
])("shows status and duration after %s", async (before) => {
  const box = withPrompt("$status$cmd_duration", `${STATUS}\ncmd_duration.min_time = 1000`);
  const terminal = Terminal.shell(box, "bash", { before });
  await terminal.shows(/^>$/);
  terminal.enter("sleep 1 | (exit 3) && :");
  await terminal.shows(/^> sleep.*\n<0\|3>took \d+s !>$/);
});

test("a PS0 set later costs neither the status nor itself", async () => {
  const terminal = Terminal.shell(withPrompt(""), "bash", { after: "PS0='mine\\n'" });
  await terminal.shows(/^>$/);
  terminal.enter("false");
  await terminal.shows(/^> false\nmine\n!>$/);
});

test("a later hook that replaces PS0 at each prompt does not cost the status", async () => {
  const terminal = Terminal.shell(withPrompt(""), "bash", { after: "PROMPT_COMMAND+=(\"PS0=''\")" });
  await runLine(terminal, "true");
  terminal.enter("false");
  await terminal.shows(/!>$/);
});

test("leaves aliases, REPLY, BASH_REMATCH and $! alone", async () => {
  const terminal = Terminal.shell(withPrompt("", "resident = false"), "bash", { before: "alias say=echo" });
  await runLine(terminal, "REPLY=r; [[ m =~ m ]]; sleep 20 & job=$!");
  expect(await runLine(terminal, "say $REPLY $BASH_REMATCH $(($! == job))")).toMatch(/^r m 1$/m);
});

test("set -x traces the user's commands, not the prompt's", async () => {
  const terminal = Terminal.shell(withPrompt(""), "bash");
  await terminal.shows(">");
  terminal.enter("set -x");
  terminal.enter("false");
  expect(await terminal.shows(/^\+ false\n!>$/m)).not.toContain("_prompt");
});

test("under set -a, a nested bash has a resident of its own", async () => {
  const terminal = Terminal.shell(withPrompt(""), "bash", { before: "set -a" });
  await runLine(terminal, "export outer=$PROMPT_CHANNEL");
  terminal.enter("bash");
  terminal.enter('[ "$outer" = "$PROMPT_CHANNEL" ] || echo apart');
  await terminal.shows(/^apart$/m);
});

test("the prompt command works in a script that has run init", () => {
  const box = withPrompt("");
  const { stdout } = box.run([
    "bash",
    "-c",
    'eval "$1"; prompt --version',
    "bash",
    box.prompt(["init", "bash"]).stdout,
  ]);
  expect(stdout).toBe(box.prompt(["--version"]).stdout);
});

test("a comment or Ctrl-C is no magic Enter", async () => {
  const box = withPrompt("", 'magic_enter = { disabled = false, format = "magic" }');
  const terminal = Terminal.shell(box, "bash");
  await terminal.shows(/^>$/);
  terminal.enter("# note");
  await terminal.shows(/^> # note\n>$/);
  for (const word of ["one", "two"]) {
    terminal.type(word);
    await terminal.shows(word);
    terminal.press("C-c");
    await terminal.shows(new RegExp(`${word}\\^C\\n>$`));
  }
  await runLine(terminal, "true");
  terminal.enter("");
  await terminal.shows(/\n>\nmagic\n>$/);
});

test("git reset is not taken for the reset that clears the screen", async () => {
  const terminal = Terminal.shell(withPrompt("$jobs", "add_newline = true\njobs.number_threshold = 0"), "bash");
  await terminal.shows(">");
  terminal.enter(": git reset");
  await terminal.shows(/^0 > : git reset\n\n0 >$/);
});

test("vi mode keeps names as text, and the user's own mode strings", async () => {
  const box = withPrompt("$directory")
    .cd('é\\e"\\C-a')
    .files({ "~/.inputrc": 'set show-mode-in-prompt on\nset vi-ins-mode-string "i "\nset vi-cmd-mode-string "c "\n' });
  const terminal = Terminal.shell(box, "bash", { before: "set -o vi" });
  await terminal.shows('i ~/project/é\\e"\\C-a >');
  terminal.press("Escape");
  await terminal.shows('c ~/project/é\\e"\\C-a N>');
  terminal.enter("iset -o emacs");
  await terminal.shows('\n@~/project/é\\e"\\C-a >');
});

test.each(["emacs", "vi"])("the right prompt never covers a long line (%s)", async (keys) => {
  const box = withPrompt("", 'right_format = "RIGHT"');
  const terminal = Terminal.shell(box, "bash", { before: `set -o ${keys}`, columns: 40 });
  await terminal.shows(/^> +RIGHT$/);
  const line = `: ${"x".repeat(50)}`;
  const isWhole = (start: string) =>
    until(
      () => terminal.screen().replaceAll("\n", "") === `${start} ${line}`,
      () => terminal.screen(),
    );
  terminal.type(line);
  await isWhole(">");
  terminal.press(keys === "vi" ? "Escape" : "C-a");
  await until(() => terminal.cursor.x === (keys === "vi" ? 14 : 2));
  await isWhole(keys === "vi" ? "N>" : ">");
  terminal.press("C-l");
  await isWhole(keys === "vi" ? "N>" : ">");
});

test("Ctrl-C while the resident is silent leaves a working shell", async () => {
  const box = withPrompt("$directory", "latency_budget = 60000");
  const terminal = Terminal.shell(box, "bash");
  await runLine(terminal, "true");
  const pid = await residentOf(terminal);
  process.kill(pid, "SIGSTOP");
  terminal.enter("cd /usr; echo moved");
  await terminal.shows(/^moved$/m);
  terminal.press("C-c");
  process.kill(pid, "SIGCONT");
  await terminal.shows(/\/usr\S* [!>$]+$/);
  expect(await runLine(terminal, "echo /us*")).toMatch(/^\/usr$/m);
  expect(isAlive(pid)).toBe(true);
});

test("the right prompt follows the edge when the window narrows", async () => {
  const terminal = Terminal.shell(withPrompt("", 'right_format = "RIGHT"'), "bash");
  await terminal.shows(/^> {73}RIGHT$/);
  await terminal.resized(40);
  terminal.press("C-l");
  await terminal.shows(/^> {33}RIGHT$/);
});

test("a background job does not show the pipeline before it", async () => {
  const terminal = Terminal.shell(withPrompt("$status", STATUS), "bash");
  terminal.enter("true | false");
  await terminal.shows(/<0\|1>!>$/);
  terminal.enter("sleep 20 &");
  await terminal.shows(/\] \d+\n>$/);
});

test("with a read-only PROMPT_COMMAND, the prompt comes from prompt print", async () => {
  const box = withPrompt("$directory$jobs", "latency_budget = 5000").cd("$(touch ran)");
  const terminal = Terminal.shell(box, "bash", { before: "readonly PROMPT_COMMAND='history -a'" });
  await terminal.shows(/^~\/project\/\$\(touch ran\) >$/);
  terminal.enter("sleep 20 & false");
  await terminal.shows(/ran\) ✦ !>$/);
});
