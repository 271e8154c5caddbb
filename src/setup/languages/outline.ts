// A language that is read in outline: its commands are told apart, and only plain paths are worked out.
import { expandGlob, isGlob } from "../../import/zsh/machine.ts";
import type { Sourcing } from "../../import/zsh/start-up-reading.ts";
import { type Environment, homeFolder } from "../../system/environment.ts";
import { dirname, expandHome, join, resolve } from "../../system/files/paths.ts";
import type { Command, Language, ReadFile, Trail } from "./language.ts";

export interface Outline extends Omit<Language, "commands" | "follow"> {
  /** Matches a quotation or an escape. */
  quoted: RegExp;
  /** Matches what parts two commands. */
  separator: RegExp;
  /** Matches the keywords that may stand before a command. */
  keywords: RegExp;
  /** Match the commands or separators that begin a block, and that end one. */
  opens: RegExp;
  closes: RegExp;
  /** Matches the start of a function's definition, and captures its name. */
  defines: RegExp;
  /** Matches a command that sets a variable, or starts a loop over it, and captures its name and value. */
  assigns: RegExp;
  /** Rewrites a path with only quotes and variables such as `$NAME`. `$0` is the folder of the file that is being read. */
  simplify: (written: string) => string;
  /** The variables that the shell sets to the folder of its start-up file. */
  folderVariables: readonly string[];
  /** Where, in that folder, the shell looks for a function that it does not know. */
  functionFile?: (name: string) => string;
}

const MOST_FILES = 400;

/** The offsets of each piece of code, and of the separator after it. Brackets and quotations are never split. */
function* pieces(text: string, { quoted, separator }: Outline): Generator<[start: number, end: number, then: string]> {
  const tokens = new RegExp(String.raw`${quoted.source}|((?<![^\s;])#[^\n]*)|(${separator.source})|\|\s*\n|[^]`, "g");
  let [start, end, depth] = [-1, 0, 0];
  for (const { 0: token, 1: comment, 2: parting, index } of text.matchAll(tokens)) {
    if (parting && depth === 0) {
      yield [start < 0 ? index : start, start < 0 ? index : end, parting];
      start = -1;
    } else if (!comment && !/^\\?\s+$/.test(token)) {
      depth = Math.max(0, depth + Number(token === "(") - Number(token === ")"));
      if (start < 0) start = index;
      end = index + token.length;
    }
  }
  if (start >= 0) yield [start, end, ""];
}

function commands(text: string, outline: Outline): Command[] {
  const found: Command[] = [];
  const blocks: (string | undefined)[] = [];
  let isJoined = false;
  for (const [from, end, then] of pieces(text, outline)) {
    const whole = text.slice(from, end);
    const start = from + (outline.keywords.exec(whole)?.[0].length ?? 0);
    const joins = then === "&&" || then === "||";
    const isTopLevel = blocks.length === 0 && start === from && !isJoined && !joins;
    const functionName = blocks.findLast(Boolean);
    if (start < end) found.push({ start, end, text: text.slice(start, end), isTopLevel, functionName });
    if (whole !== "") isJoined = joins;
    if (outline.closes.test(whole) || outline.closes.test(then)) blocks.pop();
    if (outline.opens.test(whole) || outline.opens.test(then)) blocks.push(outline.defines.exec(whole)?.[1]);
  }
  return found;
}

class OutlineReading implements Trail {
  readonly files: string[] = [];
  readonly sourcings: Sourcing[] = [];
  readonly globbed = new Set<string>();
  private readonly variables = new Map<string, string[] | undefined>();

  constructor(
    private readonly outline: Outline,
    private readonly read: ReadFile,
    private readonly env: Environment,
    private readonly folder: string,
  ) {
    for (const name of outline.folderVariables) this.variables.set(name, [folder]);
  }

  pathIn(name: string): string | undefined {
    return this.pathsOf(`$${name}`, "/")?.[0];
  }

  readFile(file: string): void {
    const text = this.files.includes(file) || this.files.length >= MOST_FILES ? undefined : this.read(file);
    if (text === undefined) return;
    this.files.push(file);
    const { assigns, source, functionFile } = this.outline;
    for (const { text: command, isTopLevel: isSure, functionName } of commands(text, this.outline)) {
      const [, name, value = ""] = assigns.exec(command) ?? [];
      const written = source.exec(command)?.[1];
      if (name) this.variables.set(name, this.pathsOf(value, file));
      else if (written) {
        for (const path of this.pathsOf(written, file) ?? [undefined]) {
          this.sourcings.push({ file, command, path, isSure });
          if (path) this.readFile(path);
        }
      } else if (functionFile && (!functionName || file.endsWith(functionFile(functionName)))) {
        this.readFile(join(this.folder, functionFile(/^[\w.-]*/.exec(command)?.[0] ?? "")));
      }
    }
  }

  private pathsOf(written: string, file: string): string[] | undefined {
    const words = this.outline.simplify(written).match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? [];
    const paths = words
      .flatMap((word) => this.expand(word.replace(/\$(\w+)/g, "\0$1\0").replace(/\\(.)|["']/g, "$1"), file))
      .filter((word) => !word.includes("("))
      .map((word) => resolve(dirname(file), expandHome(word, homeFolder(this.env))))
      .flatMap((path) => (isGlob(path) ? this.matches(path) : path));
    return paths.length > 0 ? paths : undefined;
  }

  /** A word for each value of the variables in it, whose names stand between NULs. */
  private expand(word: string, file: string): string[] {
    const [, before = "", name, after = ""] = /^(.*?)\0(\w+)\0(.*)$/s.exec(word) ?? [];
    if (!name) return [word];
    const values = name === "0" ? [dirname(file)] : (this.variables.get(name) ?? [this.env[name] ?? []].flat());
    return values
      .flatMap((value) => this.expand(after, file).map((rest) => before + value + rest))
      .slice(0, MOST_FILES);
  }

  private matches(pattern: string): string[] {
    const paths = expandGlob(pattern);
    for (const path of paths) this.globbed.add(path);
    return paths;
  }
}

export function inOutline(outline: Outline): Language {
  return {
    ...outline,
    commands: (text) => commands(text, outline),
    follow: (paths, read, env, folder) => {
      const reading = new OutlineReading(outline, read, env, folder);
      for (const path of paths) reading.readFile(path);
      return [reading];
    },
  };
}
