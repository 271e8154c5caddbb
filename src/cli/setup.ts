import type { Environment } from "../system/environment.ts";
import { removeQuietly } from "../system/own-files.ts";
import { SHELLS } from "../system/shells.ts";
import { type Command, requireChoice, UsageError } from "./command.ts";
import { say } from "./say.ts";
import { initLine, startsAnotherCopy } from "./setup/init-line.ts";
import {
  findInstantLine,
  readyInstantPrompt,
  turnOnInstantPrompt,
  withInstantLine,
  withoutInstantLine,
} from "./setup/instant.ts";
import { findInitLine, findThemes } from "./setup/loaded-prompts.ts";
import { manualPathLine } from "./setup/manual-path.ts";
import { switchBackToP10k, switchFromP10k } from "./setup/p10k-switch.ts";
import { placeFor } from "./setup/place.ts";
import { changeRcFile } from "./setup/rc-change.ts";
import { nuScriptPath, profileSkippingRc, type RcFile, readRcFile, withContent } from "./setup/rc-file.ts";
import { copiesLeft } from "./setup/self-install.ts";
import { userShell } from "./setup/user-shell.ts";

const MARK = '# Added by "prompt setup"; "prompt setup --undo" removes it.';
const ADDED =
  /(?:(?<=^|\n)\n)?# Added by "prompt setup".*\r?\n(?:(?:export |set -gx |\$env\.)MANPATH.*\r?\n)?.* init (?:zsh|bash|fish|nu)\b.*\r?(?:\n|$)/g;

const NOTE = "Note: ";

interface Choices {
  isDry: boolean;
  isInstant: boolean;
  isFromP10k: boolean;
}

/** What setup has added to the file. */
function addedLines(rc: RcFile): string {
  return Buffer.from(rc.content.match(ADDED)?.join("") ?? "", "latin1").toString();
}

/** The file with these lines at its end, in place of any that setup added there. */
function withLines(rc: RcFile, lines: string): RcFile {
  const rest = rc.content.replace(ADDED, "");
  const gap = rest === "" || lines === "" ? "" : rest.endsWith("\n") ? "\n" : "\n\n";
  return withContent(rc, rest + gap + Buffer.from(lines).toString("latin1"));
}

function add(rc: RcFile, env: Environment, { isDry, isInstant, isFromP10k }: Choices): void {
  const place = placeFor(env);
  if (place.install) {
    if (!isDry) place.install.run();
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
  if (present && !(added && startsAnotherCopy(added, place, env))) {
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
  if (profile) say(`A login shell reads ${profile} and not this file. Add to it: . ~/.bashrc`, NOTE);
}

/** Someone about to uninstall would be left with an error in each of these shells. */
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

function undo(rc: RcFile, env: Environment, { isDry, isInstant }: Choices): void {
  const changed = withoutInstantLine(isInstant ? rc : switchBackToP10k(withLines(rc, ""), isDry));
  const own = isInstant ? findInstantLine(changed) : !addedLines(rc) && findInitLine(changed);
  if (changed.content !== rc.content) {
    changeRcFile(rc, changed, isDry);
    if (rc.shell === "nu" && !isDry) removeQuietly(nuScriptPath(env));
  } else if (!own) say(`Nothing to undo in ${rc.path}.`);
  if (own) throw new Error(`line ${own.number} of ${rc.path} was not added by "prompt setup"; remove it yourself`);
  if (isInstant) return;
  noteOtherShells(rc, env);
  for (const path of copiesLeft(env)) say(`To uninstall, also delete ${path}`, NOTE);
}

export const setup: Command = {
  summary: "Add the prompt to your shell's start-up file",
  operands: { usage: `[${SHELLS.join("|")}]`, min: 0, max: 1, choices: () => SHELLS },
  flags: {
    instant: { about: "zsh: also draw the prompt before the rest of the file runs" },
    "from-p10k": { about: "zsh: import Powerlevel10k's config and comment out its lines, without asking" },
    undo: { about: "Remove what setup added; with --instant, only that" },
    "dry-run": { about: "Show the change and write nothing" },
  },
  examples: [
    ["prompt setup", "For the shell that you are in"],
    ["prompt setup --instant", "For a zsh that is slow to start"],
    ["prompt setup fish --dry-run", "See what would change for fish"],
    ["prompt setup --undo", "Before uninstalling"],
  ],
  run: ({ flags, operands: [named] }) => {
    const env = { ...process.env };
    const shell = named === undefined ? userShell(env)?.shell : requireChoice("shell", named, SHELLS);
    if (!shell) throw new UsageError(`cannot tell which shell you use; name one of ${SHELLS.join(", ")}`);
    const choices = {
      isDry: flags["dry-run"] !== undefined,
      isInstant: flags.instant !== undefined,
      isFromP10k: flags["from-p10k"] !== undefined,
    };
    if (choices.isInstant && shell !== "zsh") throw new UsageError(`--instant is for zsh only, and not for ${shell}`);
    if (choices.isFromP10k && shell !== "zsh")
      throw new UsageError(`--from-p10k is for zsh only, and not for ${shell}`);
    const rc = readRcFile(shell, env);
    if (flags.undo === undefined) add(rc, env, choices);
    else undo(rc, env, choices);
    return 0;
  },
};
