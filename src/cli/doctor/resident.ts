import { findResident } from "../setup/process-table.ts";
import { hasLoadedPrompt } from "../setup/user-shell.ts";
import { type Check, note, ok, problem } from "./check.ts";

export const resident: Check = (env, { root }) => {
  if (!root.resident) return [note("off, so each prompt starts a process", 'run "prompt config set resident true"')];
  if (!hasLoadedPrompt(env)) return [note("none, since this shell has not loaded the prompt")];
  const running = findResident(env);
  if (!running) return [note("not running; it leaves when idle", 'press Enter, and if this stays, run "exec $SHELL"')];
  const { pid, stopped } = running;
  return [stopped ? problem(`process ${pid} is stopped`, `run "kill -CONT ${pid}"`) : ok(`process ${pid}`)];
};
