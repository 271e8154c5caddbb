// The ways in which start-up files spell a path, worked out without running anything.
import { hostname, type } from "node:os";
import { type Environment, homeFolder } from "../../system/environment.ts";
import { isDirectory, readFolder, realPath } from "../../system/files/files.ts";
import { basename, dirname, expandHome, isAbsolute, join, resolve } from "../../system/files/paths.ts";
import { expandList, type Machine, type Variables } from "./expand.ts";
import { parseScript } from "./parse.ts";
import { type Statement, Unknowable } from "./syntax.ts";

const HOMEBREW_FOLDERS = ["/opt/homebrew", "/home/linuxbrew/.linuxbrew", "/usr/local"];
/** zsh's qualifiers after a pattern, as in `*.zsh(N)`. */
const QUALIFIERS = /\([^()|]*\)$/;
const MOST_MATCHES = 500;

function unknown(): never {
  throw new Unknowable();
}

function namesBelow(folder: string, [part, ...rest]: readonly string[]): string[] {
  if (part === undefined) return [folder];
  if (!/[*?[]/.test(part)) return namesBelow(join(folder, part), rest);
  const glob = new Bun.Glob(part.replace(/\(([^()]*)\)/g, (_, choices: string) => `{${choices.replaceAll("|", ",")}}`));
  const names = (readFolder(folder) ?? []).filter(({ name }) => name[0] !== "." || part[0] === ".");
  if (part === "**" && rest.length > 0) {
    const folders = names.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
    return [...namesBelow(folder, rest), ...folders.flatMap((each) => namesBelow(each, [part, ...rest]))];
  }
  return names.filter(({ name }) => glob.match(name)).flatMap(({ name }) => namesBelow(join(folder, name), rest));
}

export function isGlob(word: string): boolean {
  return /[*?[]/.test(word) || QUALIFIERS.test(word);
}

/** The paths that an absolute pattern matches, in the shell's order. */
export function expandGlob(pattern: string): string[] {
  return namesBelow("/", pattern.replace(QUALIFIERS, "").split("/").filter(Boolean)).sort().slice(0, MOST_MATCHES);
}

export class ThisMachine implements Machine {
  constructor(
    private readonly variables: Variables,
    private readonly env: Environment,
    private readonly currentFile: () => string,
  ) {}

  /** A new shell starts in the home, so a relative path is taken from there. */
  absolute(path: string): string {
    const home = homeFolder(this.env);
    return resolve(home ?? "/", expandHome(path, home));
  }

  modify(path: string, letter: string): string {
    if (letter === "h") return dirname(this.absolute(path));
    if (letter === "t") return basename(path);
    if (letter === "r") return path.replace(/\.[^./]*$/, "");
    if (letter === "a") return this.absolute(path);
    return letter === "A" || letter === "P" ? (realPath(this.absolute(path)) ?? this.absolute(path)) : unknown();
  }

  escape(text: string): string {
    const known: Record<string, string | undefined> = {
      "%x": this.currentFile(),
      "%N": this.currentFile(),
      "%n": this.env.USER,
      "%m": hostname().split(".")[0],
    };
    return known[text] ?? unknown();
  }

  output(source: string): string {
    const commands = parseScript(source).statements.flatMap((each) =>
      each.kind === "chain" ? [each.first, ...each.rest.map(({ statement }) => statement)] : [each],
    );
    const [first = [], second, ...more] = commands.map((each) => this.wordsOf(each));
    if (!second || second[0] === "sort") return this.printed(first);
    const isFolder = first[0] === "cd" && second[0] === "pwd" && more.length === 0;
    return isFolder ? this.modify(first.at(-1) ?? "", [...first, ...second].includes("-P") ? "A" : "a") : unknown();
  }

  private wordsOf(statement: Statement): string[] {
    if (statement.kind !== "command") return unknown();
    const words = statement.arguments.map(({ word }) => word);
    return expandList(words, this.variables).filter((word) => word !== "command" && word !== "builtin");
  }

  private listed(pattern: string, spell: (path: string) => string = (path) => path): string {
    return expandGlob(this.absolute(pattern)).map(spell).join("\n");
  }

  private printed([command = "", ...words]: readonly string[]): string {
    const flags = words.filter((word) => word.startsWith("-")).join(" ");
    const operand = words.findLast((word) => !word.startsWith("-")) ?? "";
    switch (basename(command)) {
      case "dirname":
        return this.modify(operand, "h");
      case "basename":
        return this.modify(operand, "t");
      case "realpath":
      case "readlink":
      case "greadlink":
        return this.modify(operand, "A");
      case "find": {
        const name = words[words.indexOf("-name") + 1] ?? "";
        const depth = words.join(" ").includes("-maxdepth 1") ? "" : "**/";
        return this.listed(`${words[0]}/${depth}${words.includes("-name") ? name : "*"}`);
      }
      case "ls":
        return isGlob(operand) ? this.listed(operand) : this.listed(`${operand}/*`, basename);
      case "echo":
        return words.join(" ");
      case "whoami":
        return this.escape("%n");
      case "hostname":
        return flags === "-s" ? this.escape("%m") : hostname();
      case "uname":
        return flags === "" || flags === "-s" ? type() : unknown();
      case "brew": {
        const prefix = [this.env.HOMEBREW_PREFIX ?? "", ...HOMEBREW_FOLDERS].filter(isAbsolute).find(isDirectory);
        return flags === "--prefix" && prefix ? (operand ? join(prefix, "opt", operand) : prefix) : unknown();
      }
      default:
        return unknown();
    }
  }
}
