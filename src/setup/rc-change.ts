// Shows, checks and writes the changes to a shell's start-up files.
import { rmSync } from "node:fs";
import { say } from "../console/say.ts";
import { printable } from "../format/text.ts";
import { messageOf } from "../system/errors.ts";
import { realPath, stat } from "../system/files/files.ts";
import { write } from "../system/stdio/output.ts";
import { replaceFile, requireWritable } from "../user-files/write.ts";
import { outdateCompiledCopy } from "./compiled-copy.ts";
import type { Change, Draft } from "./draft.ts";
import { LIST_OF_SCRIPT } from "./plugin-lists.ts";
import type { RcFile } from "./rc-file.ts";
import { syntaxFault } from "./syntax-check.ts";

/** A saved script that is turned off has hundreds of lines. */
const MOST_LINES_SHOWN = 40;

/** The ways of saving a file in which added lines would only damage it. */
const FOREIGN_FORMS: readonly (readonly [RegExp, string])[] = [
  [/^(\xff\xfe|\xfe\xff)/, "is in UTF-16"],
  [/^[^\n]*\r[^\n]*\r$/, "ends its lines with carriage returns alone"],
];

function linesOf({ content }: RcFile): string[] {
  const text = Buffer.from(content, "latin1").toString();
  return text.match(/[^\r\n]+/g) ?? [];
}

/** The lines that one file has, or has more often, than the other. */
function linesOnlyIn(file: RcFile, other: RcFile): string[] {
  const unmatched = new Map<string, number>();
  for (const line of linesOf(other)) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  return linesOf(file).filter((line) => {
    const count = unmatched.get(line) ?? 0;
    unmatched.set(line, count - 1);
    return count <= 0;
  });
}

function show([before, after]: Change): void {
  const target = realPath(before.path) ?? before.path;
  say(`${before.path}${target === before.path ? "" : ` (a link to ${target})`}:`);
  for (const [sign, lines] of [
    ["-", linesOnlyIn(before, after)],
    ["+", linesOnlyIn(after, before)],
  ] as const) {
    const shown =
      lines.length > MOST_LINES_SHOWN ? [...lines.slice(0, 3), `… and ${lines.length - 3} more lines`] : lines;
    // Not wrapped, so that they can be copied.
    for (const line of shown) write(`${sign} ${printable(line)}\n`);
  }
}

/** Throws if a file would not parse. One that does not parse as it is counts only when `isSwitch`. */
export function requireSyntax({ changes, env }: Draft, isSwitch: boolean): void {
  for (const [before, after] of changes) {
    const form = FOREIGN_FORMS.find(([pattern]) => pattern.test(before.content))?.[1];
    if (form)
      throw new Error(`${before.path} ${form}, which no shell reads, so nothing was changed; save it as plain UTF-8`);
    const fault = syntaxFault(after, env);
    if (fault === undefined) continue;
    const earlier = syntaxFault(before, env);
    if (earlier === undefined) {
      show([before, after]);
      throw new Error(`${after.path} would not parse after this change (${fault}), so nothing was changed`);
    }
    const why = `${before.path} does not parse (${earlier})${before.content.includes("\r\n") ? ", and has Windows line ends" : ""}`;
    if (isSwitch) throw new Error(`${why}, so nothing was changed; mend it first`);
    say(`${why}. The prompt may not load until that is mended.`, "Note: ");
  }
}

/** Throws, after showing all the changes, if any file cannot be written. */
export function requireWritableFiles({ changes }: Draft): void {
  try {
    for (const [{ path }] of changes) if (stat(path)) requireWritable(path);
  } catch (error) {
    changes.forEach(show);
    throw new Error(`${messageOf(error)}; make the change above where this file comes from`);
  }
}

export interface Writing {
  isDry: boolean;
  /** The files that a pattern loads. Their backups are hidden, or it would load those too. */
  globbed?: readonly string[];
  /** The files to remove, since setup made them. */
  removed?: readonly string[];
}

/** Shows the changes, then writes them and keeps backups, unless this is a dry run. */
export function writeChanges(changes: readonly Change[], { isDry, globbed = [], removed = [] }: Writing): void {
  // Lists come last, so that their scripts are made again.
  const isList = ([{ path }]: Change): number => Number(LIST_OF_SCRIPT.test(path));
  for (const change of changes.toSorted((a, b) => isList(a) - isList(b))) {
    const [, { path, content }] = change;
    show(change);
    if (isDry) continue;
    try {
      if (removed.includes(path)) rmSync(path);
      else {
        const backup = replaceFile(path, Buffer.from(content, "latin1"), { isBackupHidden: globbed.includes(path) });
        outdateCompiledCopy(path);
        if (backup) say(`The old file is kept as ${backup}.`);
      }
    } catch (error) {
      throw new Error(`${messageOf(error)}; make the change above where this file comes from`);
    }
  }
  const shell = changes[0]?.[0].shell;
  if (shell) say(isDry ? "Nothing was written." : `Open a new terminal, or run: exec ${shell}`);
}

export function changeRcFile(rc: RcFile, changed: RcFile, isDry: boolean): void {
  writeChanges([[rc, changed]], { isDry });
}
