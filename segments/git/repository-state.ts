// What `git_status` finds out, and the counts, flags and summary that follow from it.
import type { Config } from "../../config/config.ts";
import type { Context } from "../../src/context/context.ts";
import { usesStyle } from "../../src/format/parse.ts";
import { messageOf } from "../../src/system/errors.ts";
import { CHANGE_LETTERS, countOf, isDirty, type Status } from "../../src/vcs/git/changes.ts";
import { countStashes, readBranch, readCommit } from "../../src/vcs/git/refs.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import { type Distance, readTracking, type Tracking } from "../../src/vcs/git/tracking.ts";
import type { Summary } from "../vcs/summary.ts";
import { namedIn } from "../vcs/symbols.ts";
import { enter, sharedStatus } from "./enter.ts";
import type { Flag } from "./flags.ts";
import { type CountName, MEANINGS, type StatusOptions } from "./status.ts";

/** Counts that are only this late are waited for, to spare the prompt a flicker. */
const COUNTS_PATIENCE_MS = 10;
const TRACKING_VARIABLE = /^((ahead|behind|push|upstream)_\w+|local_only|summary|flags)$/;
const TRACKING_STYLES = ["upstream_style", "push_style"];

export const FLAG_MEANINGS: Readonly<Record<Flag, string>> = {
  "*": MEANINGS.all_unstaged,
  "+": MEANINGS.all_staged,
  "#": "there is no commit yet",
  $: MEANINGS.stashed,
  "%": MEANINGS.untracked,
  "<": MEANINGS.behind,
  ">": MEANINGS.ahead,
  "=": MEANINGS.up_to_date,
};

/** What was found out. A part that could not be read is missing. */
export interface RepositoryState {
  status: Status;
  stashes: number | undefined;
  tracking: Tracking | undefined;
  /** The full name of the branch, unless HEAD is detached. */
  ref: string | undefined;
  isUnborn: boolean;
  /** Whether the last commit is work in progress. Like the next field, it is read only when the format names it. */
  isWip?: boolean;
  operation?: string;
}

/** The letters that each count takes from the two columns of `git status`. One with none is counted in its own way. */
export const COUNTED_LETTERS: Readonly<Record<CountName, readonly [staged: string, unstaged: string]>> = {
  conflicted: ["", ""],
  stashed: ["", ""],
  deleted: ["D", "D"],
  renamed: ["RC", "RC"],
  modified: ["", "MA"],
  typechanged: ["", "T"],
  staged: ["MAT", ""],
  untracked: ["", ""],
  all_staged: [CHANGE_LETTERS, ""],
  all_unstaged: ["", CHANGE_LETTERS],
  all_changes: [CHANGE_LETTERS, CHANGE_LETTERS],
  worktree_added: ["", "A"],
  worktree_deleted: ["", "D"],
  worktree_modified: ["", "M"],
  worktree_typechanged: ["", "T"],
  index_added: ["A", ""],
  index_deleted: ["D", ""],
  index_modified: ["M", ""],
  index_typechanged: ["T", ""],
};

const COUNT_NAMES = Object.keys(COUNTED_LETTERS) as CountName[];

/**
 * The same, so that no change shows as nothing: a rename with no symbol counts as a deletion and a new file, and a change
 * of type as an edit. Starship does only the first, and only for an empty symbol.
 */
export function countedLetters(options: StatusOptions, { source }: Config): typeof COUNTED_LETTERS {
  const named = namedIn(options.format);
  const hasPlace = (name: CountName): boolean => named.has(name) || named.has("all_status");
  const isSilent = (name: CountName): boolean => options[name] === "" || !hasPlace(name);
  const letters = { ...COUNTED_LETTERS };
  const add = (name: CountName, staged: string, unstaged: string): void => {
    letters[name] = [letters[name][0] + staged, letters[name][1] + unstaged];
  };
  if (source.fromStarship ? options.renamed === "" : isSilent("renamed")) {
    add("deleted", "R", "R");
    add("index_deleted", "R", "");
    add("worktree_deleted", "", "R");
    add("staged", "RC", "");
    add("index_added", "RC", "");
    add("modified", "", "RC");
    add("worktree_added", "", "RC");
  }
  if (!source.fromStarship && isSilent("typechanged") && isSilent("worktree_typechanged")) add("modified", "", "T");
  return letters;
}

