// Follows the start-up of zsh or bash from file to file, as text: which files it sources, and what it assigns.
import { hostname } from "node:os";
import { type Environment, homeFolder } from "../../system/environment.ts";
import { stat } from "../../system/files/files.ts";
import { basename, dirname, isAbsolute, join, withTilde } from "../../system/files/paths.ts";
import { findExecutable } from "../../system/processes/executables.ts";
import { attempt, type Truth } from "./conditions.ts";
import { expandList, textOf, type Value } from "./expand.ts";
import { expandGlob, isGlob, ThisMachine } from "./machine.ts";
import { parseScript } from "./parse.ts";
import { ZshReading } from "./reading.ts";
import { type Argument, literalOf, type Statement, Unknowable, type Word } from "./syntax.ts";

/** The code of frameworks, plugins and tools. It is not the user's to change, and is not read. */
export const OTHERS_CODE = new RegExp(
  [
    /\/(oh-my-(z|ba)sh|bash_it|nvm|ble|sdkman-init)\.sh$|\/bash[_-]completion[^/]*$/,
    // People give these names to files of their own too, so the folder must also be the manager's.
    /(?<manager>zi|zinit|zplugin|antigen|antidote|zgen|zgenom|znap|zap|zcomet)[^/]*\/(bin\/)?\k<manager>\.zsh$/,
    /\/(z4h|zimfw|zsh-snap\/znap)\.zsh$/,
    /\.zsh-theme$|\.plugin\.zsh$|\/p10k-instant-prompt-|\/\.?(z?prezto|zplug)\/init\.zsh$/,
    /\/\.?(zim\/modules|[Cc]aches?\/anti(dote|body)|sheldon\/repos|oh-my-zsh\/(plugins|lib))\//,
  ]
    .map(({ source }) => source)
    .join("|"),
);
/** A file that holds a whole Powerlevel10k look, and not only a few settings. */
export const WHOLE_P10K_LOOK = /^[^#\n]*POWERLEVEL9K_\w+_ELEMENTS=/m;
const P10K_VARIABLE = /^(POWERLEVEL9K|P9K|VCS_STATUS)_/;
/** The variables that hold a path, and that no shell sets by itself. */
const PATH_VARIABLE = /^(ZSH|[A-Z_]*(HOME|DIRS?|ROOT|FILES?|CUSTOM|PREFIX|CONFIG|CACHE)(_PATH)?)$/;
/** The variables that describe the terminal and the user, which a new shell inherits as they are. */
const INHERITED = /^(TERM|TERM_PROGRAM|COLORTERM|DISPLAY|WAYLAND_DISPLAY|SSH_(TTY|CLIENT|CONNECTION)|USER|LOGNAME)$/;
const MOST_FILES = 400;

/** One run of a `source` command. */
export interface Sourcing {
  /** The file that holds the command, and the command's text. */
  file: string;
  command: string;
  /** The file that it reads; undefined when only running the shell would tell. */
  path?: string;
  /** Whether it runs under no condition that is unknown. */
  isSure: boolean;
}

interface Frame {
  file: string;
  text: string;
}

export class StartUpReading extends ZshReading {
  readonly machine: ThisMachine;
  /** The files that were read, in order. */
  readonly files: string[] = [];
  readonly sourcings: Sourcing[] = [];
  /** The files that a pattern or a loop found. */
  readonly globbed = new Set<string>();
  private frame: Frame = { file: "", text: "" };
  private readonly open: string[] = [];
  private readonly definedIn = new Map<string, Frame>();
  /** The commands that are running, the innermost last. */
  private running: { frame: Frame; command: string; operands: string[] }[] = [];
  /** The values to put back after a branch that may not run. */
  private readonly overwritten: [name: string, value: Value | null][] = [];
  private isInP10kLook = false;

  /** When it takes every branch, no condition is judged, so it also finds what another terminal or system would load. */
  constructor(
    private readonly env: Environment,
    private readonly textOfFile: (path: string) => string | undefined,
    private readonly takes?: "every branch",
  ) {
    super({ isOwn: (name) => P10K_VARIABLE.test(name), read: textOfFile });
    this.machine = new ThisMachine(this, env, () => this.frame.file);
    // A config reads ~ too, and then suits every machine.
    this.globals.set("HOME", "~");
  }

  /** The path that a variable holds, if that is known. */
  pathIn(name: string): string | undefined {
    const value = attempt(() => textOf(this.get(name)));
    return value ? this.machine.absolute(value) : undefined;
  }

  /** Reads the files that the shell reads by itself, but for those that an earlier one has sourced. */
  readFiles(paths: readonly string[]): this {
    for (const path of paths) if (!this.files.includes(path)) this.readFile(path);
    return this;
  }

  private readFile(path: string): Truth {
    const isRead = !OTHERS_CODE.test(path) && !this.open.includes(path) && this.files.length < MOST_FILES;
    const text = isRead ? this.textOfFile(path) : undefined;
    if (text === undefined) {
      if (OTHERS_CODE.test(path))
        for (const each of this.filesOfFramework(path)) this.readFile(this.machine.absolute(each));
      return undefined;
    }
    const { frame, running, doubt, steps, isInP10kLook } = this;
    this.files.push(path);
    this.open.push(path);
    this.frame = { file: path, text };
    this.running = [];
    this.steps = 0;
    // Whether such a file is loaded is one doubt, which its sourcing holds, and not one for each setting.
    if (this.open.length > 1 && WHOLE_P10K_LOOK.test(text)) {
      this.doubt = undefined;
      this.isInP10kLook = true;
    }
    try {
      this.enter(parseScript(text).statements);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.doubts.push({ name: path, kind: "unread" });
    }
    this.open.pop();
    Object.assign(this, { frame, running, doubt, steps, isInP10kLook });
    return undefined;
  }

  override get(name: string): Value | undefined {
    if (name === "0" || name === "BASH_SOURCE") return this.frame.file;
    if (name === "@" || name === "*") return [..."123456789"].flatMap((digit) => this.get(digit) ?? []);
    if (/^\d/.test(name) || P10K_VARIABLE.test(name) || this.tableOf(name).has(name)) return super.get(name);
    const inherited = this.env[name];
    if (inherited && isAbsolute(inherited) && !name.endsWith("PWD")) return withTilde(inherited, homeFolder(this.env));
    if (PATH_VARIABLE.test(name) && inherited === undefined) return undefined;
    if (this.takes || this.isInP10kLook) throw new Unknowable();
    if (name === "HOST" || name === "HOSTNAME") return hostname();
    if (name === "OSTYPE") return process.platform === "darwin" ? "darwin" : "linux-gnu";
    return INHERITED.test(name) ? inherited : super.get(name);
  }

  override set(name: string, value: Value | undefined): void {
    // A branch that may not run still needs its own variables, to spell its paths.
    if (this.doubt !== "skipped" || P10K_VARIABLE.test(name)) return void super.set(name, value);
    const earlier = this.globals.get(name);
    if (earlier !== undefined) this.overwritten.push([name, earlier]);
    this.tableOf(name).set(name, value ?? null);
  }

  override call(name: string, values: readonly string[]): Truth {
    const { frame } = this;
    this.frame = this.definedIn.get(name) ?? frame;
    try {
      return super.call(name, values);
    } finally {
      this.frame = frame;
    }
  }

  protected override inDoubt(doubt: "skipped" | "assumed", statements: readonly Statement[]): Truth {
    const { length } = this.overwritten;
    const truth = super.inDoubt(doubt, statements);
    for (const [name, value] of this.overwritten.splice(length).reverse()) this.globals.set(name, value);
    return truth;
  }

  protected override readOne(statement: Statement): Truth {
    if (statement.kind === "function" && statement.name !== undefined) {
      this.definedIn.set(statement.name, this.frame);
      if (!this.functions.has(statement.name)) this.functions.set(statement.name, statement.body);
    }
    const command = this.frame.text.slice(statement.start, statement.end);
    this.running.push({ frame: this.frame, command, operands: [] });
    try {
      const truth = super.readOne(statement);
      return this.takes ? undefined : truth;
    } finally {
      this.running.pop();
    }
  }

  protected override readCommand(all: readonly Argument[]): Truth {
    const [first, ...rest] = all;
    const command = literalOf(first?.word ?? []) ?? "";
    const words = rest.map(({ word }) => word);
    if (command === "zsh-defer") return this.readCommand(rest.filter(({ word }) => !literalOf(word)?.match(/^[-+\d]/)));
    if (command === "test") return this.judge(words);
    if (/^(command|type|which|hash|whence)$/.test(command)) {
      // The start-up may yet add its folder to PATH.
      return findExecutable(literalOf(words.at(-1) ?? []) ?? "", this.env) ? true : undefined;
    }
    const running = this.running.at(-1);
    if (running && this.functions.has(command)) running.operands = attempt(() => expandList(words, this)) ?? [];
    return super.readCommand(all);
  }

  protected override membersOf(words: readonly Word[]): string[] {
    // One member that is unknown does not hide the rest. Only a listing of files has several lines.
    return words
      .flatMap((word) => attempt(() => expandList([word], this)) ?? [])
      .flatMap((member) => member.split("\n"))
      .flatMap((member) => this.matches(member));
  }

  protected override testFile(operator: string, path: string): Truth {
    if (!/^-[adefrsx]$/.test(operator)) return undefined;
    const found = path === "" ? undefined : stat(this.machine.absolute(path));
    return operator === "-d" ? !!found?.isDirectory() : operator === "-f" ? !!found?.isFile() : !!found;
  }

  protected override source(written: string | undefined): Truth {
    const path = written === undefined ? undefined : this.machine.absolute(this.matches(written)[0] ?? written);
    // A function that sources its argument is only a means: the command is the one that names the file.
    const caller = this.running.find(({ operands }) => operands.some((each) => each && written?.includes(each)));
    const { frame = this.frame, command = "" } = caller ?? this.running.at(-1) ?? {};
    this.sourcings.push({ file: frame.file, command, path, isSure: this.doubt === undefined });
    if (this.isInP10kLook && !(path && stat(path))) this.doubts.push({ name: written ?? "", kind: "unread" });
    // A loop may go through what `ls` or `find` lists.
    if (path && this.running.some(({ command }) => /^for\s/.test(command))) this.globbed.add(path);
    return path === undefined ? undefined : this.readFile(path);
  }

  private matches(word: string): string[] {
    if (!isGlob(word) || !word.includes("/")) return [word];
    const paths = expandGlob(this.machine.absolute(word));
    for (const path of paths) this.globbed.add(path);
    return paths;
  }

  /** The files of the user's that a framework reads. */
  private filesOfFramework(path: string): string[] {
    const name = basename(path);
    if (name === "oh-my-zsh.sh")
      return this.matches(join(this.pathIn("ZSH_CUSTOM") ?? join(dirname(path), "custom"), "*.zsh"));
    if (/prezto\/init\.zsh$/.test(path)) return [join(this.pathIn("ZDOTDIR") ?? "~", ".zpreztorc")];
    if (!/^zgen(om)?\.zsh$/.test(name)) return [];
    const folders = [this.pathIn("ZGEN_DIR") ?? "~/.zgen", join(dirname(path), "sources")];
    return folders.map((folder) => join(folder, "init.zsh"));
  }
}
