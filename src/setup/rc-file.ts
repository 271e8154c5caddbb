// Finds and reads a shell's start-up file.

import type { Shell } from "../request/shells.ts";
import { type Environment, homeFolder, xdgFolder } from "../system/environment.ts";
import { isFile, readBytes, stat } from "../system/files/files.ts";
import { isAbsolute, join } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";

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

/** ZDOTDIR is often set, and not exported, in ~/.zshenv, so zsh is asked. */
function zshFolder(env: Environment): string | undefined {
  const zsh = findExecutable("zsh", env);
  const asked =
    zsh && Bun.spawnSync([zsh, "-c", "print -rn -- $'\\0'\"${ZDOTDIR-}\""], { env, cwd: "/", timeout: 5000 });
  const folder = (asked ? asked.stdout.toString().split("\0")[1] : undefined) ?? env.ZDOTDIR;
  return folder && isAbsolute(folder) ? folder : undefined;
}

/** On macOS, Nushell follows an XDG variable only when it is set. */
function nuFolder(env: Environment, kind: "CONFIG" | "DATA", home: string): string {
  const isApples = process.platform === "darwin" && !isAbsolute(env[`XDG_${kind}_HOME`] ?? "");
  return join(isApples ? join(home, "Library/Application Support") : (xdgFolder(env, kind) ?? home), "nushell");
}

/** Nushell cannot run text that it has not read beforehand, so its line saves our script where it is loaded next. */
export function nuScriptPath(env: Environment): string {
  return join(nuFolder(env, "DATA", homeFolder(env) ?? "/"), "vendor/autoload/prompt.nu");
}

function rcPath(shell: Shell, env: Environment): string {
  const home = homeFolder(env);
  if (!home) throw new Error("HOME is not set to an absolute path, so there is no start-up file to find");
  if (shell === "nu") return join(nuFolder(env, "CONFIG", home), "config.nu");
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

/** The file as it would be with other content, in the same encoding. */
export function withContent(rc: RcFile, content: string): RcFile {
  return { ...rc, content, lines: codeLines(content) };
}

/** The lines of any other script, and none when it is missing. */
export function readCodeLines(path: string): RcLine[] {
  return codeLines(readRaw(path) ?? "");
}

/** A login bash, which is what macOS terminals and ssh start, reads a profile and not ~/.bashrc. */
export function profileSkippingRc({ shell, path }: RcFile): string | undefined {
  if (shell !== "bash") return undefined;
  const profiles = [".bash_profile", ".bash_login", ".profile"].map((name) => join(path, "..", name));
  const profile = profiles.find(isFile);
  if (!profile) return process.platform === "darwin" ? profiles[0] : undefined;
  return readCodeLines(profile).some(({ text }) => /\.bashrc|\.profile/.test(text)) ? undefined : profile;
}
