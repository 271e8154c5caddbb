// What `prompt doctor` looks at.

import type { Config } from "../../../config/config.ts";
import { describeProblem } from "../../../config/problem.ts";
import { checkConfig } from "../../engine/check-config.ts";
import type { Environment } from "../../system/environment.ts";
import { messageOf } from "../../system/errors.ts";
import { findExecutable } from "../../system/executables.ts";
import { readText } from "../../system/files.ts";
import { findInitLine, findPromptinit, findThemes } from "./loaded-prompts.ts";
import { listProcesses } from "./process-table.ts";
import { profileSkippingRc, readRcFile } from "./rc-file.ts";
import { userShell } from "./user-shell.ts";

export interface CheckResult {
  /** Only a problem makes the command fail. */
  level: "ok" | "note" | "problem";
  text: string;
  fix?: string;
}
type Check = (env: Environment, config: Config) => CheckResult[];

const ok = (text: string): CheckResult => ({ level: "ok", text });
const note = (text: string, fix?: string): CheckResult => ({ level: "note", text, fix });
const problem = (text: string, fix: string): CheckResult => ({ level: "problem", text, fix });

/** A shell inherits PROMPT_SESSION, so it must also be the pid of the shell that we were run from. */
function isInitialised(env: Environment): boolean {
  const pid = userShell(env)?.pid;
  return Boolean(env.PROMPT_SESSION) && (pid === undefined || String(pid) === env.PROMPT_SESSION);
}

const shell: Check = (env) => {
  const name = userShell(env)?.shell;
  if (!name) return [problem("this shell is not zsh, bash or fish", 'start one of them, and run "prompt setup"')];
  const rc = readRcFile(name, env);
  const line = findInitLine(rc);
  const isLive = isInitialised(env);
  if (!line)
    return [isLive ? ok(`this ${name} has the prompt`) : problem(`${rc.path} does not load it`, 'run "prompt setup"')];
  const results = [
    isLive
      ? ok(`${rc.path} loads it on line ${line.number}`)
      : problem(`${rc.path} loads it, but this shell has not`, `open a new terminal, or run "exec ${name}"`),
  ];
  if ((findPromptinit(rc) ?? Infinity) < line.number && /\$\(prompt /.test(line.text)) {
    results.push(
      problem('after promptinit, "prompt" is a function of zsh', `write "command prompt" on line ${line.number}`),
    );
  }
  for (const { name, number } of findThemes(rc)) {
    results.push((number > line.number ? problem : note)(`line ${number} loads ${name} too`, "remove that line"));
  }
  const profile = profileSkippingRc(rc);
  return profile ? [...results, note(`a login shell reads only ${profile}`, "add to it: . ~/.bashrc")] : results;
};

const config: Check = (_, loaded) => {
  const problems = checkConfig(loaded);
  if (problems.length === 0) return [ok(loaded.source.path ?? "none, so the default preset applies")];
  return problems.map((each) => (each.quiet ? note : problem)(describeProblem(each), "edit that line"));
};

const locale: Check = (env) => {
  const name = env.LC_ALL || env.LC_CTYPE || env.LANG || "C";
  const fix = 'set LANG, and LC_ALL if it is set, to a UTF-8 locale that "locale -a" lists';
  if (!/utf-?8/i.test(name)) return [note(`${name} is not UTF-8, so symbols fall back to ASCII`, fix)];
  const program = findExecutable("locale", env);
  const isMissing = program && !/utf-?8/i.test(Bun.spawnSync([program, "charmap"], { env }).stdout.toString());
  return [isMissing ? problem(`${name}, or another locale that is set, is not installed`, fix) : ok(name)];
};

const tools: Check = (env) => {
  const found = ["git", "hg", "svn", "fossil", "jj"].filter((name) => findExecutable(name, env));
  const listed = found.length > 0 ? [ok(found.join(", "))] : [];
  return found.includes("git") ? listed : [...listed, note("git is missing, so its status is slow", "install git")];
};

const resident: Check = (env, { root }) => {
  if (!root.resident)
    return [note("off, so each prompt starts a process", 'remove "resident = false" from the config')];
  if (!isInitialised(env)) return [note("none, since this shell has not loaded the prompt")];
  const words = ` serve ${env.PROMPT_SHELL} ${env.PROMPT_SESSION} `;
  const running = listProcesses().find(({ command }) => `${command} `.includes(words));
  if (!running) return [note("not running; it leaves when idle", 'press Enter, and if this stays, run "exec $SHELL"')];
  const { pid, stopped } = running;
  return [stopped ? problem(`process ${pid} is stopped`, `run "kill -CONT ${pid}"`) : ok(`process ${pid}`)];
};

const watches: Check = (_, { root }) => {
  if (!root.git.watch || process.platform !== "linux") return [ok("not used")];
  const wanted = { max_user_watches: root.git.watch_limit, max_user_instances: 128 };
  return Object.entries(wanted).map(([key, least]) => {
    const limit = Number(readText(`/proc/sys/fs/inotify/${key}`) ?? 0);
    if (limit >= least) return ok(`${key} is ${limit}`);
    return note(
      `${key} is ${limit}; past it, git scans whole trees`,
      `run "sudo sysctl fs.inotify.${key}=${least * 4}"`,
    );
  });
};

export function examine(env: Environment, loaded: Config): [topic: string, finding: CheckResult][] {
  return Object.entries({ shell, config, locale, tools, resident, watches }).flatMap(([topic, check]) => {
    try {
      return check(env, loaded).map((finding): [string, CheckResult] => [topic, finding]);
    } catch (error) {
      return [[topic, { level: "problem", text: messageOf(error) }]];
    }
  });
}
