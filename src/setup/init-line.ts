// The line that loads this executable.
import { shellWord } from "../shell/quote.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { realPath } from "../system/files/files.ts";
import { dirname, expandHome, isWithin, join, relative } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { findPromptinit } from "./loaded-prompts.ts";
import type { Place } from "./place.ts";
import type { RcFile } from "./rc-file.ts";

const PLAIN_INIT_LINE =
  /^(?:eval "\$\(|\^)?(?:command )?([\w./:+~-]*)(?:\$?'([^'\\]*)')? init \w+(?:\)"| \| source| \| collect .*)$/;

/** Nushell loads that folder after config.nu. The script is collected first, so that no other shell reads half of it. */
const SAVE_FOR_NU =
  'collect {|script| mkdir $"($nu.data-dir)/vendor/autoload"; $script | save -f $"($nu.data-dir)/vendor/autoload/prompt.nu" }';

function leadsTo(place: Place, path: string | undefined): path is string {
  const target = path && realPath(path);
  return Boolean(target) && [place.path, ...place.aliases].some((known) => realPath(known) === target);
}

/**
 * A folder in the home may be on PATH in this shell alone, or only once the start-up file has run, as Debian's
 * ~/.profile has it. So the bare name is trusted only elsewhere, or where the file itself names that folder.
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
  // Nushell joins no quoted part to a bare one.
  if (rc.shell === "nu" && shellWord(fromHome ?? "", "nu") !== fromHome) return shellWord(path, "nu");
  return fromHome ? `~/${shellWord(fromHome, rc.shell)}` : shellWord(path, rc.shell);
}

export function initLine(rc: RcFile, place: Place, env: Environment): string {
  const command = `${commandFor(rc, place, env)} init ${rc.shell}`;
  if (rc.shell === "nu") return `^${command} | ${SAVE_FOR_NU}`;
  return rc.shell === "fish" ? `${command} | source` : `eval "$(${command})"`;
}

/** Whether a line as `initLine` gives it starts another copy, or one that is gone. One that the user edited passes. */
export function startsAnotherCopy(line: string, place: Place, env: Environment): boolean {
  const [, bare, quoted = ""] = PLAIN_INIT_LINE.exec(line) ?? [];
  return bare !== undefined && !leadsTo(place, findExecutable(expandHome(bare + quoted, homeFolder(env)), env));
}
