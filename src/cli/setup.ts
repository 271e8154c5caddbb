import { printable } from "../format/text.ts";
import type { Environment } from "../system/environment.ts";
import { messageOf } from "../system/errors.ts";
import { realPath } from "../system/files.ts";
import { write } from "../system/output.ts";
import { removeQuietly } from "../system/own-files.ts";
import { SHELLS } from "../system/shells.ts";
import { type Command, requireChoice, UsageError } from "./command.ts";
import { say } from "./say.ts";
import { initLine, startsAnotherCopy } from "./setup/init-line.ts";
import { findInitLine, findThemes } from "./setup/loaded-prompts.ts";
import { manualPathLine } from "./setup/manual-path.ts";
import { placeFor } from "./setup/place.ts";
import { nuScriptPath, profileSkippingRc, type RcFile, readRcFile } from "./setup/rc-file.ts";
import { copiesLeft } from "./setup/self-install.ts";
import { replaceFile } from "./setup/user-file.ts";
import { userShell } from "./setup/user-shell.ts";

const MARK = '# Added by "prompt setup"; "prompt setup --undo" removes it.';
const ADDED =
  /(?:(?<=^|\n)\n)?# Added by "prompt setup".*\r?\n(?:(?:export |set -gx |\$env\.)MANPATH.*\r?\n)?.* init (?:zsh|bash|fish|nu)\b.*\r?(?:\n|$)/g;

const NOTE = "Note: ";

/** What setup has added to the file. */
function addedLines(rc: RcFile): string {
  return Buffer.from(rc.content.match(ADDED)?.join("") ?? "", "latin1").toString();
}

/** Puts these lines in place of any that setup added: shows the change, then writes it unless this is a dry run. */
function change(rc: RcFile, lines: string, isDry: boolean): void {
  const target = realPath(rc.path) ?? rc.path;
  say(`${rc.path}${target === rc.path ? "" : ` (a link to ${target})`}:`);
  for (const [sign, text] of [
    ["-", addedLines(rc)],
    ["+", lines],
  ] as const) {
    // Not wrapped, so that it can be copied.
    for (const line of text.match(/[^\r\n]+/g) ?? []) write(`${sign} ${printable(line)}\n`);
  }
  if (isDry) return void say("Nothing was written.");
  const rest = rc.content.replace(ADDED, "");
  const gap = rest === "" || lines === "" ? "" : rest.endsWith("\n") ? "\n" : "\n\n";
  try {
    const backup = replaceFile(rc.path, Buffer.concat([Buffer.from(rest + gap, "latin1"), Buffer.from(lines)]));
    if (backup) say(`The old file is kept as ${backup}.`);
  } catch (error) {
    throw new Error(`${messageOf(error)}; make the change above where this file comes from`);
  }
  say(`Open a new terminal, or run: exec ${rc.shell}`);
}

function add(rc: RcFile, env: Environment, isDry: boolean): void {
  const place = placeFor(env);
  if (place.install) {
    if (!isDry) place.install.run();
    say(`${isDry ? "Would install" : "Installed"} ${place.install.what}.`);
  }
  const present = findInitLine(rc);
  const added = addedLines(rc).trim().split("\n").at(-1);
  if (present && !(added && startsAnotherCopy(added, place, env))) {
    return void say(`Already set up, on line ${present.number} of ${rc.path}. "prompt doctor" checks it.`);
  }
  const line = initLine(rc, place, env);
  const manual = manualPathLine(rc.shell, place, env);
  change(rc, [MARK, ...(manual ? [manual] : []), line, ""].join("\n"), isDry);

  if (line.split(" init ")[0]?.includes("/"))
    say('The line gives a path, since a new shell may not find this "prompt" by name.', NOTE);
  else if (line.includes("command ")) {
    say('promptinit defines a zsh function named "prompt", so the line says "command prompt".', NOTE);
  }
  if (manual) say('The MANPATH line lets "man prompt" find its page.', NOTE);
  for (const { name, number } of findThemes(rc)) {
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

function undo(rc: RcFile, env: Environment, isDry: boolean): void {
  const own = findInitLine(rc);
  if (addedLines(rc)) {
    change(rc, "", isDry);
    if (rc.shell === "nu" && !isDry) removeQuietly(nuScriptPath(env));
  } else if (own)
    throw new Error(`line ${own.number} of ${rc.path} was not added by "prompt setup"; remove it yourself`);
  else say(`Nothing to undo in ${rc.path}.`);
  noteOtherShells(rc, env);
  for (const path of copiesLeft(env)) say(`To uninstall, also delete ${path}`, NOTE);
}

export const setup: Command = {
  summary: "Add the prompt to your shell's start-up file",
  operands: { usage: `[${SHELLS.join("|")}]`, min: 0, max: 1, choices: () => SHELLS },
  flags: {
    undo: { about: "Remove what setup added" },
    "dry-run": { about: "Show the change and write nothing" },
  },
  examples: [
    ["prompt setup", "For the shell that you are in"],
    ["prompt setup fish --dry-run", "See what would change for fish"],
    ["prompt setup --undo", "Before uninstalling"],
  ],
  run: ({ flags, operands: [named] }) => {
    const env = { ...process.env };
    const shell = named === undefined ? userShell(env)?.shell : requireChoice("shell", named, SHELLS);
    if (!shell) throw new UsageError(`cannot tell which shell you use; name one of ${SHELLS.join(", ")}`);
    const rc = readRcFile(shell, env);
    const isDry = flags["dry-run"] !== undefined;
    if (flags.undo === undefined) add(rc, env, isDry);
    else undo(rc, env, isDry);
    return 0;
  },
};
