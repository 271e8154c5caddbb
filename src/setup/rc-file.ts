// Finds and reads a shell's start-up file.

import type { Shell } from "../request/shells.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { isFile, readBytes, stat } from "../system/files/files.ts";
import { basename, join } from "../system/files/paths.ts";
import { START_UP } from "./start-up.ts";

export interface RcLine {
  number: number;
  text: string;
}

export interface RcFile {
  shell: Shell;
  path: string;
  /** The file's bytes as Latin-1, so that text in any encoding is written back as it was. */
  content: string;
  /** The lines of code, without their comments. */
  lines: RcLine[];
}

function rcPath(shell: Shell, env: Environment): string {
  const home = homeFolder(env);
  if (!home) throw new Error("HOME is not set to an absolute path, so there is no start-up file to find");
  return START_UP[shell].rcPath(home, env);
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

/**
 * The profile that a login shell reads in place of this start-up file, unless it goes on to read the file too.
 * macOS terminals and ssh start login shells.
 */
export function profileSkippingRc({ shell, path }: RcFile): string | undefined {
  const profiles = START_UP[shell].loginProfiles.map((name) => join(path, "..", name));
  const profile = profiles.find(isFile);
  if (!profile) return process.platform === "darwin" ? profiles[0] : undefined;
  const leadsOn = ({ text }: RcLine): boolean => text.includes(basename(path)) || text.includes(".profile");
  return readCodeLines(profile).some(leadsOn) ? undefined : profile;
}

/** The line that makes a profile read this start-up file. */
export function sourcingLine({ path }: RcFile): string {
  return `. ~/${basename(path)}`;
}
