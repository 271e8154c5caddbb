// Takes back what `prompt setup` did to the start-up files, to the byte.
import { say } from "../console/say.ts";
import { SHELLS, type Shell } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";
import { messageOf } from "../system/errors.ts";
import { linkStat, readBytes } from "../system/files/files.ts";
import { removeQuietly } from "../system/files/own-files.ts";
import { backupsOf } from "../user-files/write.ts";
import { withoutAddedLines } from "./added-lines.ts";
import { withoutCuts } from "./cuts.ts";
import { Draft } from "./draft.ts";
import { findInstantLine, withoutInstantLine } from "./instant.ts";
import { findInitCommands, whereIs } from "./loaded-prompts.ts";
import { withoutProfileLine } from "./login-profile.ts";
import { withoutUnloading } from "./p10k/unloading.ts";
import { changeRcFile, requireWritableFiles, writeChanges } from "./rc-change.ts";
import { type RcFile, readRcFile } from "./rc-file.ts";
import { copiesLeft } from "./self-install.ts";
import { removeEmptyConfig } from "./starship/switch.ts";
import { START_UP } from "./start-up.ts";

const NOTE = "Note: ";

const backedUp = (path: string): (string | undefined)[] =>
  backupsOf(path).map((each) => readBytes(each)?.toString("latin1"));

function restored(file: RcFile): string {
  const bare = [withoutAddedLines, withoutUnloading, withoutProfileLine, withoutCuts].reduce(
    (content, without) => without(content),
    withoutInstantLine(file).content,
  );
  if (bare === file.content) return bare;
  // Only a backup shows whether the last line had its end before lines were added below it.
  return backedUp(file.path).findLast((old) => old === bare || `${old}\n` === bare) ?? bare;
}

/** The files as they were. A line that comes back may load another file that was changed. */
function withAllRestored(draft: Draft): Draft {
  const next = draft.files.reduce((each, file) => each.with(file.path, restored(file)), draft);
  return next === draft ? draft : withAllRestored(next);
}

/** Undoes one shell. It gives false if setup had changed nothing, and throws if a line of the user's own remains. */
function undoShell(shell: Shell, env: Environment, isDry: boolean): boolean {
  const draft = withAllRestored(Draft.of(shell, env));
  const { changes } = draft;
  const isSetupsOwn = ({ path, content }: RcFile): boolean =>
    content === "" && !!linkStat(path)?.isFile() && !backedUp(path).includes("");
  if (!isDry) requireWritableFiles(draft);
  writeChanges(changes, {
    isDry,
    globbed: draft.files.filter(({ isGlobbed }) => isGlobbed).map(({ path }) => path),
    removed: changes.flatMap(([, after]) => (isSetupsOwn(after) ? after.path : [])),
  });
  const [own] = findInitCommands(draft);
  if (own) throw new Error(`${whereIs(own.file, own.start)} was not added by "prompt setup"; remove it yourself`);
  const saved = START_UP[shell].savedScript?.(draft.home, env);
  if (saved && !isDry) removeQuietly(saved);
  return changes.length > 0;
}

/** The start-up files that load the prompt. Each would show an error after an uninstall. */
function stillLoading(shells: readonly Shell[], env: Environment): RcFile[] {
  return shells.flatMap((shell) => {
    try {
      return findInitCommands(Draft.of(shell, env))[0]?.file ?? [];
    } catch {
      // A file that cannot be read loads nothing.
      return [];
    }
  });
}

/** Undoes the setup of these shells. One that fails does not hold the others back. */
export function undoSetup(shells: readonly Shell[], env: Environment, isDry = false): void {
  const faults: string[] = [];
  const undone = shells.filter((shell) => {
    try {
      return undoShell(shell, env, isDry);
    } catch (error) {
      faults.push(messageOf(error));
      return false;
    }
  });
  if (faults.length > 0) throw new Error([...new Set(faults)].join("; and "));
  const [only, ...more] = shells;
  if (undone.length === 0)
    say(`Nothing to undo${only && more.length === 0 ? ` in ${readRcFile(only, env).path}` : ""}.`);
  const others = stillLoading(
    SHELLS.filter((shell) => !shells.includes(shell)),
    env,
  );
  for (const { path, shell } of others) say(`${path} still loads it; run: prompt setup ${shell} --undo`, NOTE);
  if (others.length > 0) say("To undo every shell, as before an uninstall, run: prompt setup --undo --all", NOTE);
  else if (undone.length > 0 && !isDry) removeEmptyConfig(env);
  for (const path of copiesLeft(env)) say(`To uninstall, also delete ${path}`, NOTE);
}

export function undoInstantPrompt(shell: Shell, env: Environment, isDry = false): void {
  const rc = readRcFile(shell, env);
  const changed = withoutInstantLine(rc);
  const own = findInstantLine(changed);
  if (changed.content !== rc.content) changeRcFile(rc, changed, isDry);
  else if (!own) say(`Nothing to undo in ${rc.path}.`);
  if (own) throw new Error(`line ${own.number} of ${rc.path} was not added by "prompt setup"; remove it yourself`);
}
