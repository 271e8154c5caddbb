import { traitsOf } from "../request/shells.ts";
import { hasLoadedPrompt, userShell } from "../setup/user-shell.ts";
import { findResident } from "../system/processes/process-table.ts";
import { type Check, note, ok, problem } from "./check.ts";

export const resident: Check = (env, { root }) => {
  if (traitsOf(userShell(env)?.shell)?.hasResident === false) return [];
  if (!root.resident)
    return [
      note("this helper process is off, so each prompt starts a new one", 'run "prompt config set resident true"'),
    ];
  if (!hasLoadedPrompt(env)) return [note("no helper process, since this shell has not loaded the prompt")];
  const running = findResident(env);
  if (!running)
    return [
      note(
        "this shell's helper process is not running; it leaves when idle",
        'press Enter, and if this stays, run "exec $SHELL"',
      ),
    ];
  const { pid, stopped } = running;
  return [
    stopped
      ? problem(`process ${pid}, which draws this shell's prompts, is stopped`, `run "kill -CONT ${pid}"`)
      : ok(`process ${pid} draws this shell's prompts`),
  ];
};
