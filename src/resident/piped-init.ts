// The scripts of the shells that talk through named pipes.
import { loadConfig } from "../engine/load-config.ts";
import { BASH_SCRIPT, FISH_SCRIPT, RELAY_SCRIPT } from "../shell/piped-scripts.precomputed.ts";
import { quote, quoteForFish } from "../shell/quote.ts";
import { findExecutable } from "../system/executables.ts";
import { isOurs } from "../system/own-files.ts";
import { isAbsolute, join } from "../system/paths.ts";
import type { Request } from "../system/request.ts";
import { shellSettings } from "./settings.ts";

/** The folder for a shell's pipes, and whether and how long to wait for a resident. */
function settings(request: Request): string[] {
  const { XDG_RUNTIME_DIR, TMPDIR } = request.env;
  const base = [XDG_RUNTIME_DIR, TMPDIR].find((folder) => folder && isAbsolute(folder) && isOurs(folder)) ?? "/tmp";
  const { resident = "", reply_timeout: replyTimeout = "" } = shellSettings(loadConfig(request));
  return [join(base, `prompt-${crypto.randomUUID().slice(0, 18)}`), resident, replyTimeout];
}

export function bashInit(request: Request): string {
  const words = [process.execPath, ...settings(request)].map(quote);
  // bash would expand the user's aliases inside our functions as it reads them.
  return `\\shopt -q expand_aliases && _prompt_aliases=-s || _prompt_aliases=-u
\\shopt -u expand_aliases
${BASH_SCRIPT}shopt "$_prompt_aliases" expand_aliases
_prompt_setup ${words.join(" ")}
`;
}

export function fishInit(request: Request): string {
  const bash = findExecutable("bash", request.env) ?? findExecutable("/bin/bash", request.env);
  if (!bash) throw new Error("the prompt for fish needs bash to be installed, to wait with a deadline");
  const words = [process.execPath, bash, RELAY_SCRIPT, ...settings(request)].map(quoteForFish);
  return `${FISH_SCRIPT}_prompt_setup ${words.join(" ")}\n`;
}
