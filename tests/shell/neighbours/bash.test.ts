// bash beside the code that rewrites PROMPT_COMMAND and PS1, in either order.
import { describe, expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";
import { runLine, withPrompt } from "../fixtures.ts";
import { BASH_PREEXEC, GHOSTTY, OWN_TRAP, VS_CODE, VTE } from "./stand-ins.ts";

closeTerminalsAfterEach();

const STATUS =
  'status = { disabled = false, pipestatus = true, pipestatus_format = "<$pipestatus>", format = "$status" }';
const HAS_ARRAY = new Sandbox().sh("bash -c 'echo $((BASH_VERSINFO * 100 + BASH_VERSINFO[1] > 500))'") === "1\n";

/** Enters each line once the prompt before it is up, and gives the screen. */
async function play(terminal: Terminal, lines: string[]) {
  const prompts = (count: number) => terminal.shows(new RegExp(`^(?:[^>]*>){${count}}[^\\n]*$`));
  for (const [index, line] of lines.entries()) {
    await prompts(index + 1);
    terminal.enter(line);
  }
  return prompts(lines.length + 1);
}

describe.each(["before", "after"])("loaded %s init", (order) => {
  test.each([
    ["VS Code", VS_CODE],
    ["VS Code with a hook of the user's", `PROMPT_COMMAND="echo mine\${PROMPT_COMMAND:+;$PROMPT_COMMAND}"\n${VS_CODE}`],
    ["VS Code after a PS1", `PS1='> '\n${VS_CODE}`],
    ["a DEBUG trap", OWN_TRAP],
    ["bash-preexec", BASH_PREEXEC],
    ["Ghostty", GHOSTTY],
    ["vte", VTE],
  ])("%s says what it says with no prompt loaded", async (_, script) => {
    const lines = ["echo one", "", "false", "PS1=$same", "echo two", "echo three"];
    const box = new Sandbox('format = "> "\nadd_newline = false');
    box.env.same = "> ";
    const plain = new Terminal(new Sandbox().files({ "~/.bashrc": `same='> ' PS1='> '\n${script}` }), ["bash", "-i"], {
      rows: 50,
    });
    const ours = Terminal.shell(box, "bash", { [order]: script, rows: 50 });
    const [expected, screen] = await Promise.all([play(plain, lines), play(ours, lines)]);
    expect(screen).toBe(expected);
  });

  test.each([
    ["VS Code", VS_CODE],
    ["a DEBUG trap", OWN_TRAP],
    ["bash-preexec", BASH_PREEXEC],
    ["vte", VTE],
    ["text put after", 'PROMPT_COMMAND="${PROMPT_COMMAND:-:}; history -a"'],
    ["text put in front", 'export PROMPT_COMMAND="history -a; $PROMPT_COMMAND"'],
    ["a comment at the end", "PROMPT_COMMAND+=$'\\n: # note'"],
    ["a PS1", "PS1='old$ '"],
    ["a hook that sets PS1", 'set_ps1() { PS1="old$ "; }; PROMPT_COMMAND="set_ps1;$PROMPT_COMMAND"'],
  ])("a pipeline's statuses show beside %s, also once ~/.bashrc is read again", async (name, script) => {
    // A terminal's script is loaded once.
    const once = /put|PS1/.test(name) ? script : `if [[ -z \${loaded-} ]]; then loaded=1\n${script}\nfi`;
    const terminal = Terminal.shell(withPrompt("$status", STATUS), "bash", { [order]: once });
    await terminal.shows(/>(\s\[B\])?$/);
    terminal.enter("true | false");
    await terminal.shows(/<0\|1>!>(\s\[B\])?$/);
    terminal.enter(". ~/.bashrc");
    terminal.enter("(exit 3) | false");
    expect(await terminal.shows(/<3\|1>!>(\s\[B\])?$/)).not.toMatch(/bash:|old\$/);
  });
});

test("PROMPT_COMMAND stays a string that text can be added to", async () => {
  const after = 'PROMPT_COMMAND="$PROMPT_COMMAND; echo saw \\$? \\$_"';
  const terminal = Terminal.shell(withPrompt(""), "bash", { after });
  terminal.enter("false word");
  await terminal.shows(/^saw 1 word\n!>$/m);
  expect(await runLine(terminal, "declare -p PROMPT_COMMAND")).toContain("declare -- PROMPT_COMMAND");
});

test.each([
  ["in the rc file", "PROMPT_COMMAND='echo mine'", "true"],
  ["at the prompt", "", "PROMPT_COMMAND='echo mine'"],
  ["and made read-only", "readonly PROMPT_COMMAND='echo mine'", "true"],
])("the prompt stays true after PROMPT_COMMAND is replaced %s", async (name, after, line) => {
  const box = withPrompt("$directory$status", `${STATUS}\nlatency_budget = 5000\ndirectory.read_only = ""`);
  const terminal = Terminal.shell(box, "bash", { after });
  await terminal.shows(/project >$/);
  terminal.enter(`${line}; cd /usr; false`);
  await terminal.shows(/^mine\n\/usr 1!>$/m);
  terminal.enter("true | false");
  const isWhole = HAS_ARRAY && !name.includes("read-only");
  expect(await terminal.shows(isWhole ? /false\nmine\n\/usr <0\|1>!>$/ : /\| false\nmine\n\/usr 1!>$/)).not.toContain(
    "bash:",
  );
});

test("ble.sh is given the right prompt, and its copy of the statuses is read", async () => {
  const before = `BLE_VERSION=0.4 BLE_ATTACHED=1; bleopt() { right=\${1#*=}; }`;
  const terminal = Terminal.shell(withPrompt("top\n$status", `${STATUS}\nright_format = "RIGHT"`), "bash", { before });
  await terminal.shows(/^top\n>$/);
  terminal.enter('eval "echo \\"[$right]\\""; BLE_PIPESTATUS=(7 1); false');
  await terminal.shows(/^\[\nRIGHT\]\ntop\n<7\|1>!>$/m);
});

test("a program that takes both PS1 and PROMPT_COMMAND, as TRAMP and pexpect do, gets its own prompt", async () => {
  const terminal = Terminal.shell(withPrompt(""), "bash");
  await terminal.shows(/^>$/);
  terminal.enter("PS1='theirs# ' PROMPT_COMMAND=''");
  terminal.enter("true");
  await terminal.shows(/theirs# (true)?\ntheirs#$/);
});

test.each([
  ["wraps ours", 'PS1="pre $PS1"', "pre ~/project >"],
  ["uses shell_variables", "PS1='own ${PROMPT_SEGMENT_DIRECTORY}% '", "own ~/project %"],
])("a later PS1 that %s stays", async (_, after, shown) => {
  const box = withPrompt("$directory", 'shell_variables = ["directory"]');
  expect(await Terminal.shell(box, "bash", { after }).shows(shown)).toBe(shown);
});
