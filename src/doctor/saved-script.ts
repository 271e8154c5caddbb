// Whether a start-up file could run a saved script that another user has written.

import { lineAt } from "../import/zsh/parse.ts";
import { Draft, decoded, sourcedBy } from "../setup/draft.ts";
import { findInitCommands, type InitCommand, whereIs } from "../setup/loaded-prompts.ts";
import { hasOwnerTest, ownerTest } from "../setup/saved-script.ts";
import { START_UP } from "../setup/start-up.ts";
import { userShell } from "../setup/user-shell.ts";
import { shellWord } from "../shell/quote.ts";
import { isOpenToOthers } from "../system/files/own-files.ts";
import { dirname } from "../system/files/paths.ts";
import { type Check, type CheckResult, note, problem } from "./check.ts";

const UNCHECKED = "runs the saved script whoever owns it";

/** Looks at the command that sources the file which an init command saves. */
function sourcingResults({ file, text }: InitCommand): CheckResult[] {
  const word = /--save[= ] *((?:"[^"]*"|'[^']*'|[^\s"')])+)/.exec(text)?.[1];
  const { source } = START_UP[file.shell].language;
  const sourcing = word && file.commands.find((command) => source.exec(command.text)?.[1] === word);
  if (!sourcing) return [];
  const where = whereIs(file, sourcing.start);
  const line = file.lines[lineAt(file.content, sourcing.start) - 1]?.text ?? "";
  const [path] = sourcedBy(sourcing, file);
  const open = path && [dirname(path), path].find(isOpenToOthers);
  if (hasOwnerTest(line)) {
    if (!open) return [];
    const fix = `make it yours alone, or name another file there and after --save`;
    return [note(`${where} passes the saved script over, since another user can write to ${open}`, fix)];
  }
  const guarded = `${ownerTest(word)} && ${sourcing.text}`;
  const safer = line.replace(sourcing.text, () => (line.startsWith(sourcing.text) ? guarded : `{ ${guarded}; }`));
  const fix = `change that line to: ${decoded(safer)}`;
  return [
    open
      ? problem(`${where} ${UNCHECKED}, and another user can write to ${shellWord(open, file.shell)}`, fix)
      : note(`${where} ${UNCHECKED}`, fix),
  ];
}

/** Looks for the line of an earlier release, which writes into the saved script instead of replacing it. */
function savingResults({ file, start }: InitCommand): CheckResult[] {
  const { initLine, uncheckedInitLine } = START_UP[file.shell];
  const [before = "", after = ""] = uncheckedInitLine?.("\0").split("\0") ?? [];
  const line = file.lines[lineAt(file.content, start) - 1]?.text ?? "";
  if (!after || !line.startsWith(before) || !line.endsWith(after)) return [];
  const safer = initLine(decoded(line.slice(before.length, -after.length)));
  return [note(`${whereIs(file, start)} ${UNCHECKED}`, `change that line to: ${safer}`)];
}

export const savedScript: Check = (env) => {
  const shell = userShell(env)?.shell;
  const commands = shell ? findInitCommands(Draft.of(shell, env)) : [];
  return commands.flatMap((command) => [...sourcingResults(command), ...savingResults(command)]);
};
