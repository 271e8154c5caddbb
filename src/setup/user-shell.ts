import { SHELLS, type Shell } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";
import { basename } from "../system/files/paths.ts";
import { type ListedProcess, listProcesses } from "../system/processes/process-table.ts";

export interface UserShell {
  shell: Shell;
  /** The shell's process, or undefined when it is known only as the login shell. */
  pid?: number;
}

function shellNamed(program: string): Shell | undefined {
  // tcsh can list itself as "-csh", and is the csh of macOS.
  return SHELLS.find((shell) => shell === basename(program).replace(/^-/, "").replace(/^csh$/, "tcsh"));
}

/**
 * The process that ran this command. In a pipeline or `$(…)`, our parent is only a fork of the shell, and is
 * skipped.
 */
function caller(): ListedProcess | undefined {
  const processes = new Map(listProcesses().map((entry) => [entry.pid, entry]));
  let found = processes.get(process.ppid);
  while (found?.isFork && processes.has(found.parent)) found = processes.get(found.parent);
  return found;
}

/** The interactive shell that ran this command, else the login shell. A shell that runs a script does not count. */
export function userShell(env: Environment): UserShell | undefined {
  const parent = caller();
  // Xonsh is a script that Python runs.
  const [program = "", ...args] = parent?.command.replace(/^\S*python[\d.]* (-m )?/i, "").split(" ") ?? [];
  const loaded = String(parent?.pid) === env.PROMPT_SESSION ? shellNamed(env.PROMPT_SHELL ?? "") : undefined;
  const running = loaded ?? (args.every((word) => word.startsWith("-")) ? shellNamed(program) : undefined);
  if (running) return { shell: running, pid: parent?.pid };
  const login = shellNamed(env.SHELL ?? "");
  return login && { shell: login };
}

/**
 * Whether the calling shell has loaded the prompt. PROMPT_SESSION is inherited, so it must also be that shell's
 * pid.
 */
export function hasLoadedPrompt(env: Environment): boolean {
  const pid = userShell(env)?.pid;
  return Boolean(env.PROMPT_SESSION) && (pid === undefined || String(pid) === env.PROMPT_SESSION);
}
