import { FormatError, parseFormat } from "../format/parse.ts";
import { makeRequest, parseKeymap, type Request } from "../request/request.ts";
import { ENCODINGS, type Encoding, traitsOf } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";
import { realPath } from "../system/files/files.ts";
import { isAbsolute, resolve } from "../system/files/paths.ts";
import { findShellFolder } from "../system/processes/shell-folder.ts";
import { isTerminal } from "../system/stdio/output.ts";
import { terminalColumns } from "../system/stdio/terminal.ts";
import { type Arguments, type Flag, UsageError } from "./command.ts";

export const CONFIG_FLAG: Flag = { value: "FILE", about: "The config to use in place of your own" };

/** The flags that describe a shell's state. */
export const REQUEST_FLAGS: Readonly<Record<string, Flag>> = {
  config: CONFIG_FLAG,
  path: { short: "p", value: "DIR", about: "The folder to describe in place of the current one" },
  "shell-pid": { value: "N", about: "The shell's process, by which its folder is found when that has been renamed" },
  "logical-path": { short: "P", value: "DIR", about: "That folder as the shell names it, through symbolic links" },
  status: { short: "s", value: "N", about: "The exit status of the last command" },
  pipestatus: { value: '"N N"', about: "The statuses of the last pipeline" },
  "cmd-duration": { short: "d", value: "MS", about: "How long the last command took" },
  command: { value: "LINE", about: "The line that ran last, for `cmd_duration.ignore_commands`" },
  jobs: { short: "j", value: "N", about: "The number of background jobs" },
  shlvl: { value: "N", about: "How deeply the shell is nested, in place of `SHLVL`" },
  keymap: { short: "k", value: "NAME", about: "The vi mode: insert, vicmd, visual or replace" },
  "terminal-width": { short: "w", value: "N", about: "The terminal's width in cells" },
  format: { value: "STRING", about: "A format to draw in place of the config's" },
  wait: { about: "Wait for slow segments, each up to its timeout" },
  shell: {
    value: "NAME",
    choices: ENCODINGS,
    about: `Encode for ${ENCODINGS.join(", ")}; ansi on a terminal, else zsh`,
  },
};

function readInteger(flag: string, word: string | undefined, least = 0): number | undefined {
  if (word === undefined || word === "") return undefined;
  if (/^-?\d{1,15}$/.test(word.trim()) && Number(word) >= least) return Number(word);
  throw new UsageError(`--${flag} takes a whole number${least === 0 ? " from 0" : ""}, not "${word}"`);
}

/** The shell's logical path, when PWD still names the folder that we are in. */
function currentDirectory(env: Environment): string {
  const physical = realPath(".") ?? process.cwd();
  const PWD = env.PWD && findShellFolder(env.PWD, undefined).directory;
  return PWD && isAbsolute(PWD) && (PWD === physical || realPath(PWD) === physical) ? resolve(PWD) : physical;
}

/** 0 when nothing tells. */
function detectWidth(env: Environment): number {
  const measured = terminalColumns(1) ?? terminalColumns(2);
  return measured || Math.max(0, Number.parseInt(env.COLUMNS ?? "", 10)) || 0;
}

/** The jobs of a shell that cannot count them itself. */
function countJobs(shell: Encoding, pid: number | undefined): number {
  if (pid === undefined || traitsOf(shell)?.countsJobs !== false) return 0;
  return require<typeof import("../system/processes/jobs.ts")>("../system/processes/jobs.ts").countJobsOf(pid);
}

export function checkFormatFlag(source: string | undefined): string | undefined {
  try {
    if (source !== undefined) parseFormat(source);
    return source;
  } catch (error) {
    throw error instanceof FormatError ? new UsageError(`--format: ${error.message}`) : error;
  }
}

export function requestFromFlags(flags: Arguments["flags"], env: Environment = process.env): Request {
  const shell = (flags.shell as Encoding | undefined) ?? (isTerminal(1) ? "ansi" : "zsh");
  const absolute = (path: string): string => resolve(isAbsolute(path) ? "/" : currentDirectory(env), path);
  const readStatus = (flag: string, word?: string): number => readInteger(flag, word, -(2 ** 31)) ?? 0;
  const shellPid = readInteger("shell-pid", flags["shell-pid"]);
  const level = readInteger("shlvl", flags.shlvl);
  const path = absolute(flags.path ?? "");
  const logical = flags["logical-path"] ? absolute(flags["logical-path"]) : undefined;
  const leadsThere = logical !== undefined && realPath(logical) === realPath(path);
  return makeRequest({
    env: level === undefined ? env : { ...env, SHLVL: String(level) },
    shell,
    ...findShellFolder(leadsThere ? logical : path, shellPid),
    shownDirectory: leadsThere ? undefined : logical,
    // With no terminal, we are not run for someone who is typing.
    shellPid: shellPid ?? (([0, 1, 2] as const).some((descriptor) => isTerminal(descriptor)) ? process.pid : undefined),
    configFile: flags.config ? absolute(flags.config) : undefined,
    status: readStatus("status", flags.status),
    pipestatus: (flags.pipestatus?.match(/\S+/g) ?? []).map((word) => readStatus("pipestatus", word)),
    duration: readInteger("cmd-duration", flags["cmd-duration"]),
    lastCommand: flags.command,
    jobs: readInteger("jobs", flags.jobs) ?? countJobs(shell, shellPid),
    keymap: parseKeymap(flags.keymap ?? "", shell),
    width: readInteger("terminal-width", flags["terminal-width"]) || detectWidth(env),
  });
}
