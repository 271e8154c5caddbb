import { expect, test } from "bun:test";
import { copyFileSync, readFileSync, renameSync, rmSync } from "node:fs";
import fc from "fast-check";
import { EXECUTABLE } from "../../scripts/build.ts";
import { LocalSocket } from "../../src/system/processes/local-socket.ts";
import { processesMatching } from "../support/processes.ts";
import { type Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { endHelpersAfterEach, keepersOf, withKeepers } from "../vcs/git/shells.ts";
import { SHELLS, withPrompt } from "./fixtures.ts";

endHelpersAfterEach();
closeTerminalsAfterEach();

/** Prompts for each shell. `SOAK_PROMPTS=2000 npm test -- soak` is the long run. */
const PROMPTS = Number(process.env.SOAK_PROMPTS ?? 60);
const FORMAT = "$git_branch$git_status$nodejs$package";
const OPTIONS = `git_branch.format = "$branch "
git_status = { format = "($modified )", modified = "dirty" }
nodejs = { format = "$version ", timeout = 3000 }
package.format = "$version "`;
const WITH_KEEPER = "git = { keeper_files = 0, keeper_idle_timeout = 1000 }";
const HEALTHY = /^trunk dirty v1\.2\.3 v4\.5\.6 >$/;

function project(mode: string) {
  const box = withKeepers(withPrompt(FORMAT, `${mode}\n${OPTIONS}`)).tool("node", "echo v1.2.3");
  box.files({ "package.json": '{"version": "4.5.6"}', file: "one" });
  box.sh("git init -qb trunk && git add . && git commit -qm one && echo two >file");
  return box;
}

function signalResident(terminal: Terminal, signal: NodeJS.Signals) {
  for (const pid of terminal.residents) Bun.spawnSync(["kill", `-${signal.slice(3)}`, String(pid)]);
}

function signalKeeper(box: Sandbox, signal: string) {
  for (const pid of keepersOf(box)) box.run(["kill", `-${signal}`, String(pid)]);
}

/** Puts a FIFO in a file's place, and gives the way back. */
function withFifo(box: Sandbox, name: string) {
  const path = box.path(name);
  renameSync(path, box.path("~/kept"));
  box.run(["mkfifo", path]);
  return () => renameSync(box.path("~/kept"), path);
}

type Fault = (box: Sandbox, terminal: Terminal) => (() => unknown) | undefined;

const FAULTS: Record<string, Fault> = {
  "resident killed": (_, terminal) => void signalResident(terminal, "SIGKILL"),
  "resident stopped": (_, terminal) => void signalResident(terminal, "SIGSTOP"),
  "resident killed mid-reply": (_, terminal) => {
    terminal.enter("");
    signalResident(terminal, "SIGKILL");
  },
  ...(process.platform === "linux" && {
    "keeper killed": (box) => void signalKeeper(box, "KILL"),
    "keeper stopped": (box) => {
      signalKeeper(box, "STOP");
      // One that was stopped before it had a socket cannot be found and replaced.
      return () => signalKeeper(box, "CONT");
    },
    "keeper sent rubbish": (box) => {
      for (const name of new Bun.Glob("prompt-git/*").scanSync({ cwd: box.path("~/run"), onlyFiles: false })) {
        const socket = LocalSocket.connect(box.path(`~/run/${name}`));
        socket?.send('\0\n{"to":');
        socket?.close();
      }
    },
    "keeper's folder removed": (box) => void box.sh("rm -rf ~/run/prompt-git || :"),
  }),
  "Ctrl-C": (_, terminal) => void terminal.press("Enter", "C-c"),
  "Ctrl-Z": (_, terminal) => void terminal.press("Enter", "C-z", "C-u"),
  "executable removed": (box, terminal) => {
    renameSync(box.path("~/bin/prompt"), box.path("~/kept"));
    signalResident(terminal, "SIGKILL");
    return () => renameSync(box.path("~/kept"), box.path("~/bin/prompt"));
  },
  "executable replaced": (box) =>
    void box.sh("ln -f ~/spare ~/next; ln -f ~/bin/prompt ~/spare; mv ~/next ~/bin/prompt"),
  "cache corrupt": (box) =>
    void box.sh('for file in ~/.cache/prompt/*.json; do echo "{\\"version\\":1" >"$file" || :; done'),
  "cache unwritable": (box) => {
    box.sh("rm -rf ~/.cache || :; touch ~/.cache || :");
    return () => rmSync(box.path("~/.cache"), { recursive: true, force: true, maxRetries: 5 });
  },
  // With no room for a byte, every write to a file fails, as on a full disk.
  "cache full": (box, terminal) => {
    const isOneShot = readFileSync(box.configFile, "utf8").includes("resident = false");
    const limit = (pids: number[], size: string) =>
      box.sh(`for pid in ${pids.join(" ")}; do prlimit -p $pid --fsize=${size}: || :; done`);
    const limited = isOneShot ? [terminal.pid] : terminal.residents;
    limit(limited, "0");
    box.tool("node", "echo v1.2.3");
    return () => limit(limited, "unlimited");
  },
  "no HOME": (box, terminal) => {
    terminal.enter("no_home");
    return () => terminal.enter(`export HOME=${box.home}`);
  },
  "config half-written": (box) => {
    const whole = readFileSync(box.configFile, "utf8");
    box.config(whole.slice(0, 20));
    return () => box.config(whole);
  },
  "tool hangs": (box) => {
    box.tool("node", `exec tail -f ${box.path("file")} >/dev/null`);
    return () => box.tool("node", "echo v1.2.3");
  },
  "FIFO manifest": (box) => withFifo(box, "package.json"),
  "FIFO HEAD": (box) => withFifo(box, ".git/HEAD"),
  "FIFO config": (box) => withFifo(box, box.configFile),
};

/** Presses Enter until the prompt is whole again: a failure may have put the shell in a short back-off. */
async function recovers(terminal: Terminal) {
  let pressed = 0;
  await until(
    () => {
      if (HEALTHY.test(terminal.screen().split("\n").at(-1) ?? "")) return true;
      if (Date.now() - pressed < 300) return false;
      pressed = Date.now();
      terminal.enter("");
    },
    () => `recovery:\n${terminal.screen()}`,
  );
}

const RUNS = [...SHELLS.map((shell) => [shell, true] as const), ["zsh", false] as const];

test.each(RUNS)(
  "%s (resident = %p) loses no key, prints nothing stray and recovers from every fault",
  async (shell, resident) => {
    const box = project(`resident = ${resident}\n${WITH_KEEPER}`);
    for (const name of ["~/bin/prompt", "~/spare"]) copyFileSync(EXECUTABLE, box.path(name));
    const before = shell === "fish" ? "function no_home; set -e HOME; end" : "no_home() { unset HOME; }";
    const terminal = Terminal.shell(box, shell, { before, columns: 200, rows: 50 });
    await recovers(terminal);
    const names = Object.keys(FAULTS);
    const later = fc.sample(fc.constantFrom(...names), Math.max(0, Math.ceil(PROMPTS / 4) - names.length));
    let slowest = 0;
    for (const [step, name] of [...names, ...later].entries()) {
      const undo = FAULTS[name](box, terminal);
      // Ctrl-C discards what is typed ahead, as it should.
      if (name.startsWith("Ctrl")) await recovers(terminal);
      for (const part of ["a", "b", "c"]) {
        const since = performance.now();
        terminal.enter(`echo kept-${step}''${part}`);
        await terminal.shows(new RegExp(`kept-${step}${part}\\n[\\s\\S]*[>$#❯]`));
        slowest = Math.max(slowest, performance.now() - since);
      }
      undo?.();
      terminal.enter(`echo over-${step}''.`);
      await terminal.shows(`over-${step}.`);
      await recovers(terminal);
      const stray = terminal
        .screen()
        .split("\n")
        .filter(
          (line) =>
            !line.startsWith("prompt: ") &&
            /error|_prompt|denied|no such|not found|descriptor|pipe|killed|suspended|stopped/i.test(line),
        );
      expect({ name, stray }).toEqual({ name, stray: [] });
    }
    if (process.env.SOAK_PROMPTS) console.log(`(note) ${shell}: the slowest prompt took ${Math.round(slowest)} ms`);
    const own = new RegExp(` serve \\w+ ${terminal.pid}( |$)|${box.home}/(bin/prompt|project/file)`);
    terminal.enter("exit");
    await until(() => processesMatching(own).length === 0);
    expect(box.sh("find .git ~/.cache -name '*.lock' 2>/dev/null || :")).toBe("");
  },
  120_000 + PROMPTS * 1000,
);

test("twenty shells in one repository never get in the way of commits and rebases", async () => {
  const box = project(WITH_KEEPER);
  const terminals = Array.from({ length: 20 }, () => Terminal.zsh(box));
  const script = `git commit -qam two; for i in 1 2 3 4 5; do git checkout -qb side$i; echo $i >side$i; git add .; git commit -qm side
    git checkout -q trunk; git commit -q --allow-empty -m more; git rebase -q trunk side$i; git checkout -q trunk; done; echo three >file`;
  const work = Bun.spawn(["sh", "-ec", script], { cwd: box.directory, env: box.env, stderr: "pipe" });
  while (work.exitCode === null) {
    for (const terminal of terminals) terminal.enter("");
    await new Promise(setImmediate);
  }
  expect([work.exitCode, await work.stderr.text()]).toEqual([0, ""]);
  for (const terminal of terminals) {
    terminal.enter("echo last''.");
    await terminal.shows("last.");
    await recovers(terminal);
  }
});

// Bun reaches the kernel without the C library, so the call is held by a tracer, as a dead mount would hold it.
test.skipIf(!Bun.which("strace")).each(RUNS)(
  "%s (resident = %p) is not held by a file call that blocks (needs strace)",
  async (shell, resident) => {
    const box = project(`resident = ${resident}`);
    const blocked = box.files({ "dead/package.json": "{}" }).path("dead/package.json");
    Terminal.shell(box, shell).close();
    const hold = `strace -f -DDD -o /dev/null -P ${blocked} -e inject=%file:delay_enter=60s`;
    const terminal = new Terminal(box, ["sh", "-c", `exec ${hold} sh -c 'exec ${shell} -i 2>&1' 2>/dev/null`]);
    await recovers(terminal);
    terminal.enter("cd dead");
    terminal.enter("echo still''-here");
    await terminal.shows(/^still-here\n./m);
    expect(terminal.screen()).not.toMatch(/trunk.*echo still/);
    terminal.enter("cd ..");
    await recovers(terminal);
  },
);
