// `sudo su`, `su -` and `env -i` drop the variables that tell of SSH, so the processes behind the shell are asked too.
import type { Environment } from "./environment.ts";
import { entryOfProcess, wasStartedWith } from "./processes/process-facts.ts";

export const SSH_VARIABLES = ["SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY"];

const SERVERS = ["sshd", "sshd-session", "dropbear", "mosh-server"];
/** Programs that switch user, and may run their command on a terminal of its own. */
const USER_SWITCHERS = ["sudo", "sudo-rs", "su", "doas", "runuser", "run0"];
const MAX_ANCESTORS = 64;

let known: { pid: number; answer: boolean } | undefined;

/**
 * Whether a process descends from an SSH login. The search stops at the program that provides the terminal, since what
 * started that says nothing of who is typing.
 */
function descendsFromSsh(pid: number): boolean {
  let child = entryOfProcess(pid);
  for (let height = 0; child?.terminal && height < MAX_ANCESTORS; height++) {
    const parent = entryOfProcess(child.parent);
    if (!parent) return false;
    if (SERVERS.includes(parent.name)) return true;
    if (parent.terminal !== child.terminal && !USER_SWITCHERS.includes(parent.name)) return false;
    if (wasStartedWith(child.parent, SSH_VARIABLES)) return true;
    child = parent;
  }
  return false;
}

export function isOverSsh({ env, shellPid }: { env: Environment; shellPid?: number }): boolean {
  if (SSH_VARIABLES.some((name) => env[name])) return true;
  if (!shellPid) return false;
  if (known?.pid !== shellPid) known = { pid: shellPid, answer: descendsFromSsh(shellPid) };
  return known.answer;
}
