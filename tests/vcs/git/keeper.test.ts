import { describe, expect, test } from "bun:test";
import { copyFileSync, readdirSync, readlinkSync, statSync } from "node:fs";
import { EXECUTABLE } from "../../../scripts/build.ts";
import { LocalSocket } from "../../../src/system/processes/local-socket.ts";
import { asOrdinaryUser, IS_ROOT } from "../../support/ordinary-user.ts";
import { isAlive } from "../../support/processes.ts";
import { type Sandbox, until } from "../../support/sandbox.ts";
import { atRest, endHelpersAfterEach, keeperAtWork, keepersOf, METHODS, openShell, withKeepers } from "./shells.ts";
import { canWatch, repository, traceGit, watches } from "./support.ts";

endHelpersAfterEach();

const BASE = `format = "$git_status"\nadd_newline = false\ngit.rescan_interval = 3600000\n${METHODS.keeper}\n`;

async function withKeeper(config = "") {
  const box = withKeepers(repository(BASE + config)).files({ new: "" });
  const commands = traceGit(box);
  const shell = openShell(box);
  expect(await atRest(shell)).toBe("[?] ");
  return { box, shell, commands, keeper: await keeperAtWork(box) };
}

const socketsOf = (box: Sandbox) =>
  readdirSync(box.path("~/run/prompt-git"))
    .map((name) => box.path(`~/run/prompt-git/${name}`))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isSocket());
const scans = (commands: string[]) => commands.filter((command) => command.startsWith("status"));
const printed = (box: Sandbox) => box.prompt(["print", "--wait", "--shell", "plain"]).stdout;

