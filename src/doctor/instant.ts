// Whether the instant prompt can be drawn, and whether the rest of the zshrc can do without the terminal meanwhile.

import { Cache } from "../context/cache.ts";
import { SHELL_TRAITS, type Shell } from "../request/shells.ts";
import { instantScriptPath } from "../resident/first-prompt/store.ts";
import { findInstantLine } from "../setup/instant.ts";
import { findHazards } from "../setup/instant-hazards.ts";
import { findInitLine } from "../setup/loaded-prompts.ts";
import { readRcFile } from "../setup/rc-file.ts";
import { userShell } from "../setup/user-shell.ts";
import { shellWord } from "../shell/quote.ts";
import type { Environment } from "../system/environment.ts";
import { isOpenToOthers } from "../system/files/own-files.ts";
import { type Check, type CheckResult, note, ok, problem } from "./check.ts";

function unsafeFiles(shell: Shell, env: Environment): CheckResult[] {
  const { folder } = new Cache(env);
  return (folder ? [folder, instantScriptPath(folder)] : []).flatMap((path) => {
    if (!isOpenToOthers(path)) return [];
    return problem(`it is off, since another user can write to ${path}`, `run: rm -r ${shellWord(path, shell)}`);
  });
}

export const instant: Check = (env, config) => {
  const shell = userShell(env)?.shell;
  if (!shell || !SHELL_TRAITS[shell].hasInstantPrompt) return [];
  const rc = readRcFile(shell, env);
  const line = findInstantLine(rc)?.number;
  if (line === undefined) return [];
  const results = unsafeFiles(shell, env);
  if (!config.root.cache) results.push(note("it is off, since the config has cache = false"));
  if ((findInitLine(rc)?.number ?? line) < line) {
    results.push(note(`line ${line} comes after the line that loads the prompt`, `move it to the top of ${rc.path}`));
  }
  for (const { text, fix, fails } of findHazards(rc, line)) results.push((fails ? problem : note)(text, fix));
  return results.length > 0 ? results : [ok(`${rc.path} draws it on line ${line}`)];
};
