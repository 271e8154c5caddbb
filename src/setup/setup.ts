// What `prompt setup` adds to a start-up file, and takes out again.

import { say } from "../console/say.ts";
import { SHELLS } from "../request/shells.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { removeQuietly } from "../system/files/own-files.ts";
import { initLine, startsAnotherCopy } from "./init-line.ts";
import {
  findInstantLine,
  readyInstantPrompt,
  turnOnInstantPrompt,
  withInstantLine,
  withoutInstantLine,
} from "./instant.ts";
import { findInitLine, findThemes } from "./loaded-prompts.ts";
import { manualPathLine } from "./manual-path.ts";
import { switchBackToP10k, switchFromP10k } from "./p10k-switch.ts";
import { placeFor } from "./place.ts";
import { changeRcFile } from "./rc-change.ts";
import { profileSkippingRc, type RcFile, readRcFile, sourcingLine, withContent } from "./rc-file.ts";
import { copiesLeft } from "./self-install.ts";
import { START_UP } from "./start-up.ts";

const MARK = '# Added by "prompt setup"; "prompt setup --undo" removes it.';
/** What stands before the word MANPATH in each shell's line for it. */
const MANUAL_PATH_STARTS = SHELLS.map((shell) =>
  RegExp.escape(START_UP[shell].manualPathLine({ absolute: "/" }).replace(/MANPATH.*/, "")),
);
/** The lines that setup adds: a blank one, the mark, perhaps one for MANPATH, and the init line. */
const ADDED = new RegExp(
  [
    /(?:(?<=^|\n)\n)?# Added by "prompt setup".*\r?\n/.source,
    String.raw`(?:(?:${MANUAL_PATH_STARTS.join("|")})MANPATH.*\r?\n)?`,
    String.raw`.* init (?:${SHELLS.join("|")})\b.*\r?(?:\n|$)`,
  ].join(""),
  "g",
);

const NOTE = "Note: ";

export interface SetupChoices {
  isDry?: boolean;
  isInstant?: boolean;
  isFromP10k?: boolean;
}

/** The lines that setup has added to the file. */
function addedLines(rc: RcFile): string {
  return Buffer.from(rc.content.match(ADDED)?.join("") ?? "", "latin1").toString();
}

/** The file with these lines at its end, in place of any that setup added there. */
function withLines(rc: RcFile, lines: string): RcFile {
  const rest = rc.content.replace(ADDED, "");
  const gap = rest === "" || lines === "" ? "" : rest.endsWith("\n") ? "\n" : "\n\n";
  return withContent(rc, rest + gap + Buffer.from(lines).toString("latin1"));
}

/** Adds the prompt to a start-up file. `manPage` gives the manual page, in case the executable has to install itself. */
export function setUp(rc: RcFile, env: Environment, choices: SetupChoices, manPage: () => string): void {
  const { isDry = false, isInstant, isFromP10k = false } = choices;
  const place = placeFor(env);
  if (place.install) {
    if (!isDry) place.install.run(manPage());
    say(`${isDry ? "Would install" : "Installed"} ${place.install.what}.`);
  }
  const switched = switchFromP10k(rc, env, isFromP10k, isDry);
  const change = (loading: RcFile): RcFile => {
    const changed = isInstant ? withInstantLine(loading) : loading;
    changeRcFile(rc, changed, isDry);
    if (isInstant || (findInstantLine(changed) && !findInstantLine(rc))) readyInstantPrompt(changed, env, isDry);
    return changed;
  };
  const present = findInitLine(rc);
  const added = addedLines(rc).trim().split("\n").at(-1);
  if (present && !(added && startsAnotherCopy(added, rc.shell, place, env))) {
    if (switched !== rc) change(switched);
    else if (isInstant) turnOnInstantPrompt(env, isDry);
    else say(`Already set up, on line ${present.number} of ${rc.path}. "prompt doctor" checks it.`);
    return;
  }
  const line = initLine(rc, place, env);
  const manual = manualPathLine(rc.shell, place, env);
  const changed = change(withLines(switched, [MARK, ...(manual ? [manual] : []), line, ""].join("\n")));

  if (line.split(" init ")[0]?.includes("/"))
    say('The line gives a path, since a new shell may not find this "prompt" by name.', NOTE);
  else if (line.includes("command ")) {
    say('promptinit defines a zsh function named "prompt", so the line says "command prompt".', NOTE);
  }
  if (manual) say('The MANPATH line lets "man prompt" find its page.', NOTE);
  for (const { name, number } of findThemes(changed)) {
    say(`Line ${number} loads ${name}. Remove it, or it may draw over this prompt and slow it.`, NOTE);
  }
  const profile = profileSkippingRc(rc);
  if (profile) say(`A login shell reads ${profile} and not this file. Add to it: ${sourcingLine(rc)}`, NOTE);
}

/** Names the other shells that still load the prompt, since each would show an error after an uninstall. */
function noteOtherShells({ shell }: RcFile, env: Environment): void {
  for (const other of SHELLS.filter((each) => each !== shell)) {
    try {
      const rc = readRcFile(other, env);
      if (findInitLine(rc)) say(`${rc.path} still loads it; run: prompt setup ${other} --undo`, NOTE);
    } catch {
      // A file that cannot be read loads nothing.
    }
  }
}

export function undoSetup(rc: RcFile, env: Environment, { isDry = false, isInstant }: SetupChoices): void {
  const changed = withoutInstantLine(isInstant ? rc : switchBackToP10k(withLines(rc, ""), isDry));
  const own = isInstant ? findInstantLine(changed) : !addedLines(rc) && findInitLine(changed);
  if (changed.content !== rc.content) {
    changeRcFile(rc, changed, isDry);
    const saved = START_UP[rc.shell].savedScript?.(homeFolder(env) ?? "/", env);
    if (saved && !isDry) removeQuietly(saved);
  } else if (!own) say(`Nothing to undo in ${rc.path}.`);
  if (own) throw new Error(`line ${own.number} of ${rc.path} was not added by "prompt setup"; remove it yourself`);
  if (isInstant) return;
  noteOtherShells(rc, env);
  for (const path of copiesLeft(env)) say(`To uninstall, also delete ${path}`, NOTE);
}
