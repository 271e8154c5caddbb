// What zsh's prompt says of the last line, and what it leaves in the scrollback.
import { expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const STATUS = `[status]
disabled = false
format = "$int"
success_symbol = "ok"
pipestatus = true
pipestatus_format = "$pipestatus"`;

const LINES: [line: string, shown: string][] = [
  ["x=1", "0"],
  ["x=(1 2) y=$(true | true)", "0"],
  ["[[ a == b || c == (d|e) ]]", "1"],
  ["(( 0 | 0 ))", "1"],
  ["f() { true | false }", "0"],
  ["true | true &!", "0"],
  ["false | true; x=1", "0"],
  ["false | true && x=1", "0"],
  ["true | false || (( 0 ))", "1"],
  ["[[ -z a ]] && false | true", "1"],
  ["fi", "1"],
  ["# a comment", "0"],
  ["  ", "0"],
  ["x=1; false | true", "1|0"],
  ["false | true;", "1|0"],
  ["true | false && x=1", "0|1"],
  ["false | true || x=1", "1|0"],
  ["! true | false", "0|1"],
  ["false |& while read x; do y=1; done", "1|0"],
  ["false | { x=1; true }", "1|0"],
  ["false | (x=1; exit 3)", "1|3"],
  ["false | case a in (a|b) true;; esac", "1|0"],
  ["false | cat <<END\r;\rEND", "1|0"],
  ["piped", "1|0"],
  ["setopt pipe_fail; (exit 2) | true", "2|0"],
];

test("the status is that of the line just entered, whatever its sort", async () => {
  const before = "setopt interactive_comments; alias piped='false | true'";
  const terminal = Terminal.shell(withPrompt("=$status=", STATUS), "zsh", { before });
  for (const [index, [line, shown]] of LINES.entries()) {
    terminal.enter(`clear; echo case ${index}; true | true | false`);
    await terminal.shows(`case ${index}\n=0|0|1=`);
    terminal.enter(line);
    const screen = await terminal.shows(/\n=0\|0\|1=[\s\S]*\n=.*=!?>$/);
    expect(screen.split("=").at(-2), line).toBe(shown);
  }
});

test("magic enter has the status of the last command, and the prompt below it has none", async () => {
  const magic = 'magic_enter = { disabled = false, format = "last $status" }';
  const terminal = Terminal.zsh(withPrompt("$status", `${magic}\n${STATUS}`));
  terminal.enter("true | (exit 3)");
  await terminal.shows("0|3!>");
  terminal.enter("\r");
  await terminal.shows(/!>\nlast 0\|3\n0>\nlast 0\|3\n0>$/);
});

test.each(["TERM", "KILL"])("the prompt under the notice of a job ended by %s does not count it", async (signal) => {
  const box = withPrompt("$jobs", 'jobs = { number_threshold = 0, format = "jobs $number " }');
  const terminal = Terminal.zsh(box);
  await runLine(terminal, "sleep 100 & echo $! >~/job");
  terminal.type("abc");
  await terminal.shows("jobs 1 > abc");
  box.sh(`kill -${signal} $(cat ~/job)`);
  await terminal.shows(/sleep 100\njobs 0 > abc$/);
});

test("a line typed ahead leaves the pending mark in the scrollback, not the last clean status", async () => {
  const status = 'git_status = { format = "($all_status )", pending = "pending " }';
  const box = withPrompt("$git_branch$git_status", `git_branch.format = "$branch "\n${status}`);
  box.sh("git init -qb one && git commit -q --allow-empty -m first");
  const git = box.sh("command -v git").trim();
  box.tool("git", `while [ -e ~/hold ]; do sleep 0.02; done; exec ${git} "$@"`);
  const terminal = Terminal.zsh(box);
  await residentOf(terminal);
  await terminal.shows(/^one >$/);
  terminal.type(": >~/hold; : >new\r: ahead\r");
  const screen = await terminal.shows(/> : ahead\n.*>$/);
  box.sh("rm ~/hold");
  expect(screen).toMatch(/^one (pending|\?) +> : ahead$/m);
});

test("Ctrl-C ends and collapses a line while a segment is late", async () => {
  const terminal = Terminal.zsh(withPrompt("top ${custom.gated}\n", `transient_format = "t "\n${GATED}`));
  await runLine(terminal, "true");
  for (const text of ["one", "two", "three"]) {
    terminal.type(text);
    await terminal.shows(`> ${text}`);
    terminal.press("C-c");
    await terminal.shows(new RegExp(`\\nt ${text}\\ntop\\n>$`));
  }
});

test("a line typed ahead leaves a late value dimmed in the scrollback", async () => {
  const box = withPrompt("${custom.gated}", GATED).files({ "~/gate": "old" });
  const terminal = Terminal.zsh(box);
  await terminal.shows("old >");
  terminal.type("true\r: ahead\r");
  await terminal.shows(/> : ahead\n.*>$/);
  expect(terminal.screen({ colors: true })).toMatch(/\x1b\[2mold.*> : ahead/);
});
