// The line that loads this executable.

import type { Shell } from "../request/shells.ts";
import { shellWord } from "../shell/quote.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { realPath } from "../system/files/files.ts";
import { dirname, expandHome, isWithin, join, relative } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import type { Draft } from "./draft.ts";
import { hasPromptinit, type Spot } from "./loaded-prompts.ts";
import { type Place, placeFor } from "./place.ts";
import { START_UP, type StartUp } from "./start-up.ts";
import { hasLoadedPrompt } from "./user-shell.ts";

/** The command of an init line, with the bare and the quoted part of the program's path. */
const INIT_COMMAND = /(?:command )?([\w./:+~-]*)(?:\$?'([^'\\]*)')? init \w+/;

/** How a start-up file spells this executable. */
export interface Program {
  /** Its bare name where the shell will find that, and else its path. */
  name: string;
  /** The words that start it, even where the user has a function or an alias of that name. */
  command: string;
  path: string;
}

function leadsTo(place: Place, path: string | undefined): path is string {
  const target = path && realPath(path);
  return Boolean(target) && [place.path, ...place.aliases].some((known) => realPath(known) === target);
}

/**
 * How to spell this executable at a place, or else at the end of the start-up file. A folder in the home may be on PATH
 * in this shell alone, or only after the start-up file has run, as with Debian's ~/.profile. For such a folder, and
 * any that the start-up files add, the bare name is used only below a line that puts it on PATH.
 */
export function programFor({ env, rc, files }: Draft, place: Place, spot?: Spot): Program {
  const found = findExecutable("prompt", env);
  const isOnPath = leadsTo(place, found);
  // Some managers of Node put a link on PATH that lasts for one shell.
  const absolute = isOnPath ? join(realPath(dirname(found)) ?? dirname(found), "prompt") : place.path;
  const home = realPath(homeFolder(env) ?? "/");
  const fromHome = home && home !== "/" && isWithin(absolute, home) ? relative(home, absolute) : undefined;
  const spellings = fromHome
    ? ["~", "HOME", "HOME}"].map((start) => `${start}/${dirname(fromHome)}`)
    : [dirname(absolute)];
  const addsFolder = (text: string): boolean =>
    /path|shellenv/i.test(text) && spellings.some((spelling) => text.includes(spelling));
  const above = files
    .find(({ path }) => path === (spot?.file ?? rc).path)
    ?.commands.filter(({ start }) => start < (spot?.start ?? Infinity));
  const isAddedLater = spot && files.some(({ commands }) => commands.some(({ text }) => addsFolder(text)));
  const isFound = isOnPath && (above?.some(({ text }) => addsFolder(text)) || (!fromHome && !isAddedLater));
  const { programWord, byName } = START_UP[rc.shell];
  const path = programWord({ absolute, fromHome });
  return isFound ? { name: "prompt", command: byName, path } : { name: path, command: path, path };
}

/** The words with which the user can run this executable now, before any new shell. */
export function typedCommand(draft: Draft): string {
  const { env, shell } = draft;
  if (hasLoadedPrompt(env)) return "prompt";
  const place = placeFor(env);
  if (!leadsTo(place, findExecutable("prompt", env))) return shellWord(process.execPath, shell);
  return hasPromptinit(draft) ? START_UP[shell].byName : "prompt";
}

/** `named` names the shell, in a file that several of them read. */
export function initLine(shell: Shell, { command }: Program, named: string = shell): string {
  return START_UP[shell].initLine(`${command} init ${named}`);
}

/** The program that an init line starts, if that is another copy of the executable or is gone. Not so once it is edited. */
export function otherCopyIn(line: string, shell: Shell, place: Place, env: Environment): string | undefined {
  const read = (form: StartUp["uncheckedInitLine"]): RegExpExecArray | null | undefined => {
    const [before, after] = form?.("\0").split("\0").map(RegExp.escape) ?? [];
    return form && new RegExp(`^${before}(${INIT_COMMAND.source})${after}$`).exec(line);
  };
  const [, command, bare, quoted = ""] =
    read(START_UP[shell].initLine) ?? read(START_UP[shell].uncheckedInitLine) ?? [];
  if (bare === undefined || leadsTo(place, findExecutable(expandHome(bare + quoted, homeFolder(env)), env)))
    return undefined;
  return command?.replace(/ init \w+$/, "");
}
