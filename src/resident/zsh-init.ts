import { Cache } from "../context/cache.ts";
import { quote } from "../shell/quote.ts";
import { SCRIPT_VERSIONS } from "../shell/script-versions.precomputed.ts";
import { SCRIPT_END, SCRIPT_START } from "../shell/zsh/script.precomputed.ts";
import type { Environment } from "../system/environment.ts";
import { fingerprint, readBytes } from "../system/files/files.ts";
import { isOpenToOthers, replaceOwnFile } from "../system/files/own-files.ts";
import { dirname } from "../system/files/paths.ts";
import { lastingPath, launcher } from "../system/processes/launcher.ts";
import type { Startup } from "./zsh-startup.ts";

const SAVED_HEADER = "# Saved by prompt init zsh, and renewed by it: changes here are lost.\n";
/** The variables that choose the config, and the colours and symbols of the placeholder. */
const STARTUP_VARIABLES =
  "PROMPT_CONFIG PROMPT_PRESET STARSHIP_CONFIG XDG_CONFIG_HOME HOME PROMPT_MINIMAL TERM NO_COLOR LC_ALL LC_CTYPE LANG";

/**
 * The start-up settings, cached on disk: loading the config would double the time that every new shell waits for
 * `init`.
 */
function cachedStartup(env: Environment): Startup {
  const key = [
    "zsh startup",
    fingerprint(process.execPath),
    ...STARTUP_VARIABLES.split(" ").map((name) => env[name]),
  ].join("\0");
  const read = (): Startup => require<typeof import("./zsh-startup.ts")>("./zsh-startup.ts").readStartup(env);
  // A problem's message may quote the config.
  return new Cache(env).byFiles(key, read, ({ problem }) => !problem);
}

function script(env: Environment, commands: readonly string[], saved: string, runAs: string): string {
  const executable = lastingPath(env, runAs);
  const known = { executable, launcher: runAs, script: SCRIPT_VERSIONS.zsh, commands: commands.join(" ") };
  const words = Object.entries({ ...known, ...cachedStartup(env), saved }).map(
    ([key, value]) => ` \\\n  '${key}' ${quote(value)}`,
  );
  return SCRIPT_START + words.join("") + SCRIPT_END;
}

/**
 * The script that `prompt init zsh` prints. It needs `commands` to tell ours from those of promptinit's own `prompt`
 * function.
 */
export function zshInit(env: Environment, commands: readonly string[]): string {
  return script(env, commands, "", launcher());
}

/**
 * The first line of a saved script, which returns early unless `runAs`, and the path that it led to, still lead to this
 * executable. It starts no process.
 */
function guard(env: Environment, runAs: string): string {
  const candidates = runAs.includes("/") ? quote(runAs) : `"\${^path[@]}"/${quote(runAs)}`;
  const check = `'builtin' 'emulate' '-L' 'zsh'; 'builtin' 'local' file; for file in ${candidates}; do [[ -x $file && -f $file ]] && 'builtin' 'break'; done; [[ $file -ef ${quote(process.execPath)} && $file -ef ${quote(lastingPath(env, runAs))} ]]`;
  return `function { ${check}; } || 'builtin' 'return' 1\n`;
}

/**
 * Saves the script at `path` unless it is there already, and returns it. `runAs` is the launcher that the rc file
 * names.
 */
export function saveZshInit(path: string, env: Environment, commands: readonly string[], runAs = launcher()): string {
  const text = script(env, commands, path, runAs);
  const file = SAVED_HEADER + guard(env, runAs) + text;
  const old = readBytes(path)?.toString();
  if (old && !SAVED_HEADER.startsWith(old.slice(0, SAVED_HEADER.length))) {
    // What another user may have put there must not cost the shell its prompt.
    if (isOpenToOthers(path) || isOpenToOthers(dirname(path))) return text;
    throw new Error(`${path} holds something else, and was left as it is; choose another file for --save`);
  }
  if (old !== file || isOpenToOthers(path)) replaceOwnFile(path, file);
  return text;
}

export function zshTheme(): string {
  return `# Loads prompt as a theme. promptinit would otherwise turn prompt substitution off again.
prompt_opts=(cr percent sp subst)
# "prompt prompt NAME" chooses a preset. A file that is sourced would see its caller's arguments.
if [[ \${funcstack[1]-} == prompt_*_setup ]]; then
  if [[ -n \${1-} ]]; then export PROMPT_PRESET=$1; else unset PROMPT_PRESET; fi
fi
# Prezto's settings, for a config's [[when]] tables.
zstyle -s :prezto:module:prompt pwd-length PREZTO_PWD_LENGTH && export PREZTO_PWD_LENGTH
zstyle -s :prezto:module:prompt show-return-val PREZTO_SHOW_RETURN_VAL && export PREZTO_SHOW_RETURN_VAL
eval "$(command ${quote(launcher())} init zsh 2>/dev/null || ${quote(process.execPath)} init zsh)"
`;
}
