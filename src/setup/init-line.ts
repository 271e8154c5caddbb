// The line that loads this executable.

import type { Shell } from "../request/shells.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { realPath } from "../system/files/files.ts";
import { dirname, expandHome, isWithin, join, relative } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { findPromptinit } from "./loaded-prompts.ts";
import type { Place } from "./place.ts";
import type { RcFile } from "./rc-file.ts";
import { START_UP } from "./start-up.ts";

/** The command of an init line, with the bare and the quoted part of the program's path. */
const INIT_COMMAND = /(?:command )?([\w./:+~-]*)(?:\$?'([^'\\]*)')? init \w+/;

function leadsTo(place: Place, path: string | undefined): path is string {
  const target = path && realPath(path);
  return Boolean(target) && [place.path, ...place.aliases].some((known) => realPath(known) === target);
}

/**
 * The words with which the init line starts this executable. A folder in the home may be on PATH in this shell alone,
 * or only after the start-up file has run, as with Debian's ~/.profile. For such a folder, the bare name is used only
 * if the start-up file itself puts it on PATH.
 */
function commandFor(rc: RcFile, place: Place, env: Environment): string {
  const found = findExecutable("prompt", env);
  const isOnPath = leadsTo(place, found);
  // Some managers of Node put a link on PATH that lasts for one shell.
  const path = isOnPath ? join(realPath(dirname(found)) ?? dirname(found), "prompt") : place.path;
  const home = realPath(homeFolder(env) ?? "/");
  const fromHome = home && home !== "/" && isWithin(path, home) ? relative(home, path) : undefined;
  const namesFolder = (text: string): boolean =>
    /path/i.test(text) && ["~", "HOME", "HOME}"].some((start) => text.includes(`${start}/${dirname(fromHome ?? "")}`));
  if (isOnPath && (!fromHome || rc.lines.some(({ text }) => namesFolder(text)))) {
    return findPromptinit(rc) === undefined ? "prompt" : "command prompt";
  }
  return START_UP[rc.shell].programWord({ absolute: path, fromHome });
}

export function initLine(rc: RcFile, place: Place, env: Environment): string {
  return START_UP[rc.shell].initLine(`${commandFor(rc, place, env)} init ${rc.shell}`);
}

/** Whether an init line starts another copy of the executable, or one that is gone. False if the user has edited it. */
export function startsAnotherCopy(line: string, shell: Shell, place: Place, env: Environment): boolean {
  const [before, after] = START_UP[shell].initLine("\0").split("\0").map(RegExp.escape);
  const [, bare, quoted = ""] = new RegExp(`^${before}${INIT_COMMAND.source}${after}$`).exec(line) ?? [];
  return bare !== undefined && !leadsTo(place, findExecutable(expandHome(bare + quoted, homeFolder(env)), env));
}
