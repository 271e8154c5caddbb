// The line at the top of a zshrc that draws the prompt before the rest of the file runs.

import { say } from "../console/say.ts";
import { Cache } from "../context/cache.ts";
import { makeRequest } from "../request/request.ts";
import { saveForAnywhere } from "../resident/first-prompt/save.ts";
import { SETTLING_MS } from "../resident/first-prompt/stamps.ts";
import { instantScriptPath, saveInstantScript } from "../resident/first-prompt/store.ts";
import type { Environment } from "../system/environment.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { findHazards } from "./instant-hazards.ts";
import { changeRcFile } from "./rc-change.ts";
import { type RcFile, type RcLine, readRcFile, withContent } from "./rc-file.ts";

const MARK = '# Added by "prompt setup --instant". Whatever asks a question or starts tmux goes above this.';
/** The instant line. It reads the same under any option, and runs no script or folder that others can write to. */
export const INSTANT_LINE =
  "emulate zsh -c '_prompt_instant_cache=${XDG_CACHE_HOME:-~/.cache}/prompt; () { (( $# < 2 )) || source $2 } $_prompt_instant_cache{,/instant.zsh}(N-U^IW)'";
/** The instant line and its comment, which the user may have moved apart. */
const ADDED =
  /^(?:# Added by "prompt setup --instant".*\r?\n)?emulate zsh -c '_prompt_instant_cache=.*\r?(?:\n\n?|$)|^# Added by "prompt setup --instant".*\r?\n/gm;
/** Powerlevel10k's instant prompt, with the comments above it. It may have been commented out. */
const OLD_INSTANT_PROMPT = /^(?:#.*\n)*.*p10k-instant-prompt-/m;

export function findInstantLine(rc: RcFile): RcLine | undefined {
  return rc.lines.find(({ text }) => text.includes("_prompt_instant_cache="));
}

/** The file with the instant line added. Lines above Powerlevel10k's instant prompt need the terminal, and stay above. */
export function withInstantLine(rc: RcFile): RcFile {
  if (findInstantLine(rc)) return rc;
  const { content } = rc;
  const at = OLD_INSTANT_PROMPT.exec(content)?.index ?? /^#!.*\n/.exec(content)?.[0].length ?? 0;
  return withContent(rc, `${content.slice(0, at)}${MARK}\n${INSTANT_LINE}\n\n${content.slice(at)}`);
}

export function withoutInstantLine(rc: RcFile): RcFile {
  return withContent(rc, rc.content.replace(ADDED, ""));
}

/** Saves the script, and a drawing for this terminal, so that the very next shell has them. A resident keeps both fresh. */
function fillCache(env: Environment): void {
  const cache = new Cache(env).folder;
  const zsh = findExecutable("zsh", env);
  if (!cache || !zsh) return;
  saveInstantScript(cache);
  const ask = "source $1; _prompt_note_conditions; print -rn -- $_prompt_first_key[conditions]";
  const asked = Bun.spawnSync([zsh, "-fc", ask, "zsh", instantScriptPath(cache)], { env, cwd: "/", timeout: 5000 });
  const key = { conditions: asked.stdout.toString(), cache };
  const request = makeRequest({ directory: "/", env });
  if (!key.conditions || saveForAnywhere(key, request)) return;
  // The config has only just been written.
  Bun.sleepSync(SETTLING_MS);
  saveForAnywhere(key, request);
}

/** The step after a zshrc is written with `withInstantLine`: fills the cache, and tells of lines that need the terminal. */
export function readyInstantPrompt(rc: RcFile, env: Environment, isDry: boolean): void {
  if (!isDry) fillCache(env);
  const hazards = findHazards(rc, findInstantLine(rc)?.number ?? 0);
  for (const { text, fix } of hazards) say(`In ${rc.path}, ${text}; ${fix}.`, "Note: ");
}

/**
 * Turns the instant prompt on in a zshrc that loads the prompt: shows the change, keeps a backup, and says what the file
 * needs. Call it after the config is written.
 */
export function turnOnInstantPrompt(env: Environment, isDry = false): void {
  const rc = readRcFile("zsh", env);
  const present = findInstantLine(rc);
  const changed = withInstantLine(rc);
  if (present) say(`The instant prompt is already on, on line ${present.number} of ${rc.path}.`);
  else changeRcFile(rc, changed, isDry);
  readyInstantPrompt(changed, env, isDry);
}
