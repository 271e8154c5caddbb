import type { Environment } from "../../system/environment.ts";
import { basename } from "../../system/paths.ts";
import { SHELLS, type Shell } from "../../system/shells.ts";
import { listProcesses } from "./process-table.ts";

export interface UserShell {
  shell: Shell;
  /** Nothing when the shell is known only as the login shell. */
  pid?: number;
}

function shellNamed(program: string): Shell | undefined {
  return SHELLS.find((shell) => shell === basename(program).replace(/^-/, ""));
}

/** The interactive shell that ran this command, else the login shell. A shell that runs a script does not count. */
export function userShell(env: Environment): UserShell | undefined {
  const parent = listProcesses().find(({ pid }) => pid === process.ppid);
  const [program = "", ...args] = parent?.command.split(" ") ?? [];
  const running = args.every((word) => word.startsWith("-")) ? shellNamed(program) : undefined;
  if (running) return { shell: running, pid: process.ppid };
  const login = shellNamed(env.SHELL ?? "");
  return login && { shell: login };
}
