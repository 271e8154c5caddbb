// What the resident, and the commands that it runs, must not take over from the shell.
import { describe, expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { gatedAfter, residentOf, runLine, SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const linuxOnly = test.skipIf(process.platform !== "linux");

/** Its folder, open files and mapped files. */
function heldBy(pid: number) {
  const links = ["cwd", ...readdirSync(`/proc/${pid}/fd`).map((fd) => `fd/${fd}`)].flatMap((name) => {
    try {
      return readlinkSync(`/proc/${pid}/${name}`);
    } catch {
      return []; // Closed since it was listed.
    }
  });
  return [...links, ...(readFileSync(`/proc/${pid}/maps`, "utf8").match(/\/.*/g) ?? [])];
}

describe.each(SHELLS)("%s", (shell) => {
  linuxOnly("the resident holds no terminal, and nothing of a repository that was left (Linux only)", async () => {
    const box = withPrompt("$git_branch$git_status", "latency_budget = 5000");
    box.sh("git init -qb trunk && git commit -q --allow-empty -m one && git gc -q && touch file");
    const terminal = Terminal.shell(box, shell);
    await terminal.shows(/trunk.*\?/);
    await runLine(terminal, "cd /usr");
    const pid = await residentOf(terminal);
    expect(readlinkSync(`/proc/${pid}/cwd`)).toBe("/");
    expect(heldBy(pid).filter((path) => path.startsWith(box.directory) || /^\/dev\/(pts|tty)/.test(path))).toEqual([]);
  });

  linuxOnly("the resident holds no descriptor that the shell has open (Linux only)", async () => {
    const box = withPrompt("");
    const terminal = Terminal.shell(box, shell, {
      through: ["bash", "-c", 'exec "$@" 3>low 9>&1 40>high', "bash"],
      before: { zsh: "exec 4>own {fd}>chosen", bash: "exec 4>own 12>chosen", fish: "" }[shell],
    });
    await runLine(terminal, "true");
    const held = heldBy(await residentOf(terminal));
    expect(held.filter((path) => path.startsWith(box.directory) || path.startsWith("/dev/pts"))).toEqual([]);
  });

  test("a command that reads the terminal gets neither it nor a key", async () => {
    const box = withPrompt("${custom.gated}", gatedAfter("{ cat; cat /dev/tty; } >~/stolen; touch ~/tried"));
    const terminal = Terminal.shell(box, shell);
    await until(() => existsSync(box.path("~/tried")));
    expect(await runLine(terminal, "echo all-kept")).toMatch(/^all-kept$/m);
    expect(box.sh("cat ~/stolen")).toBe("");
  });

  linuxOnly.each(["--block-signal", "--ignore-signal"])(
    "under env %s, commands get every signal, and the resident ends on TERM (Linux only)",
    async (flag) => {
      const box = withPrompt(
        "${custom.signals}",
        `latency_budget = 5000\n[custom.signals]\nwhen = true\nshell = ["grep", "-E", "^Sig(Blk|Ign)", "/proc/self/status"]\nuse_stdin = true\ncommand = "x"`,
      );
      const terminal = Terminal.shell(box, shell, { through: ["env", `${flag}=TERM,INT,QUIT,PIPE,PWR,URG,USR1`] });
      // Signal 32 is the C library's own.
      await terminal.shows(/SigBlk:\D+0{16}\D+SigIgn:\D+0{8}[08]0{7}/);
      const pid = await residentOf(terminal);
      process.kill(pid, "SIGTERM");
      await until(() => !isAlive(pid));
    },
  );

  test.each(["at the prompt", "with HUP ignored"])("closing the terminal %s leaves nothing running", async (when) => {
    const box = withPrompt("${custom.gated}", `transient_format = "t "\n${gatedAfter("echo $$ >~/pid")}`);
    box.env.TMPDIR = box.files({ "~/tmp/": "" }).path("~/tmp");
    const through = when === "at the prompt" ? [] : ["sh", "-c", 'trap "" HUP; exec "$@"', "sh"];
    const terminal = Terminal.shell(box, shell, { through });
    await terminal.shows(">");
    const command = Number(await until(() => existsSync(box.path("~/pid")) && box.sh("cat ~/pid")));
    const pids = [terminal.pid, await residentOf(terminal), command];
    terminal.close();
    await until(
      () => !pids.some(isAlive),
      () => `the end of ${pids.map(isAlive)}`,
    );
    expect(box.sh("ls ~/tmp")).not.toContain("prompt");
  });
});
