import { describe, expect, test } from "bun:test";
import { existsSync, rmSync } from "node:fs";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GATED, promptConfig, residentOf, runLine, SHELLS, VI_KEYS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

describe.each(SHELLS)("%s", (shell) => {
  describe.each([true, false])("resident = %p", (resident) => {
    const mode = `resident = ${resident}\nlatency_budget = 5000\n`;

    test("shows status, pipestatus, duration and jobs, and forgets them after an empty Enter", async () => {
      const box = withPrompt(
        "$status$cmd_duration$jobs",
        `${mode}cmd_duration.min_time = 1000
        status = { disabled = false, pipestatus = true, pipestatus_format = "<$pipestatus> ", format = "($status)" }`,
      );
      const terminal = Terminal.shell(box, shell);
      await terminal.shows(/^>$/);
      terminal.enter("sh -c 'exit 3' | sh -c 'sleep 1; exit 4'");
      await terminal.shows(/^<3\|4> took \d+s !>$/m);
      terminal.enter("");
      await terminal.shows(/!>\n>$/);
      terminal.enter("sleep 20 &");
      terminal.enter("sleep 20 &");
      await terminal.shows(/✦2 >$/);
      expect(terminal.residents.length).toBe(resident ? 1 : 0);
    });

    test("draws the right prompt at the edge, and leaves the cursor after the left", async () => {
      const terminal = Terminal.shell(withPrompt("top\n", `${mode}right_format = "[日本](red)"`), shell, {
        columns: 40,
      });
      await terminal.shows(`top\n>${" ".repeat(shell === "fish" ? 35 : 34)}日本`);
      terminal.type("abc");
      await terminal.shows("> abc");
      expect(terminal.cursor).toEqual({ x: 5, y: 1 });
    });

    test("shows the vi mode", async () => {
      const before = VI_KEYS[shell];
      const terminal = Terminal.shell(withPrompt("top\n$jobs", `${mode}jobs.number_threshold = 0`), shell, { before });
      await terminal.shows(/^top\n0 >$/);
      terminal.type("abc");
      terminal.press("Escape");
      await terminal.shows(/^top\n0 N> abc$/);
      terminal.type("a");
      await terminal.shows(/^top\n0 > abc$/);
    });

    test("reports a broken config once, and reloads it when mended", async () => {
      const box = withPrompt("one", mode);
      const terminal = Terminal.shell(box, shell, { columns: 200 });
      await terminal.shows("one>");
      box.config(promptConfig("two", `${mode}scan_timeout = "soon"`));
      await runLine(terminal, "true");
      await terminal.shows(/config\.toml:6: scan_timeout: expected/);
      expect((await runLine(terminal, "true")).match(/scan_timeout/g)).toHaveLength(1);
      box.config(promptConfig("three", mode));
      terminal.enter("");
      await terminal.shows(/three>$/);
    });
  });

  test("sees the environment as it is at each prompt", async () => {
    const terminal = Terminal.shell(withPrompt("${env_var.PLACE}", 'env_var.PLACE.format = "$env_value"'), shell);
    terminal.enter(`export PLACE='a "b" $c é'`);
    await terminal.shows(/^a "b" \$c é>$/m);
    terminal.enter(shell === "fish" ? "set -e PLACE" : "unset PLACE");
    await terminal.shows(/\n>$/);
  });

  test("copes with an environment larger than a pipe", async () => {
    const box = withPrompt("${env_var.ZZ}", 'env_var.ZZ.format = "$env_value"');
    box.files({
      "~/big": `${["A", "B", "C"].map((name) => `export ${name}=${"x".repeat(50_000)}\n`).join("")}export ZZ=last`,
    });
    const terminal = Terminal.shell(box, shell);
    terminal.enter("source ~/big");
    await terminal.shows(/last>$/);
  });

  test("has no blank line above the first prompt or after clear", async () => {
    const terminal = Terminal.shell(withPrompt("$jobs", "add_newline = true\njobs.number_threshold = 0"), shell);
    await terminal.shows(/^0 >$/);
    terminal.enter("true");
    await terminal.shows(/^0 > true\n\n0 >$/);
    terminal.enter("clear");
    await terminal.shows(/^0 >$/);
    terminal.enter("true");
    await terminal.shows(/^0 > true\n\n0 >$/);
    if (shell === "fish") return;
    terminal.press("C-l");
    await terminal.shows(/^0 >$/);
  });

  test("prompt toggle switches a segment in this shell", async () => {
    const terminal = Terminal.shell(withPrompt("$directory"), shell);
    terminal.enter("prompt toggle directory");
    await terminal.shows(/\n>$/);
    terminal.enter("prompt toggle directory");
    await terminal.shows(/\n~\/project >$/);
    terminal.enter("prompt toggle directry");
    await terminal.shows('did you mean "directory"');
  });

  test("prompt toggle holds a name with spaces beside another", async () => {
    const box = withPrompt("$directory$custom", `custom."build (ci)" = { when = true, format = "ci " }`);
    const terminal = Terminal.shell(box, shell);
    await terminal.shows(/~\/project ci >$/);
    terminal.enter("prompt toggle 'custom.build (ci)'; prompt toggle directory");
    await terminal.shows(/\n>$/);
    terminal.enter("prompt toggle 'custom.build (ci)'");
    await terminal.shows(/\nci >$/);
  });

  test("the resident is no job, child or member of the shell's session, and init twice keeps one", async () => {
    const box = withPrompt("");
    const init = shell === "fish" ? "prompt init fish | source" : `eval "$(prompt init ${shell})"`;
    const terminal = Terminal.shell(box, shell, { after: init });
    await runLine(terminal, "true");
    const pid = await residentOf(terminal);
    const last = shell === "fish" ? '"$last_pid"' : "$!";
    const screen = await runLine(terminal, `${init}; wait; jobs; echo last=${last} .`);
    expect(screen).toMatch(/^last=0? \.$/m);
    expect(screen).not.toContain("serve");
    expect(terminal.residents).toEqual([pid]);
    const [parent, group, tty] = box.sh(`ps -o ppid=,pgid=,tty= -p ${pid}`).trim().split(/\s+/);
    expect(Number(parent)).not.toBe(terminal.pid);
    expect([Number(group), tty[0]]).toEqual([pid, "?"]);
    const shellPid = terminal.pid;
    terminal.enter("exit");
    await until(() => !isAlive(shellPid) && !isAlive(pid));
  });

  test("the resident ends when its shell is killed, and leaves no file or command", async () => {
    const box = withPrompt(
      "${custom.hang}",
      `latency_budget = 5000\n[custom.hang]\nwhen = true\nshell = ["sh"]\ncommand = "echo $$ >~/pid; exec sleep 50"`,
    );
    box.env.TMPDIR = box.files({ "~/tmp/": "" }).path("~/tmp");
    const terminal = Terminal.shell(box, shell);
    const command = Number(await until(() => existsSync(box.path("~/pid")) && box.sh("cat ~/pid")));
    const pid = await residentOf(terminal);
    process.kill(terminal.pid, "SIGKILL");
    await until(() => !isAlive(pid) && !isAlive(command));
    expect(box.sh("ls ~/tmp")).not.toContain("prompt");
  });

  test("exec leaves one resident", async () => {
    const terminal = Terminal.shell(withPrompt(""), shell);
    await runLine(terminal, "true");
    const first = await residentOf(terminal);
    terminal.enter(`exec ${shell}${shell === "zsh" ? " -d" : ""}`);
    expect(await residentOf(terminal, first)).not.toBe(first);
  });

  test.each(["SIGKILL", "SIGSTOP"] as const)("carries on, and restarts the resident, after %s", async (signal) => {
    const terminal = Terminal.shell(withPrompt("$status", 'status = { disabled = false, format = "$status" }'), shell);
    terminal.enter("false");
    await terminal.shows(/1!>$/);
    const first = await residentOf(terminal);
    process.kill(first, signal);
    terminal.enter("echo typed-$HOME");
    await terminal.shows(/^typed-\//m);
    terminal.enter("sh -c 'exit 7'");
    await terminal.shows(/7!>$/);
    await residentOf(terminal, first);
    expect(terminal.screen()).not.toMatch(/error|_prompt|descriptor|pipe/i);
  });

  test("an idle resident leaves, and comes back unnoticed", async () => {
    const terminal = Terminal.shell(withPrompt("$directory", "resident_idle_timeout = 1"), shell);
    await runLine(terminal, "true");
    await until(() => terminal.residents.length === 0);
    terminal.enter("clear; cd /");
    await terminal.shows(/^\/(🔒)? >$/);
    expect(terminal.residents).toHaveLength(1);
  });

  test("works in a deleted folder, with Bun's variables set, and runs nothing from a folder", async () => {
    const box = withPrompt("$directory", "resident = false");
    box.files({
      "bunfig.toml": 'preload = ["./run.js"]',
      "run.js": 'require("fs").writeFileSync("ran", "")',
      "gone/": "",
    });
    const terminal = Terminal.shell(box, shell);
    await runLine(terminal, `export BUN_BE_BUN=1 BUN_OPTIONS=--preload=${box.path("run.js")}; cd gone`);
    rmSync(box.path("gone"), { recursive: true });
    terminal.enter("false");
    await terminal.shows(/~\/project\/gone.*!>$/);
    expect(box.sh("find ~ -name ran")).toBe("");
  });

  if (shell !== "bash")
    test("a slow segment is painted in, and typed text and cursor stay", async () => {
      const box = withPrompt("top\n${custom.gated}", GATED);
      const terminal = Terminal.shell(box, shell);
      await terminal.shows(/^top\n>$/);
      terminal.type("echo abc");
      terminal.press("Left", "Left");
      await until(() => terminal.cursor.x === 8);
      box.files({ "~/gate": "ready" });
      await terminal.shows(/^top\nready > echo abc$/);
      expect(terminal.cursor).toEqual({ x: 14, y: 1 });
    });

  if (shell !== "bash")
    test("a finished prompt collapses, and the status is untouched", async () => {
      const terminal = Terminal.shell(withPrompt("top\n", 'transient_format = "t: "\nright_format = "R"'), shell);
      await terminal.shows(/R$/);
      terminal.enter("sh -c 'exit 5'");
      await terminal.shows(/!> +R$/);
      terminal.enter(`echo ${shell === "fish" ? "$status" : "$?"}`);
      await terminal.shows(/^t: sh -c 'exit 5'\nt: echo \S+\n5\ntop\n> +R$/);
    });

  test("sets the title", async () => {
    const terminal = Terminal.shell(withPrompt("", "shell_integration.title = true"), shell);
    await until(() => terminal.query("pane_title") === "~/project");
    terminal.enter("cat -u");
    if (shell !== "bash") await until(() => terminal.query("pane_title") === "cat -u");
    // A Ctrl-D that comes while the line editor still has the terminal is no end of input to cat.
    await until(() => terminal.query("pane_current_command") === "cat");
    terminal.press("C-d");
    terminal.enter("export SSH_TTY=x; cd /");
    await until(() => /^\S+@\S+: \/$/.test(terminal.query("pane_title")));
    expect(terminal.screen()).not.toContain("]2;");
  });
});
