import {
  findInitLine,
  findPromptinit,
  findThemes,
  initLine,
  isOnPath,
  profileSkippingRc,
  type RcFile,
  readRcFile,
} from "../setup/rc-file.ts";
import { say } from "../setup/say.ts";
import { replaceFile } from "../setup/user-file.ts";
import { userShell } from "../setup/user-shell.ts";
import { SHELLS } from "../shell/shells.ts";
import type { Environment } from "../system/environment.ts";
import { messageOf } from "../system/errors.ts";
import { realPath } from "../system/files.ts";
import { type Command, requireChoice, UsageError } from "./command.ts";

const MARK = '# Added by "prompt setup"; "prompt setup --undo" removes it.';
const ADDED = /(?:(?<=^|\n)\n)?# Added by "prompt setup".*\r?\n.* init (?:zsh|bash|fish)\b.*\r?(?:\n|$)/g;

/** Shows the lines that come or go, then writes the file unless this is a dry run. */
function change(rc: RcFile, content: string, shown: { sign: "+" | "-"; lines: string }, isDry: boolean): void {
  const target = realPath(rc.path) ?? rc.path;
  say(`${rc.path}${target === rc.path ? "" : ` (a link to ${target})`}:`);
  for (const line of shown.lines.trim().split("\n")) say(`${shown.sign} ${line}`);
  if (isDry) return void say("Nothing was written.");
  try {
    const backup = replaceFile(rc.path, Buffer.from(content, "latin1"));
    if (backup) say(`The old file is kept as ${backup}.`);
  } catch (error) {
    throw new Error(`${messageOf(error)}; make the change above where this file comes from`);
  }
  say(`Open a new terminal, or run: exec ${rc.shell}`);
}

function add(rc: RcFile, env: Environment, isDry: boolean): void {
  const present = findInitLine(rc);
  if (present) return void say(`Already set up, on line ${present.number} of ${rc.path}. "prompt doctor" checks it.`);
  const lines = `${MARK}\n${initLine(rc, env)}\n`;
  const gap = rc.content === "" ? "" : rc.content.endsWith("\n") ? "\n" : "\n\n";
  change(rc, rc.content + gap + Buffer.from(lines).toString("latin1"), { sign: "+", lines }, isDry);

  if (!isOnPath(env)) say('Note: "prompt" on your PATH is not this executable, so the line gives its full path.');
  else if (findPromptinit(rc) !== undefined) {
    say('Note: promptinit defines a zsh function named "prompt", so the line says "command prompt".');
  }
  for (const { name, number } of findThemes(rc)) {
    say(`Note: line ${number} loads ${name}. Remove it, or it may draw over this prompt and slow it.`);
  }
  const profile = profileSkippingRc(rc);
  if (profile) say(`Note: a login shell reads ${profile} and not this file. Add to it: . ~/.bashrc`);
}

function undo(rc: RcFile, isDry: boolean): void {
  const added = rc.content.match(ADDED)?.join("");
  const own = findInitLine(rc);
  if (added)
    change(rc, rc.content.replace(ADDED, ""), { sign: "-", lines: Buffer.from(added, "latin1").toString() }, isDry);
  else if (own) throw new Error(`line ${own.number} of ${rc.path} was not added by "prompt setup"; remove it yourself`);
  else say(`Nothing to undo in ${rc.path}.`);
}

export const setup: Command = {
  summary: "Add the prompt to your shell's start-up file",
  operands: { usage: "[SHELL]", min: 0, max: 1, choices: () => SHELLS },
  flags: {
    undo: { about: "Remove what setup added" },
    "dry-run": { about: "Show the change and write nothing" },
  },
  examples: [
    ["prompt setup", "For the shell that you are in"],
    ["prompt setup fish --dry-run", "See what would change for fish"],
  ],
  run: ({ flags, operands: [named] }) => {
    const env = { ...process.env };
    const shell = named === undefined ? userShell(env)?.shell : requireChoice("shell", named, SHELLS);
    if (!shell) throw new UsageError(`cannot tell which shell you use; name one of ${SHELLS.join(", ")}`);
    const rc = readRcFile(shell, env);
    const isDry = flags["dry-run"] !== undefined;
    if (flags.undo === undefined) add(rc, env, isDry);
    else undo(rc, isDry);
    return 0;
  },
};
