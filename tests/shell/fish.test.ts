import { expect, test } from "bun:test";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { FISH_VERSION, GATED, residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const before = "set fish_autosuggestion_enabled 0";

test.each(["", "fish_vi_key_bindings"])(
  "under a transient prompt, Ctrl-C collapses it if fish starts a new line (%s)",
  async (keys) => {
    const terminal = Terminal.shell(withPrompt("top\n", 'transient_format = "t: "'), "fish", {
      before: `${before}; ${keys}`,
    });
    await terminal.shows(/^top\n>$/);
    terminal.type("echo never");
    await terminal.shows("never");
    terminal.press("C-c");
    await terminal.shows(FISH_VERSION < 4 ? /^t: echo never\^C\ntop\n>$/ : /^top\n>$/);
    terminal.enter("echo next");
    await terminal.shows(/(^|\n)t: echo next\nnext\ntop\n>$/);
  },
);

test("an unfinished command keeps its prompt until it ends", async () => {
  const terminal = Terminal.shell(withPrompt("top\n", 'transient_format = "t: "'), "fish", { before });
  await terminal.shows(">");
  terminal.enter("begin");
  terminal.type("echo in");
  await terminal.shows(/^top\n> begin\n +echo in$/);
  terminal.enter("; end");
  await terminal.shows(/^t: begin\n +echo in; end\nin\ntop\n>$/);
});

test("a folder's name cannot reach the screen through fish's own title", async () => {
  const box = withPrompt("").files({ "a\x07leak\x1b[2J/": "" });
  const terminal = Terminal.shell(box, "fish", { before });
  await terminal.shows(">");
  terminal.enter("cd a*; false");
  expect(await terminal.shows("!>")).toBe("> cd a*; false\n!>");
});

test("is laid out again on resize, and its clock ticks", async () => {
  const box = withPrompt(
    "a${fill}$time\n",
    'time = { disabled = false, live = true, format = "$time", time_format = "%s" }',
  );
  const terminal = Terminal.shell(box, "fish", { before, columns: 30 });
  const first = (await terminal.shows(/^a\.{19}\d{10}\n/)).slice(20, 30);
  terminal.resize(40);
  await terminal.shows(new RegExp(`a\\.{29}(?!${first})\\d{10}\\n>$`));
});

test("a late segment is painted in above an open pager, which stays", async () => {
  const box = withPrompt("${custom.gated}", GATED).files({ "file-a": "", "file-b": "" });
  const terminal = Terminal.shell(box, "fish", { before });
  await terminal.shows(">");
  terminal.type("cat file-\t");
  await terminal.shows(/file-a +file-b/);
  terminal.press("Tab");
  await terminal.shows("> cat file-a");
  box.files({ "~/gate": "ready" });
  await terminal.shows(/^ready > cat file-a *\nfile-a +file-b$/);
  terminal.press("Tab");
  await terminal.shows(/^ready > cat file-b *\nfile-a +file-b$/);
});

test("Enter collapses the prompt under an open pager only when it runs the line", async () => {
  const box = withPrompt("top\n", 'transient_format = "t: "').files({ "file-a": "", "file-b": "" });
  const terminal = Terminal.shell(box, "fish", { before });
  await terminal.shows(">");
  terminal.type("echo file-\t");
  await terminal.shows(/file-a +file-b/);
  terminal.enter("");
  await terminal.shows(/^t: echo file-\nfile-\ntop\n>$/);
  terminal.type("echo file-\t\t");
  await terminal.shows("> echo file-a");
  terminal.enter("");
  terminal.type("x");
  await terminal.shows(/^t: echo file-\nfile-\ntop\n> echo file-a x$/);
});

test("shows each vi mode, and a line run from any of them collapses", async () => {
  const terminal = Terminal.shell(withPrompt("top\n", 'transient_format = "t: "'), "fish", {
    before: `${before}; fish_vi_key_bindings`,
  });
  await terminal.shows(">");
  terminal.type("echo a");
  for (const [key, symbol] of [
    ["Escape", "N>"],
    ["v", "V>"],
    ["Escape", "N>"],
    ["R", "R>"],
  ]) {
    terminal.press(key);
    await terminal.shows(`top\n${symbol} echo a`);
  }
  terminal.enter("");
  await terminal.shows(/^t: echo a\na\ntop\n>$/);
  terminal.type("echo b");
  terminal.press("Escape");
  await terminal.shows("N>");
  terminal.press("C-j");
  await terminal.shows(/\nt: echo b\nb\ntop\n>$/);
});

test("the keyboard still works after leaving vi bindings", async () => {
  const terminal = Terminal.shell(withPrompt("", 'transient_format = "t: "'), "fish", {
    before: `${before}; fish_vi_key_bindings`,
  });
  await runLine(terminal, "fish_default_key_bindings");
  await runLine(terminal, "true");
  expect(await runLine(terminal, "echo $fish_bind_mode")).toMatch(/^default$/m);
});

test("the first empty Enter after Ctrl-C is a magic one", async () => {
  const box = withPrompt("", 'magic_enter = { disabled = false, format = "magic" }');
  const terminal = Terminal.shell(box, "fish", { before });
  await terminal.shows(">");
  terminal.type("never");
  await terminal.shows("never");
  terminal.press("C-c");
  const cancelled = await terminal.shows(/^(> never\^C\n)?>$/);
  terminal.enter("");
  expect(await terminal.shows(/magic\n>$/)).toBe(`${cancelled}\nmagic\n>`);
});

test("other handlers, and a fish_prompt defined later, see the command's status", async () => {
  const after = `function mine --on-event fish_postexec; echo "hook $status $pipestatus"; end
    function fish_prompt; echo "own $status $pipestatus>"; end`;
  const terminal = Terminal.shell(withPrompt(""), "fish", { before, after });
  await terminal.shows("own");
  terminal.enter("true | false");
  await terminal.shows(/^hook 1 0 1\nown 1 0 1>$/m);
});

test("variables reach the segments as fish has them", async () => {
  const names = ["SHLVL", "id", "LIST"];
  const box = withPrompt(
    names.map((name) => `\${env_var.${name}}`).join(""),
    names.map((name) => `env_var.${name}.format = "$env_value,"`).join("\n"),
  );
  const terminal = Terminal.shell(box, "fish", { before });
  await terminal.shows(">");
  terminal.enter("set -x id i; set -x LIST a b; echo level $SHLVL");
  await terminal.shows(/^level (\d+)\n\1,i,a b,>$/m);
});

test("a locale that is not installed prints no warning", async () => {
  const box = withPrompt("${custom.gated}", GATED);
  box.env.LC_ALL = "xx_XX.UTF-8";
  const terminal = Terminal.shell(box, "fish", { before });
  await terminal.shows(">");
  expect(await runLine(terminal, "true")).not.toContain("locale");
});

test("the prompt command works in a script that has run init", () => {
  const box = withPrompt("");
  const { stdout } = box.run(["fish", "-c", "source; prompt --version"], {
    input: box.prompt(["init", "fish"]).stdout,
  });
  expect(stdout).toBe(box.prompt(["--version"]).stdout);
});

test.each([true, false])("fish's own title stays when ours is off (resident = %p)", async (resident) => {
  const terminal = Terminal.shell(withPrompt("", `resident = ${resident}`), "fish", { before });
  await runLine(terminal, "cd /usr");
  await until(() => terminal.query("pane_title").includes("/usr"));
});

test("waiting for the rest of a vi command is still normal mode", async () => {
  const terminal = Terminal.shell(withPrompt(""), "fish", { before: `${before}; fish_vi_key_bindings` });
  await terminal.shows(">");
  await runLine(terminal, "bind -M insert Z -m operator repaint-mode");
  terminal.type("Z");
  await terminal.shows(/N>$/);
});

test("the resident ends on exec, and is back if the exec fails", async () => {
  const terminal = Terminal.shell(withPrompt("ours"), "fish", { before });
  await runLine(terminal, "true");
  terminal.enter("exec no-such-program");
  await terminal.shows(/ours!>$/);
  const pid = await residentOf(terminal);
  terminal.enter("exec cat");
  await until(() => !isAlive(pid));
  expect(isAlive(terminal.pid)).toBe(true);
});

test("over SSH, our bash does not read ~/.bashrc", async () => {
  const box = withPrompt("").files({ "~/.bashrc": "touch ~/read" });
  await runLine(Terminal.shell(box, "fish", { before }), "export SSH_CLIENT=x SHLVL=0");
  expect(box.sh("ls ~")).not.toContain("read");
});

// A tracer holds each call on the folder above, as a dead mount would. /proc stands for one that is not local.
test.skipIf(!Bun.which("strace"))("our bash is not held by the folder that it starts in (needs strace)", async () => {
  const box = withPrompt("").cd("/proc/sys/kernel");
  Object.assign(box.env, { PWD: box.directory, OLDPWD: "/proc/sys" });
  const hold = "strace -f -DDD -o /dev/null -P /proc/sys -e inject=%%stat:delay_enter=60s";
  const through = ["sh", "-c", `exec ${hold} sh -c 'exec "$@" 2>&1' sh "$@" 2>/dev/null`, "sh"];
  const terminal = Terminal.shell(box, "fish", { before, through });
  terminal.enter("echo still''-here");
  await terminal.shows(/^still-here\n./m);
});
