// What an emulation of zsh leaves as the user has it: some options, functions, traps and variables.
import { expect, test } from "bun:test";
import { getPriority } from "node:os";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, INIT, residentOf, runLine, VI_KEYS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

test("the resident runs at the shell's priority", async () => {
  const terminal = Terminal.zsh(withPrompt(""));
  expect(getPriority(await residentOf(terminal))).toBe(getPriority(terminal.pid));
});

/** Goes through what the script does: a late segment, Ctrl-C, vi's modes, Ctrl-L, a lost resident and our command. */
async function exercise(terminal: Terminal) {
  await residentOf(terminal);
  terminal.sandbox.files({ "~/gate": "ready" });
  await terminal.shows("ready >");
  terminal.type("abc\x1b");
  await terminal.shows("N> abc");
  terminal.press("C-c");
  await terminal.shows(/t: abc\n.*>$/s);
  const resident = await residentOf(terminal);
  process.kill(resident, "SIGKILL");
  terminal.enter("prompt toggle jobs; /bin/echo first; /bin/test");
  await terminal.shows(/^first\n.*!>$/ms);
  await residentOf(terminal, resident);
  terminal.enter("/bin/echo last");
  return terminal.shows(/^last\n.*(?<!!)>$/ms);
}

const busy = () => withPrompt("${custom.gated}", `transient_format = "t: "\n${GATED}`);

test.each(["before", "after"])(
  "set -x, %s the init line, traces the user's commands and none of ours",
  async (order) => {
    const traced = `${VI_KEYS.zsh}; set -x`;
    const rc = order === "before" ? `${traced}; { ${INIT} } 2>/dev/null` : `${INIT}; ${traced}`;
    const screen = await exercise(Terminal.zsh(busy(), rc, { rows: 50 }));
    const commands = screen.match(/(?<=\+\S+> ).*/g);
    expect(commands).toEqual(["prompt toggle jobs", "/bin/echo first", "/bin/test", "/bin/echo last"]);
  },
);

test.each([
  ["function", "functions[$name]='builtin print $0 $funcstack[2] >>~/called'"],
  ["alias", "aliases[$name]='builtin print alias >>~/called #'"],
])("no %s of the user's stands in for a builtin or a program", async (_, define) => {
  const names = "${${(k)builtins}:#(builtin|eval)} mkfifo rm";
  const box = busy().files({ "~/called": "" });
  const rc = `${VI_KEYS.zsh}; zmodload zsh/{system,zselect,stat,zutil}; for name in ${names}; do ${define}; done
    eval "$(~/bin/prompt init zsh)"`;
  await exercise(Terminal.zsh(box, rc, { rows: 50 }));
  expect(box.sh("cat ~/called")).toBe("");
});

test.each([
  ["is gone", "export TMPDIR=~/gone; TMPPREFIX=$TMPDIR/zsh"],
  ["cannot be written", "export TMPDIR=/dev/null; TMPPREFIX=$TMPDIR/zsh"],
  ["has no room", "trap '' XFSZ; ulimit -f 0"],
])("all works when the temporary folder %s", async (_, line) => {
  const terminal = Terminal.shell(busy(), "zsh", { before: `${VI_KEYS.zsh}; ${line}`, rows: 50 });
  expect(await exercise(terminal)).not.toMatch(/_prompt|zsh:/);
});

test("a ZERR trap hears of the user's commands only", async () => {
  const box = withPrompt("${custom.gated}", `transient_format = "t "\n${GATED}`);
  const terminal = Terminal.shell(box, "zsh", { before: "TRAPZERR() { echo ${funcstack[2]:-mine} >>~/log }" });
  box.files({ "~/gate": "ready" });
  await terminal.shows("ready >");
  terminal.type("\rfalse\r");
  await runLine(terminal, "true");
  expect(box.sh("cat ~/log")).toBe("mine\n");
});

test("variables reach the segments whatever their names", async () => {
  const names = ["name", "fields", "duration", "pipes", "sample"];
  const box = withPrompt("$env_var", names.map((name) => `env_var.${name}.format = "$env_value"`).join("\n"));
  for (const name of names) box.env[name] = "x";
  await Terminal.zsh(box).shows(/^xxxxx>$/);
});

test("a custom command inherits variables whose names zsh cannot spell", async () => {
  const box = withPrompt(
    "$custom",
    'custom.odd = { when = true, shell = ["bash"], command = "greet", format = "$output " }',
  );
  box.env["BASH_FUNC_greet%%"] = "() { echo hello; }";
  await Terminal.zsh(box).shows(/^hello >$/);
});