describe.skipIf(!canWatch)("a keeper (Linux only)", () => {
  test("holds the one set of watches, and answers a new shell, a returning one and a one-shot prompt", async () => {
    const { box, shell, commands, keeper } = await withKeeper();
    box.cd("~/bin");
    await shell.settled();
    box.cd("~/project").files({ a: "longer\n" });
    commands();
    const shells = [shell, openShell(box), openShell(box)];
    for (const each of shells) expect(await each.settled()).toBe("[!?] ");
    expect(printed(box)).toBe("[!?] ");
    expect(scans(commands())).toEqual([]);
    expect(keepersOf(box)).toEqual([keeper]);
    expect([keeper, ...shells.map(({ process }) => process.pid)].flatMap((pid) => watches(pid))).toEqual([2]);
  });

  test("is waited for by a one-shot prompt whose own scans were too slow", async () => {
    const box = withKeepers(repository(`latency_budget = 1500\n${BASE}`));
    box.tool(
      "git",
      `case $* in *status*) [ ! -e ~/slow ] || sleep 1.6;; esac; exec ${box.sh("command -v git").trim()} "$@"`,
    );
    box.files({ "~/slow": "" });
    expect([printed(box), printed(box)]).toEqual(["", ""]);
    box.sh("rm ~/slow");
    await atRest(openShell(box));
    expect(box.files({ new: "" }).prompt(["print", "--shell", "plain"]).stdout).toBe("[?] ");
  });

  test("is one, though several shells start it at once", async () => {
    const box = withKeepers(repository(BASE));
    await Promise.all([1, 2, 3].map(() => atRest(openShell(box))));
    await until(() => keepersOf(box).length === 1);
  });

  test("holds nothing open in the work tree, and has a folder that only its user can enter", async () => {
    const { box, keeper } = await withKeeper();
    const held = ["cwd", ...readdirSync(`/proc/${keeper}/fd`).map((descriptor) => `fd/${descriptor}`)];
    const targets = box.run(["readlink", ...held.map((name) => `/proc/${keeper}/${name}`)]).stdout;
    expect(readlinkSync(`/proc/${keeper}/cwd`)).toBe("/");
    expect(targets + box.sh(`cat /proc/${keeper}/maps`)).not.toContain(box.directory);
    expect(statSync(box.path("~/run/prompt-git")).mode & 0o777).toBe(0o700);
  });

  test.skipIf(!IS_ROOT)("is out of another user's reach (needs root)", async () => {
    const { box } = await withKeeper();
    const [socket] = socketsOf(box);
    const other = asOrdinaryUser(repository());
    box.sh("chmod 755 ~ ~/run");
    expect(box.run([...other, "ls", socket]).stderr).toContain("Permission denied");
  });

  test("is not spoken to in a folder that others can enter", async () => {
    const { box, commands } = await withKeeper();
    box.sh("chmod 777 ~/run/prompt-git");
    commands();
    expect(printed(box)).toBe("[?] ");
    expect(scans(commands())).toHaveLength(1);
  });

  test("is not shared by shells whose git, variables, trust or build differ", async () => {
    const { box, commands, keeper } = await withKeeper();
    const git = box.sh("command -v git").trim();
    box.files({ "~/trusting.toml": `trusted_paths = ["~"]\n${BASE}`, "~/other/": "" }).sh(`ln -s ${git} ~/other/git`);
    copyFileSync(EXECUTABLE, box.path("~/copy"));
    const scansOf = (program: string, env: Record<string, string>) => {
      commands();
      expect(box.run([program, "print", "--wait", "--shell", "plain"], { env }).stdout).toBe("[?] ");
      return scans(commands()).length;
    };
    expect(scansOf(EXECUTABLE, { PATH: `/nowhere:${box.env.PATH}`, EDITOR: "ed" })).toBe(0);
    expect(scansOf(EXECUTABLE, { PATH: `${box.path("~/other")}:${box.env.PATH}` })).toBe(1);
    expect(scansOf(EXECUTABLE, { GIT_NAMESPACE: "other" })).toBe(1);
    expect(scansOf(EXECUTABLE, { PROMPT_CONFIG: box.path("~/trusting.toml") })).toBe(1);
    expect(scansOf(box.path("~/copy"), {})).toBe(1);
    const hiding = openShell(box, { GIT_CONFIG_PARAMETERS: "'status.showUntrackedFiles'='no'" });
    expect(await atRest(hiding)).toBe("");
    expect(keepersOf(box).sort()).toEqual([keeper, await keeperAtWork(box, keeper)].sort());
  });

  test("runs no command that an untrusted repository defines", async () => {
    const { box, shell } = await withKeeper();
    box.sh(`git config filter.x.clean "touch $HOME/ran; cat"; git config core.fsmonitor "touch $HOME/ran"
      echo "a filter=x" >.git/info/attributes`);
    await atRest(shell);
    box.sh("touch -t 200101010000 a");
    expect(await shell.settled()).toBe("[?] ");
    expect(box.sh("ls ~")).not.toContain("ran");
  });

  test.each(["SIGKILL", "SIGSTOP", "SIGTERM"])("after %s costs one scan, and is replaced", async (signal) => {
    const { box, shell, commands, keeper } = await withKeeper();
    process.kill(keeper, signal);
    if (signal !== "SIGSTOP") await until(() => !isAlive(keeper));
    box.files({ a: "A\n" });
    commands();
    expect(await shell.settled()).toBe("[!?] ");
    const next = await keeperAtWork(box, keeper);
    expect(await atRest(shell)).toBe("[!?] ");
    // The new keeper's own scan lists no renames.
    expect(scans(commands()).filter((scan) => !scan.includes("--no-renames"))).toHaveLength(1);
    expect(keepersOf(box)).toEqual([next]);
  });

  test("is none the worse for rubbish", async () => {
    const { box, shell, keeper } = await withKeeper();
    const [path] = socketsOf(box);
    const to = path.split("/").at(-1);
    const lines = [
      "\0\xff",
      "null",
      "[]",
      '{"to":"other"}',
      ...[1, {}, { env: 1 }].map((question) => JSON.stringify({ to, question })),
    ];
    for (const line of lines) {
      const socket = LocalSocket.connect(path);
      socket.send(`${line}\n`);
      await until(() => socket.receive(10) === "closed");
      socket.close();
    }
    box.files({ a: "A\n" });
    expect(await shell.settled()).toBe("[!?] ");
    expect(keepersOf(box)).toEqual([keeper]);
  });

  test.each(["rubbish\n", '{"is":"status","edition":"1","status":{}}\n', '{"is":"same"}\n', ""])(
    "that answers %j is not believed",
    async (answer) => {
      const { box, keeper } = await withKeeper();
      const [unix] = socketsOf(box);
      process.kill(keeper);
      await until(() => !isAlive(keeper));
      using _impostor = Bun.listen({ unix, socket: { data: (socket) => void socket.write(answer) } });
      expect(await openShell(box.files({ a: "A\n" })).settled()).toBe("[!?] ");
    },
  );

  test("that fails after several Enters costs one scan", async () => {
    const { box, shell, commands, keeper } = await withKeeper();
    const [unix] = socketsOf(box);
    process.kill(keeper);
    await until(() => !isAlive(keeper));
    const asking: Bun.Socket[] = [];
    const data = (socket: Bun.Socket, bytes: Buffer) => void (bytes.includes("question") && asking.push(socket));
    using _stuck = Bun.listen({ unix, socket: { data } });
    const heartbeat = setInterval(() => asking.map((socket) => socket.write('{"is":"busy"}\n')), 50);
    commands();
    for (let enter = 1; enter <= 5; enter++) {
      await shell.prompt();
      await until(() => asking.length === enter);
    }
    clearInterval(heartbeat);
    for (const socket of asking) socket.write('{"is":"failure"}\n');
    while ((await shell.next()).more);
    expect(scans(commands())).toHaveLength(1);
  });

  test("stays while a shell is in the tree, and leaves after the last, with its socket", async () => {
    const { box, shell, keeper } = await withKeeper("git.keeper_idle_timeout = 300");
    const second = openShell(box);
    await atRest(second);
    await shell[Symbol.asyncDispose]();
    const since = Date.now();
    await until(() => Date.now() - since > 600);
    expect(isAlive(keeper)).toBe(true);
    box.cd("~/bin");
    await second.settled();
    await until(() => !isAlive(keeper));
    expect(readdirSync(box.path("~/run/prompt-git"))).toEqual([]);
  });

  test("leaves as soon as the repository is removed", async () => {
    const { box, keeper } = await withKeeper();
    box.sh("rm -rf .git");
    await until(() => !isAlive(keeper));
  });

  test("keeps up with more changes between two prompts than the kernel's queue holds", async () => {
    const { box, shell, commands } = await withKeeper();
    commands();
    // The pauses let a keeper on a busy machine have its turn.
    for (let round = 0; round < 20; round++) {
      for (let write = 0; write < 200; write++) box.files({ a: "a\n", b: "b\n" });
      await until(() => box.sh(`cat /proc/${keepersOf(box)[0]}/stat`).includes(") S"));
    }
    expect(await shell.settled()).toBe("[?] ");
    expect(scans(commands())).toEqual([]);
  });

  test.each(["git.keeper = false", "git.keeper_files = 4"])("is not started with %s", async (line) => {
    const config = line.includes("files") ? BASE.replace(METHODS.keeper, line) : BASE + line;
    const box = withKeepers(repository(config));
    const shell = openShell(box);
    await atRest(shell);
    expect([keepersOf(box), watches(shell.process.pid)]).toEqual([[], [2]]);
  });

  test("is not started by a one-shot prompt", () => {
    const box = withKeepers(repository(BASE));
    expect([printed(box), keepersOf(box)]).toEqual(["", []]);
  });
});
