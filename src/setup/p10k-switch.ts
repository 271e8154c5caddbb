// Moving over from Powerlevel10k: importing its config, and turning off the lines that load it.

import { isatty } from "node:tty";
import { say } from "../console/say.ts";
import { findP10kFile, importP10k } from "../import/p10k.ts";
import { saveAndReport } from "../import/report.ts";
import { makeRequest } from "../request/request.ts";
import { SHELL_TRAITS } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";
import { messageOf } from "../system/errors.ts";
import { readBytes } from "../system/files/files.ts";
import { dirname, join } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { findOwnFile } from "../user-files/own-config.ts";
import { withInstantLine } from "./instant.ts";
import { withoutP10k, withP10kAgain } from "./p10k-lines.ts";
import { changeRcFile } from "./rc-change.ts";
import { type RcFile, withContent } from "./rc-file.ts";

/** Where Prezto, Zim and antidote are told what to load. */
const PLUGIN_FILES = [".zpreztorc", ".zimrc", ".zsh_plugins.txt"];

type Change = readonly [before: RcFile, after: RcFile];

function pluginFiles(rc: RcFile): RcFile[] {
  return PLUGIN_FILES.map((name) => join(dirname(rc.path), name)).map((path) =>
    withContent({ ...rc, path }, readBytes(path)?.toString("latin1") ?? ""),
  );
}

function changes(files: readonly RcFile[], change: (content: string) => string): Change[] {
  return files
    .map((file): Change => [file, withContent(file, change(file.content))])
    .filter(([before, after]) => before.content !== after.content);
}

/** Whether zsh can parse the file. With -n, it runs nothing. */
function parses({ content }: RcFile, env: Environment): boolean {
  const zsh = findExecutable("zsh", env);
  return (
    !zsh || Bun.spawnSync([zsh, "-fn"], { env, cwd: "/", stdin: Buffer.from(content, "latin1"), timeout: 5000 }).success
  );
}

/** The changes that would turn Powerlevel10k off, in the zshrc and beside it. */
function findP10kLines(rc: RcFile, env: Environment): Change[] {
  if (!SHELL_TRAITS[rc.shell].loadsZshThemes) return [];
  return changes([rc, ...pluginFiles(rc)], withoutP10k).filter(
    ([before, after]) => parses(after, env) || !parses(before, env),
  );
}

/** Whether the changes stop the theme from loading. Left on without its settings, it would start its wizard in each shell. */
function stopsTheme(found: readonly Change[]): boolean {
  const count = (file: RcFile, pattern: RegExp): number => file.lines.filter(({ text }) => pattern.test(text)).length;
  const [named, asPlugin] = [/powerlevel(9|10)k(?!_)/i, /(^|[\s"'(])romkatv\/powerlevel10k(?!-)/];
  const isOff = found.some(([before, after]) => count(after, named) < count(before, named));
  return isOff && found.every(([, after]) => count(after, asPlugin) === 0);
}

/** The changes that turn Powerlevel10k off; none when it is not loaded, or cannot be turned off. */
export function changesThatStopP10k(rc: RcFile, env: Environment): Change[] {
  const found = findP10kLines(rc, env);
  return stopsTheme(found) ? found : [];
}

function asks(question: string): boolean {
  say(question);
  return confirm("Go ahead?");
}

/**
 * Imports the config and turns the old lines off, each after a question unless `isAgreed`. The files beside the zshrc are
 * written here. The zshrc is given back as it should be, for the caller to write with its own lines.
 */
export function switchFromP10k(rc: RcFile, env: Environment, isAgreed: boolean, isDry: boolean): RcFile {
  const found = findP10kLines(rc, env);
  if (found.length === 0 && !isAgreed) return rc;
  if (!isAgreed && (isDry || !isatty(0) || !isatty(1))) {
    say('To bring your Powerlevel10k look along and turn the old theme off, run "prompt setup --from-p10k".', "Note: ");
    return rc;
  }
  const source =
    findP10kFile(env, dirname(rc.path)) ??
    (/^[^#\n]*POWERLEVEL9K_\w+_ELEMENTS=/m.test(rc.content) ? rc.path : undefined);
  const request = makeRequest({ directory: "/", env });
  let imported: ReturnType<typeof importP10k> | undefined;
  try {
    imported = source === undefined ? undefined : importP10k(source, env);
  } catch (error) {
    if (isAgreed) throw error;
    say(`${messageOf(error)}.`, "Note: ");
  }
  if (!source) say('There is no ~/.p10k.zsh; "prompt import p10k FILE" reads a file that is elsewhere.', "Note: ");
  const hasConfig = imported !== undefined && !findOwnFile(request).isNew;
  const question = `Import your Powerlevel10k look from ${source}?${hasConfig ? " It would replace your config, after a backup." : ""}`;
  const imports = imported !== undefined && (isAgreed || asks(question));
  const turnsOff =
    stopsTheme(found) &&
    (isAgreed || asks('Comment out the lines that load Powerlevel10k? "prompt setup --undo" brings them back.'));
  if (imported && imports) {
    if (isDry) say(`Would import ${source}; "prompt import p10k --dry-run" prints the result.`);
    else saveAndReport(imported, request);
  }
  if (found.length > 0 && !stopsTheme(found)) {
    say(
      `What loads Powerlevel10k could not be turned off. Remove that yourself, and then the lines of ${rc.path} that name p10k.`,
      "Note: ",
    );
  }
  if (!turnsOff) return rc;
  for (const [before, after] of found) if (before !== rc) changeRcFile(before, after, isDry);
  const changed = found.find(([before]) => before === rc)?.[1] ?? rc;
  const wasInstant = imported?.isInstant !== false && rc.lines.some(({ text }) => text.includes("p10k-instant-prompt"));
  return wasInstant ? withInstantLine(changed) : changed;
}

/** Brings the old lines back in the files beside the zshrc, and gives the zshrc as it should be. */
export function switchBackToP10k(rc: RcFile, isDry: boolean): RcFile {
  if (!SHELL_TRAITS[rc.shell].loadsZshThemes) return rc;
  for (const [before, after] of changes(pluginFiles(rc), withP10kAgain)) changeRcFile(before, after, isDry);
  return withContent(rc, withP10kAgain(rc.content));
}
