// Finds a shell's start-up file, and reads what it says about prompts.
import { shellWord } from "../shell/quote.ts";
import type { Shell } from "../shell/shells.ts";
import { type Environment, homeFolder, xdgFolder } from "../system/environment.ts";
import { findExecutable } from "../system/executables.ts";
import { isFile, readBytes, realPath, stat } from "../system/files.ts";
import { isAbsolute, join } from "../system/paths.ts";

export interface RcLine {
  number: number;
  text: string;
}

export interface RcFile {
  shell: Shell;
  path: string;
  /** One character for each byte, so that text in any encoding is written back as it was. */
  content: string;
  /** Without comments. */
  lines: RcLine[];
}

const INIT = /\bprompt['"]? +init +(zsh|bash|fish)\b/;
const PROMPTINIT = /\bpromptinit\b|\bzprezto\b/;
const THEMES: Readonly<Record<string, RegExp>> = {
  Starship: /\bstarship['"]? +init\b/,
  "Oh My Posh": /\boh-my-posh\b/,
  Powerlevel10k: /powerlevel(9|10)k|\bp10k\b/,
  Spaceship: /\bspaceship\b/,
  Pure: /sindresorhus\/pure|\bprompt +pure\b/,
  Powerline: /\bpowerline(-go|-shell|\.zsh|\.sh|-setup)\b/,
  "Liquid Prompt": /\bliquidprompt\b/,
  "a framework's theme": /^(export +)?(ZSH|OSH|BASH_IT)_THEME=(?!(""|''|)(\s|$))/,
  "a promptinit theme": /(^|[;&] *)prompt +(?!init\b|off\b|completions\b)[a-z]/,
};

/** ZDOTDIR is often set, and not exported, in ~/.zshenv, so zsh is asked. */
function zshFolder(env: Environment): string | undefined {
  const zsh = findExecutable("zsh", env);
  const asked =
    zsh && Bun.spawnSync([zsh, "-c", "print -rn -- $'\\0'\"${ZDOTDIR-}\""], { env, cwd: "/", timeout: 5000 });
  const folder = (asked ? asked.stdout.toString().split("\0")[1] : undefined) ?? env.ZDOTDIR;
  return folder && isAbsolute(folder) ? folder : undefined;
}

function rcPath(shell: Shell, env: Environment): string {
  const home = homeFolder(env);
  if (!home) throw new Error("HOME is not set to an absolute path, so there is no start-up file to find");
  if (shell === "fish") return join(xdgFolder(env, "CONFIG") ?? home, "fish", "config.fish");
  return shell === "zsh" ? join(zshFolder(env) ?? home, ".zshrc") : join(home, ".bashrc");
}

function codeLines(content: string): RcLine[] {
  return content.split("\n").map((line, index) => ({ number: index + 1, text: line.replace(/(^|\s)#.*/s, "").trim() }));
}

const readRaw = (path: string): string | undefined => readBytes(path)?.toString("latin1");

export function readRcFile(shell: Shell, env: Environment): RcFile {
  const path = rcPath(shell, env);
  const content = readRaw(path);
  if (content === undefined && stat(path)) throw new Error(`${path} is not a file that can be read`);
  return { shell, path, content: content ?? "", lines: codeLines(content ?? "") };
}

export function findInitLine({ lines, shell }: RcFile): RcLine | undefined {
  return lines.findLast(({ text }) => INIT.exec(text)?.[1] === shell);
}

/** After promptinit, `prompt` is a function of zsh's. Line 0 stands for the system's own zshrc. */
export function findPromptinit({ lines, shell }: RcFile): number | undefined {
  if (shell !== "zsh") return undefined;
  const within = (code: RcLine[]): number | undefined => code.find(({ text }) => PROMPTINIT.test(text))?.number;
  return ["/etc/zshrc", "/etc/zsh/zshrc"].some((path) => within(codeLines(readRaw(path) ?? ""))) ? 0 : within(lines);
}

/** The last line that loads each other theme. */
export function findThemes({ lines }: RcFile): { name: string; number: number }[] {
  const named = lines.flatMap(({ text, number }) => {
    const name = Object.keys(THEMES).find((theme) => THEMES[theme]?.test(text));
    return name ? [[name, { name, number }] as const] : [];
  });
  return [...new Map(named).values()];
}

/** A login bash, which is what macOS terminals and ssh start, reads a profile and not ~/.bashrc. */
export function profileSkippingRc({ shell, path }: RcFile): string | undefined {
  if (shell !== "bash") return undefined;
  const profiles = [".bash_profile", ".bash_login", ".profile"].map((name) => join(path, "..", name));
  const profile = profiles.find(isFile);
  if (!profile) return process.platform === "darwin" ? profiles[0] : undefined;
  return codeLines(readRaw(profile) ?? "").some(({ text }) => /\.bashrc|\.profile/.test(text)) ? undefined : profile;
}

export function isOnPath(env: Environment): boolean {
  const found = findExecutable("prompt", env);
  return found !== undefined && realPath(found) === realPath(process.execPath);
}

export function initLine(rc: RcFile, env: Environment): string {
  const byName = findPromptinit(rc) === undefined ? "prompt" : "command prompt";
  const command = `${isOnPath(env) ? byName : shellWord(process.execPath, rc.shell)} init ${rc.shell}`;
  return rc.shell === "fish" ? `${command} | source` : `eval "$(${command})"`;
}