/** The named counts that are not zero. */
export function countsOf(
  { status: { staged, unstaged, conflicted, untracked }, stashes = 0 }: RepositoryState,
  named: ReadonlySet<string>,
  options: StatusOptions,
  config: Config,
): [name: CountName, count: number][] {
  const changes = countOf(staged) + countOf(unstaged);
  const others: Partial<Record<CountName, number>> = {
    conflicted,
    stashed: stashes,
    untracked,
    all_changes: changes + conflicted,
  };
  const letters = changes > 0 ? countedLetters(options, config) : undefined;
  const counts: [CountName, number][] = [];
  for (const name of COUNT_NAMES) {
    if (!named.has(name)) continue;
    const count =
      others[name] ?? (letters ? countOf(staged, letters[name][0]) + countOf(unstaged, letters[name][1]) : 0);
    if (count > 0) counts.push([name, count]);
  }
  return counts;
}

export function standing({ ahead, behind }: Distance): "ahead" | "behind" | "diverged" | "up_to_date" {
  if (ahead > 0) return behind > 0 ? "diverged" : "ahead";
  return behind > 0 ? "behind" : "up_to_date";
}

/** The word by which `style_when` knows the work tree; nothing when that cannot be told. */
export function workTreeState(status: Status): string | undefined {
  if (status.conflicted > 0) return "conflicted";
  if (countOf(status.staged) + countOf(status.unstaged) > 0) return "modified";
  if (status.untracked > 0) return "untracked";
  return isDirty(status) === false ? "clean" : undefined;
}

export function summaryOf({ status, tracking }: RepositoryState): Summary {
  const dirty = isDirty(status);
  if (dirty) return "dirty";
  if (dirty === undefined || !tracking) return "unknown";
  const distance = tracking.upstream?.distance;
  if (!distance) return "no_upstream";
  return standing(distance) === "up_to_date" ? "clean" : "diverged";
}

export function flagsOf({ status, stashes, tracking, isUnborn }: RepositoryState): Flag[] {
  const distance = tracking?.upstream?.distance;
  return [
    countOf(status.unstaged) + status.conflicted > 0 && "*",
    countOf(status.staged) + status.conflicted > 0 ? "+" : isUnborn && "#",
    stashes && "$",
    status.untracked > 0 && "%",
    distance?.behind && "<",
    distance?.ahead && ">",
    distance && standing(distance) === "up_to_date" && "=",
  ].filter((flag): flag is Flag => typeof flag === "string");
}

/** Whether a format shows anything of how the branch stands with its remotes. */
export function needsTracking(format: string): boolean {
  return (
    [...namedIn(format)].some((name) => TRACKING_VARIABLE.test(name)) ||
    TRACKING_STYLES.some((name) => usesStyle(format, name))
  );
}

/** Counting commits can take far longer than the status, which `showEarly` is then given without them. */
export async function readRepositoryState(
  context: Context,
  repository: Repository,
  format: string,
  showEarly: (state: RepositoryState) => void,
): Promise<RepositoryState> {
  await enter(context, repository);
  const alone =
    (part: string) =>
    (error: unknown): undefined =>
      void context.explain(`${part} unknown: ${messageOf(error)}`);
  const named = namedIn(format);
  const [branch, head] = [readBranch(context, repository), readCommit(context, repository)];
  const progress = (): typeof import("./progress.ts") => require<typeof import("./progress.ts")>("./progress.ts");
  const trackingOf = async (name: string | undefined): Promise<Tracking> =>
    name && needsTracking(format) ? readTracking(context, repository, name) : {};
  const later: Omit<RepositoryState, "status" | "ref" | "isUnborn"> = { stashes: undefined, tracking: undefined };
  const counted = Promise.all([
    countStashes(context, repository).then((stashes) => Object.assign(later, { stashes }), alone("the stashes are")),
    branch.then(trackingOf).then((tracking) => Object.assign(later, { tracking }), alone("ahead and behind are")),
    named.has("wip") &&
      head
        .then((hash) => progress().isWorkInProgress(context, repository, hash))
        .then((isWip) => Object.assign(later, { isWip }), alone("the subject is")),
  ]);
  const [status, ref, commit, operation] = await Promise.all([
    sharedStatus(context, repository),
    branch,
    head,
    named.has("operation") ? progress().nameOperation(context, repository).catch(alone("the operation is")) : undefined,
  ]);
  const stateNow = (): RepositoryState => ({ status, ...later, ref, operation, isUnborn: commit === undefined });
  const timer = setTimeout(() => showEarly(stateNow()), COUNTS_PATIENCE_MS);
  await counted;
  clearTimeout(timer);
  return stateNow();
}
