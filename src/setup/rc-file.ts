// Finds and reads a shell's start-up file.

import type { Shell } from "../request/shells.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { readBytes, stat } from "../system/files/files.ts";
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
