// Which prompts the start-up files load: this one, and its rivals.
import { lineAt } from "../import/zsh/parse.ts";
import { SHELL_TRAITS } from "../request/shells.ts";
import { withoutAddedLines } from "./added-lines.ts";
import { type Draft, decoded, type LoadedFile } from "./draft.ts";
import type { Command } from "./languages/language.ts";
import { type RcFile, type RcLine, readCodeLines } from "./rc-file.ts";
import { START_UP } from "./start-up.ts";

const INIT = /\bprompt['"]? +init +(\w+|"?\$)/;
const AS_THEME_OR_PLUGIN = /(^|[;&] *)prompt +prompt\b|\bZSH_THEME=["']?prompt(["';\s]|$)|\/prompt\.plugin\.zsh\b/;
const PROMPTINIT = /\bpromptinit\b|\bzprezto\b/;
/** The themes that setup can only name. Starship and Powerlevel10k have folders of their own. */
const THEMES: Readonly<Record<string, RegExp>> = {
  "Oh My Posh": /\boh-my-posh\b/,
  Spaceship: /\bspaceship\b/,
  Pure: /sindresorhus\/pure|\bprompt +pure\b/,
  Powerline: /\bpowerline(-go|-shell|\.zsh|\.sh|-setup)\b/,
  "bash-git-prompt": /\bgitprompt\.(sh|fish)\b/,
  "Liquid Prompt": /\bliquidprompt\b/,
  "a framework's theme": /^(export +)?(ZSH|OSH|BASH_IT)_THEME=(?!(""|''|)(\s|$)|\S*powerlevel)/,
  "a promptinit theme": /^prompt +(?!(init|off|completions|toggle|config|print|module|starship)\b|powerlevel)[a-z]/,
};

/** A place in a start-up file. */
export interface Spot extends Pick<Command, "start" | "functionName"> {
  file: LoadedFile;
}

export function whereIs({ path, content }: RcFile, offset: number): string {
  return `line ${lineAt(content, offset)} of ${path}`;
}

/** Whether a command only mentions what it names, as an alias or a message does. */
export function isInert(command: string): boolean {
  return /^(?:(?:command|builtin) +)?(alias|abbr|echo|printf?|bind(key)?|zstyle|complete|grep|sed|hash +-d)\s/.test(
    command,
  );
}

/** Whether a place may be run as the shell starts: not so in a function that nothing calls. */
export function isReached({ functionName }: Pick<Spot, "functionName">, { files }: Draft): boolean {
  if (functionName === undefined || /^(fish_|precmd$)/.test(functionName)) return true;
  const name = new RegExp(`(?<![\\w-])${RegExp.escape(functionName)}(?![\\w-])`);
  const calls = (command: Command): boolean =>
    /^function\s/.test(command.text)
      ? name.test(command.text) && / (--on-|-[ev] )/.test(command.text)
      : command.functionName !== functionName &&
        !isInert(command.text) &&
        !/^def\s/.test(command.text) &&
        name.test(command.text);
  return files.some(({ commands }) => commands.some(calls));
}

function loadsUs(text: string, { shell }: RcFile): boolean {
  const named = INIT.exec(text)?.[1];
  return (
    named === shell || !!named?.includes("$") || (SHELL_TRAITS[shell].loadsZshThemes && AS_THEME_OR_PLUGIN.test(text))
  );
}

export function findInitLine(rc: RcFile): RcLine | undefined {
  return rc.lines.findLast(({ text }) => loadsUs(text, rc) && !isInert(text));
}

export interface InitCommand extends Command {
  file: LoadedFile;
}

/** The commands that load this prompt as the shell starts, in any file. */
export function findInitCommands(draft: Draft): InitCommand[] {
  // A saved script is our own, and does not count.
  const saved = START_UP[draft.shell].savedScript?.(draft.home, draft.env);
  return draft.files
    .filter(({ isRun, path }) => isRun && path !== saved)
    .flatMap((file) => file.commands.map((command) => ({ ...command, file })))
    .filter((command) => loadsUs(command.text, command.file) && !isInert(command.text) && isReached(command, draft));
}

/** A command that loads this prompt, other than the line that setup adds to the end. */
export function findOwnInitLine(draft: Draft): InitCommand | undefined {
  return findInitCommands(draft.with(draft.rc.path, withoutAddedLines(draft.rc.content)))[0];
}

/** Whether promptinit runs, before a place if one is given, so that `prompt` is a function of zsh's. */
export function hasPromptinit({ files, shell }: Draft, before?: Spot): boolean {
  if (!SHELL_TRAITS[shell].loadsZshThemes) return false;
  const earlier = files.flatMap((each) =>
    each.commands.filter((command) => each !== before?.file || command.start < before.start),
  );
  const system = ["/etc/zshrc", "/etc/zsh/zshrc"].flatMap(readCodeLines);
  return [...system, ...earlier].some(({ text }) => PROMPTINIT.test(text));
}

export interface Theme extends Command {
  name: string;
  file: LoadedFile;
}

/** The last command of each file that loads each of the themes that setup can only name. */
export function findThemes(draft: Draft): Theme[] {
  const named = draft.files.flatMap((file) =>
    file.commands.flatMap((command) => {
      const name = Object.keys(THEMES).find((theme) => THEMES[theme]?.test(command.text));
      const isTest = /^(\[|test |\(\(|command -|type |which )/.test(command.text);
      if (!name || isTest || isInert(command.text) || loadsUs(command.text, file) || !isReached(command, draft))
        return [];
      return [[`${name}\0${file.path}`, { ...command, name, file }] as const];
    }),
  );
  return [...new Map(named).values()];
}

/** How to stop a command from loading a theme, in a way that leaves the file whole. */
export function howToRemove({ file, start, end, text, isTopLevel }: Theme): string {
  const where = whereIs(file, start);
  const setting = /\b\w+_THEME(?==)/.exec(text)?.[0];
  const isAlone = file.lines[lineAt(file.content, end) - 1]?.text === text;
  if (isAlone && setting) return `change ${where} to ${setting}=""`;
  if (isAlone && isTopLevel) return `remove ${where}`;
  const standIn = setting ? `${setting}=""` : START_UP[file.shell].language.nothing;
  return `on ${where}, write ${standIn} in place of ${decoded(text).replace(/\s+/g, " ")}`;
}
