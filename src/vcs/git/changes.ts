import type { Context } from "../../context/context.ts";
import { fieldsOf, isGarbled } from "./fields.ts";
import { forEachPaced } from "./pace.ts";

/** The letter in place of "M" for a path that cannot be judged, because its filter is withheld or git is missing. */
export const UNSURE = "~";
const FEW_PATHS = 100;
/** How many fields come before the path in each kind of record. */
const LEADING_FIELDS: Readonly<Record<string, number>> = { "1": 8, "2": 9, u: 10, "?": 1, "!": 1 };

/** What `git status` lists. */
export interface Changes {
  /** How many paths have each letter in the first column of `git status`. */
  staged: Record<string, number>;
  /** The letter in the second column of `git status`, by path. */
  unstaged: Map<string, string>;
  /** The submodules that have modified files and no other change. */
  editedSubmodules: Set<string>;
  conflicted: number;
  /** The untracked paths. A folder has a final slash. */
  untracked: Set<string>;
  /** The ignored paths, if they were asked for. A folder has a final slash. */
  ignored: string[];
}

/** The counts of what `git status` lists at one moment. */
export interface Status {
  staged: Readonly<Record<string, number>>;
  unstaged: Readonly<Record<string, number>>;
  conflicted: number;
  untracked: number;
  /** The paths with unstaged changes, when they are few. */
  unstagedPaths: readonly string[] | undefined;
  /** The last unexpected error that made the tracker scan in full, for `prompt explain`. The counts are still right. */
  cacheFault?: string;
  /** The PATH on which git looked for a filter, if a tracker needed one for these counts. */
  filterPath?: string;
  /** True if it rests on git's fsmonitor daemon, which may not have heard of the latest changes yet. */
  isProvisional?: boolean;
}

export function noChanges(): Changes {
  return {
    staged: {},
    unstaged: new Map(),
    editedSubmodules: new Set(),
    conflicted: 0,
    untracked: new Set(),
    ignored: [],
  };
}

/** Reads the output of `git status --porcelain=v2 -z`. Throws on a record of an unknown form. */
export async function parseChanges(context: Context, output: Buffer): Promise<Changes> {
  const changes = noChanges();
  if (output.length > 0 && output.at(-1) !== 0) throw new Error("the output of git status is cut short");
  let [isOldName, garbled] = [false, 0];
  await forEachPaced(context, fieldsOf(output), (record) => {
    const kind = isOldName ? "#" : record.charAt(0);
    isOldName = kind === "2";
    if (kind === "#") return;
    let start = 0;
    for (let field = LEADING_FIELDS[kind] ?? 0; field > 0; field--) {
      start = record.indexOf(" ", start) + 1;
      if (start === 0) break;
    }
    if (start === 0) throw new Error(`git status gave a record of an unknown form: ${record.slice(0, 40)}`);
    // Two names that are not UTF-8 may decode alike, and must still count as two.
    const path = record.slice(start) + (isGarbled(record) ? garbled++ : "");
    const [first, second] = [record.charAt(2), record.charAt(3)];
    if (kind === "?") changes.untracked.add(path);
    else if (kind === "!") changes.ignored.push(path);
    else if (kind === "u") changes.conflicted++;
    else {
      if (first !== ".") changes.staged[first] = (changes.staged[first] ?? 0) + 1;
      if (second !== ".") changes.unstaged.set(path, second);
      if (record.startsWith("S.M.", 5)) changes.editedSubmodules.add(path);
    }
  });
  return changes;
}

/** Counts the paths that have each status letter. */
export function countLetters(letters: ReadonlyMap<string, string>): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const letter of letters.values()) counts[letter] = (counts[letter] ?? 0) + 1;
  return counts;
}

/** Reduces the lists of a scan to the counts of a status. */
export function tally({
  staged,
  unstaged,
  conflicted,
  untracked,
}: Omit<Changes, "editedSubmodules" | "ignored">): Status {
  const paths = unstaged.size <= FEW_PATHS ? [...unstaged.keys()] : undefined;
  const unstagedPaths = paths?.some(isGarbled) ? undefined : paths;
  return { staged, unstaged: countLetters(unstaged), conflicted, untracked: untracked.size, unstagedPaths };
}

/** The letters by which `git status` names a change to a tracked file. */
export const CHANGE_LETTERS: string = "MTADRC";

/** The number of paths in a column of the status that have any of these letters. */
export function countOf(column: Readonly<Record<string, number>>, letters = CHANGE_LETTERS): number {
  let count = 0;
  for (const letter of letters) count += column[letter] ?? 0;
  return count;
}

/** Whether anything is uncommitted or untracked. Undefined if that depends on a path that cannot be judged. */
export function isDirty({ staged, unstaged, conflicted, untracked }: Status): boolean | undefined {
  if (countOf(staged) + countOf(unstaged) + conflicted + untracked > 0) return true;
  return unstaged[UNSURE] ? undefined : false;
}
