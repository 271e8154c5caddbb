// Residents that learn of changes in a chosen way, and the keepers and daemons behind them.
import { afterEach } from "bun:test";
import { isAlive, processesMatching } from "../../support/processes.ts";
import { Resident } from "../../support/resident.ts";
import { Sandbox, until } from "../../support/sandbox.ts";
import { watches } from "./support.ts";

export const METHODS = {
  inotify: 'git.watch_methods = ["inotify"]',
  keeper: "git.keeper_files = 0",
  stamps: 'git.watch_methods = ["stamps"]',
  // A keeper sweeps on threads, however small the tree is.
  sweep: 'git.watch_methods = ["stamps"]\ngit.keeper_files = 0',
  fsmonitor: 'git.watch_methods = ["fsmonitor"]',
};

export const hasMonitorDaemon = new Sandbox().sh("git version --build-options").includes("fsmonitor--daemon");

export function keepersOf(box: Sandbox) {
  return processesMatching(new RegExp(` git-keeper ${box.home}/`));
}

/** Waits until a keeper has set its watches, and gives its pid. */
export function keeperAtWork(box: Sandbox, except?: number) {
  return until(() => keepersOf(box).find((pid) => pid !== except && watches(pid).length > 0));
}

const cleanups: (() => unknown)[] = [];

export function endHelpersAfterEach() {
  afterEach(async () => {
    for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  });
}

/** Gives the sandbox a folder of its own for sockets. Its keepers are ended after the test. */
export function withKeepers(box: Sandbox) {
  box.sh("mkdir -pm 700 ~/run");
  box.env.XDG_RUNTIME_DIR = box.path("~/run");
  cleanups.push(() =>
    until(() => {
      const keepers = keepersOf(box);
      if (keepers.length > 0) box.run(["kill", "-KILL", ...keepers.map(String)]);
      return !keepers.some(isAlive);
    }),
  );
  return box;
}

/** Git's own daemon is stopped after the test. */
export function withMonitorDaemon(box: Sandbox) {
  box.sh("git config core.fsmonitor true; git fsmonitor--daemon start >/dev/null 2>&1; git status");
  cleanups.push(() => box.run(["git", "fsmonitor--daemon", "stop"]));
  return box;
}

/** A resident that is ended after the test. `env` is laid over the sandbox's. */
export function openShell(box: Sandbox, env: Record<string, string> = {}) {
  const resident = new Resident({
    get directory() {
      return box.directory;
    },
    get env() {
      return { ...box.env, ...env };
    },
  } as Sandbox);
  cleanups.push(() => resident[Symbol.asyncDispose]());
  return resident;
}

/** Prompts until one needs no git, as when a keeper answers from its cache. `commands` is from `traceGit`. */
export function withoutGit(shell: Resident, commands: () => string[]) {
  return until(async () => {
    commands();
    const text = await shell.settled();
    return commands().length === 0 && [text];
  }).then(([text]) => text);
}

/** Prompts until one is answered in a single reply that waited for nothing, and gives its text. */
export async function atRest(shell: Resident) {
  await until(async () => {
    let reply = await shell.prompt();
    const { reusable } = reply;
    while (reply.more) reply = await shell.next();
    return reusable;
  });
  return shell.settled();
}
