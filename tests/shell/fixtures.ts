import { Sandbox, until } from "../support/sandbox.ts";
import type { Terminal } from "../support/terminal.ts";

export const SHELLS = ["zsh", "bash", "fish"] as const;

/** Major and minor, as a number such as 3.6. */
export const FISH_VERSION = Number.parseFloat(new Sandbox().sh("fish --version").replace(/^\D+/, ""));

export const INIT = 'eval "$(command prompt init zsh)"';
export const VI_KEYS = { zsh: "bindkey -v; KEYTIMEOUT=1", bash: "set -o vi", fish: "fish_vi_key_bindings" };

/** A sandbox whose prompt is `FORMAT> `, with `!> ` after a failure and a letter for each vi mode. */
export function withPrompt(format: string, rest = "") {
  return new Sandbox(promptConfig(format, rest));
}

export function promptConfig(format: string, rest = "") {
  return `format = '''${format}$character'''
${/^add_newline/m.test(rest) ? "" : "add_newline = false"}
command_timeout = 60000
${rest}
[character]
success_symbol = ">"
error_symbol = "!>"
vimcmd_symbol = "N>"
vimcmd_visual_symbol = "V>"
vimcmd_replace_symbol = "R>"
`;
}

/** A segment that gives the content of ~/gate, once that exists. */
export const GATED = `[custom.gated]
when = true
shell = ["sh"]
format = "$output "
command = "until [ -s ~/gate ]; do sleep 0.02; done; cat ~/gate; rm ~/gate"`;

/** The same, after a command of the test's own. */
export function gatedAfter(command: string) {
  return GATED.replace("until", () => `${command}; until`);
}

/** Waits for the shell's one resident, and gives its pid. */
export async function residentOf(terminal: Terminal, except?: number) {
  return until(() => {
    const pids = terminal.residents;
    return pids.length === 1 && pids[0] !== except ? pids[0] : undefined;
  }) as Promise<number>;
}

/** Runs a line and waits for the prompt after it. */
export async function runLine(terminal: Terminal, line: string) {
  const mark = `done-${Math.random().toString(36).slice(2, 8)}`;
  terminal.enter(`${line}; echo ${mark}`);
  return terminal.shows(new RegExp(`^${mark}\\n[\\s\\S]*>`, "m"));
}
