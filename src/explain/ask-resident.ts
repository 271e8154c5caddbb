// Asks this shell's resident about its last prompt. The question goes down the shell's own pipe.

import { closeSync, constants, fstatSync, openSync, rmSync, writeSync } from "node:fs";
import type { Config } from "../../config/config.ts";
import type { Request } from "../request/request.ts";
import { traitsOf } from "../request/shells.ts";
import type { LastPrompt } from "../resident/last-prompt.ts";
import { hasLoadedPrompt } from "../setup/user-shell.ts";
import type { Environment } from "../system/environment.ts";
import { join } from "../system/files/paths.ts";
import { makeTemporaryFolder } from "../system/files/temporary-folder.ts";
import { findResident } from "../system/processes/process-table.ts";
import { VERSION } from "../system/version.ts";

/** A resident that is stopped, or older than this question, never answers. */
const PATIENCE_MS = 1500;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** zsh's pipe has no name, so its `prompt` function lends it. Without the function, Linux has another way in. */
function openPipe(env: Environment): number | undefined {
  const way = traitsOf(env.PROMPT_SHELL)?.explainsThrough;
  if (way === "descriptor" && env.PROMPT_REQUEST_FD) return Number(env.PROMPT_REQUEST_FD);
  // Another shell may have inherited the variable.
  const channel = way === "channel" && env.PROMPT_CHANNEL;
  const path = way === "descriptor" ? `/proc/${findResident(env)?.pid}/fd/0` : channel && `${channel}/in`;
  return path ? openSync(path, constants.O_WRONLY | constants.O_NONBLOCK) : undefined;
}

function sendQuestion(env: Environment, socketPath: string): boolean {
  const pipe = openPipe(env);
  if (pipe === undefined) return false;
  const found = fstatSync(pipe);
  const isOwnPipe = found.isFIFO() && found.uid === process.geteuid?.();
  if (isOwnPipe) writeSync(pipe, `\0@explain\0to=${socketPath}\0@end\0`);
  closeSync(pipe);
  return isOwnPipe;
}

async function ask(env: Environment): Promise<LastPrompt | undefined> {
  const { promise: ended, resolve: end } = Promise.withResolvers<void>();
  const interrupt = (signal: NodeJS.Signals): void => {
    tidy();
    process.kill(process.pid, signal);
  };
  const tidy = (): void => {
    rmSync(folder, { recursive: true, force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const folder = makeTemporaryFolder(env, "explain-");
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const timer = setTimeout(end, PATIENCE_MS);
  try {
    const unix = join(folder, "socket");
    const chunks: Buffer[] = [];
    const data = (_: unknown, chunk: Buffer): void => void chunks.push(Buffer.from(chunk));
    using _listener = Bun.listen({ unix, socket: { data, close: () => end() } });
    if (!sendQuestion(env, unix)) return undefined;
    await ended;
    return JSON.parse(Buffer.concat(chunks).toString()) as LastPrompt;
  } finally {
    clearTimeout(timer);
    tidy();
  }
}

type Flags = Readonly<Record<string, string | undefined>>;

/** The shell's function passes the state of the prompt on the screen as flags, and the user may override any. */
function isAsked({ request: last, ...report }: LastPrompt, request: Request, flags: Flags): boolean {
  const effect = (ms = 0): number => (ms < (report.ignoresDurationUnder ?? Infinity) ? 0 : ms);
  const same = (flag: string, a: unknown, b: unknown): boolean => flags[flag] === undefined || Bun.deepEquals(a, b);
  return (
    last.directory === request.directory &&
    Bun.deepEquals(last.toggled, request.toggled) &&
    same("status", last.status, request.status) &&
    same("pipestatus", last.pipestatus, request.pipestatus) &&
    same("jobs", last.jobs, request.jobs) &&
    same("cmd-duration", effect(last.duration), effect(request.duration))
  );
}

/** Asks the resident for its last prompt. Gives nothing if there is no resident, or that prompt is not the one asked about. */
export async function lastPromptOfShell(
  request: Request,
  config: Config,
  flags: Flags,
): Promise<LastPrompt | undefined> {
  if (!config.root.resident || !hasLoadedPrompt(request.env)) return undefined;
  const last = await ask(request.env).catch(() => undefined);
  const fits = last?.version === VERSION && last.config === config.source.identity && isAsked(last, request, flags);
  return fits ? last : undefined;
}
