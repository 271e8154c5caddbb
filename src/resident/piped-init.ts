// The scripts of the shells that talk through named pipes.
import { loadConfig } from "../engine/load-config.ts";
import type { Request } from "../request/request.ts";
import {
  ASKING_SCRIPT,
  BASH_SCRIPT,
  FISH_SCRIPT,
  MARKED_NU_SCRIPT,
  NU_SCRIPT,
  RELAY_SCRIPT,
} from "../shell/piped-scripts.precomputed.ts";
import { quote, quoteForFish, quoteForNu } from "../shell/quote.ts";
import { SCRIPT_VERSIONS } from "../shell/script-versions.precomputed.ts";
import { readBytes } from "../system/files/files.ts";
import { isOurs, replaceOwnFile } from "../system/files/own-files.ts";
import { basename, dirname, isAbsolute, join } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { lastingPath } from "../system/processes/launcher.ts";
import { warn } from "../system/stdio/output.ts";
import { shellSettings } from "./settings.ts";

/** The versions of Nushell known to take `%cd` for their own `cd`, whatever the user has given that name. */
const NU_WITH_MARK = ">=0.115.0";

/**
 * The arguments CHANNEL, RESIDENT and REPLY_TIMEOUT of `_prompt_setup`. CHANNEL is a prefix, which each shell makes
 * unique.
 */
function settings(request: Request): string[] {
  const { XDG_RUNTIME_DIR, TMPDIR } = request.env;
  const base = [XDG_RUNTIME_DIR, TMPDIR].find((folder) => folder && isAbsolute(folder) && isOurs(folder)) ?? "/tmp";
  const { resident = "", reply_timeout: replyTimeout = "" } = shellSettings(loadConfig(request));
  return [join(base, `prompt-${crypto.randomUUID().slice(0, 13)}`), resident, replyTimeout];
}

export function bashInit(request: Request): string {
  const words = [lastingPath(request.env), ...settings(request), SCRIPT_VERSIONS.bash].map(quote);
  // bash would expand the user's aliases inside our functions as it reads them. No function sees the DEBUG trap.
  // set -a would export our functions, and set -v and set -x would print them.
  return `{ _prompt_options=\${-//[^avx]/}; \\builtin set +avx; } 2>/dev/null
\\builtin shopt -q expand_aliases && _prompt_aliases=-s || _prompt_aliases=-u
\\builtin shopt -u expand_aliases
${BASH_SCRIPT}builtin shopt "$_prompt_aliases" expand_aliases
_prompt_setup ${words.join(" ")} "$(\\builtin trap -p DEBUG)"
[[ -z $_prompt_options ]] || { \\builtin export -n _prompt_options; \\builtin set "-$_prompt_options"; }
`;
}

/** The arguments of `_prompt_setup` in fish and Nushell, whose requests a bash script relays. */
function relayArguments(request: Request): string[] {
  const bash = findExecutable("bash", request.env) ?? findExecutable("/bin/bash", request.env);
  if (!bash) throw new Error(`the prompt for ${request.shell} needs bash to be installed, to wait with a deadline`);
  return [lastingPath(request.env), bash, RELAY_SCRIPT, ...settings(request)];
}

export function fishInit(request: Request): string {
  const words = [...relayArguments(request), SCRIPT_VERSIONS.fish, ASKING_SCRIPT].map(quoteForFish);
  return `${FISH_SCRIPT}_prompt_setup ${words.join(" ")}\n`;
}

/** The same text can be sourced, used as a module or loaded as an overlay. */
export function nuInit(request: Request): string {
  const hasMark = Bun.semver.satisfies(request.env.NU_VERSION ?? "0.0.0", NU_WITH_MARK);
  return `${hasMark ? MARKED_NU_SCRIPT : NU_SCRIPT}export-env { _prompt_setup ${relayArguments(request).map(quoteForNu).join(" ")} }\n`;
}

/**
 * Saves the script as a new file of the user's, so that nothing remains of one that another user could have written.
 * A failure is only a warning, since Nushell would give up on the rest of its config.
 */
export function saveNuInit(path: string, request: Request): void {
  const old = readBytes(path)?.toString();
  if (old && basename(path) !== "prompt.nu" && !old.includes("_prompt_setup")) {
    throw new Error(`${path} holds something else, and was left as it is; choose another file for --save`);
  }
  if (replaceOwnFile(path, nuInit(request))) return;
  warn(`${dirname(path)} is another user's, or cannot be written, so Nushell loads whatever script is there`);
}
