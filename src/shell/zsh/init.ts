import type { Config } from "../../../config/config.ts";
import { loadConfig } from "../../../config/load.ts";
import { COMMANDS } from "../../cli/commands.ts";
import type { Request } from "../../engine/request.ts";
import { shellSettings } from "../../resident/settings.ts";
import { readBytes } from "../../system/files.ts";
import { replaceOwnFile } from "../../system/own-files.ts";
import { quote, withoutComments } from "../quote.ts";
import channel from "./channel.zsh" with { type: "text" };
import editor from "./editor.zsh" with { type: "text" };
import { firstFrame, outline } from "./first-frames.ts";
import hooks from "./hooks.zsh" with { type: "text" };
import setup from "./setup.zsh" with { type: "text" };
import unemulated from "./unemulated.zsh" with { type: "text" };

const SCRIPT = [channel, hooks, editor, setup].join("\n");
const SAVED_HEADER = "# Saved by prompt init zsh, and renewed by it: changes here are lost.\n";

let version: string | undefined;

/** Tells this build's script from another's, whose messages may differ. */
export function scriptVersion(): string {
  version ??= Bun.hash(SCRIPT + unemulated).toString(36);
  return version;
}

function script(request: Request, config: Config, extra: Record<string, string>): string {
  const known = {
    executable: process.execPath,
    script: scriptVersion(),
    commands: Object.keys(COMMANDS).join(" "),
    outline: outline(request, config),
    ...shellSettings(config),
    ...extra,
  };
  const words = Object.entries(known).map(([key, value]) => ` \\\n  ${key} ${quote(value)}`);
  const body = `${withoutComments(SCRIPT)}_prompt_setup${words.join("")}\n`;
  // A word for each line: CSH_JUNKIE_QUOTES forbids a quote to span two, and zsh joins quotes in quadratic time.
  const lines = body.split("\n").map(quote).join(" \\\n");
  // Functions defined under `emulate -c` keep its options wherever they are called, and no alias reaches into them.
  return `() { 'builtin' 'emulate' 'zsh' '-o' 'no_aliases' '-c' "\${(F)@}"; } \\\n${lines}\n${withoutComments(unemulated)}`;
}

export async function zshInit(request: Request): Promise<string> {
  const config = loadConfig(request);
  const frame = await firstFrame(request, config);
  return script(request, config, { ...frame, place: `${request.width} ${request.directory}` });
}

/** Writes the script to a file, unless that holds it already, and gives it. */
export function saveZshInit(path: string, request: Request): string {
  const config = loadConfig(request);
  const text = script(request, config, { saved: path, problem: "" });
  const file = `${SAVED_HEADER}[[ -x ${quote(process.execPath)} ]] || 'builtin' 'return' 1\n${text}`;
  const old = readBytes(path)?.toString();
  if (old && !SAVED_HEADER.startsWith(old.slice(0, SAVED_HEADER.length))) {
    throw new Error(`${path} holds something else, and was left as it is; choose another file for --save`);
  }
  if (old !== file) replaceOwnFile(path, file);
  return text;
}

export function zshTheme(): string {
  return `# Loads prompt as a theme. promptinit would otherwise turn prompt substitution off again.
prompt_opts=(cr percent sp subst)
eval "$(${quote(process.execPath)} init zsh)"
`;
}
