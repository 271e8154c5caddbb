// Brings a status up to date for the paths that changed. HEAD and the index are as they were, so what is staged is too.
import type { Context } from "../../../context/context.ts";
import { linkStat, realPath } from "../../../system/files.ts";
import type { Changes } from "../changes.ts";
import { isGarbled } from "../fields.ts";
import { recordedSize } from "../index-file.ts";
import { forEachPaced } from "../pace.ts";
import { type ScanOptions, scan } from "../scan.ts";
import type { Survey } from "../survey.ts";
import { isUnder, outermost, parentOf } from "./paths.ts";

const PATH_LIMIT = 200;
/** Each costs a search of the index, and git can load it in the time of about ten. */
const LOOKUP_LIMIT = 4;

/** Git lists an untracked folder or a submodule as a whole, so a change inside one is a question about all of it. */
function widen(path: string, tracked: ReadonlySet<string>, survey: Survey): string {
  const submodule = survey.modules.find(({ prefix }) => prefix && path.startsWith(prefix));
  if (submodule) return submodule.prefix.slice(0, -1);
  let scope = path;
  while (!tracked.has(parentOf(scope))) scope = parentOf(scope);
  return scope;
}

/** Git may pair a conflicted file, or one added with `--intent-to-add`, as a rename with a deletion anywhere. */
function mayPairRenames({ unstaged, conflicted }: Changes): boolean {
  if (conflicted > 0) return true;
  for (const letter of unstaged.values()) if (letter === "A" || letter === "R" || letter === "C") return true;
  return false;
}

/**
 * Settles the two commonest cases by git's own rules, without starting it: a tracked file whose size is not the one in
 * the index is modified, and an editor's temporary file that is gone again is nothing. False for any other case.
 */
function settleFromIndex(context: Context, survey: Survey, changes: Changes, path: string): boolean {
  const [{ repository }] = survey.modules;
  const found = linkStat(`${repository.workTree}/${path}`);
  if (found && !found.isFile()) return false;
  const size = recordedSize(context, repository, path);
  if (!found) {
    if (size !== "absent" || changes.unstaged.has(path)) return false;
    changes.untracked.delete(path);
    return true;
  }
  // Git writes a size of 0 to mean "compare the content", and keeps only the low 32 bits.
  if (typeof size !== "number" || size === 0 || size === found.size % 2 ** 32) return false;
  if ((changes.unstaged.get(path) ?? "M") !== "M" || !isReachable(repository.workTree, path)) return false;
  changes.unstaged.set(path, "M");
  return true;
}

/** To git, a file beyond a symbolic link is deleted. */
function isReachable(top: string | undefined, path: string): boolean {
  return realPath(`${top}/${path}`) === `${top}/${path}`;
}

export interface Patch {
  survey: Survey;
  options: ScanOptions;
  tracked: ReadonlySet<string>;
  /** Whether each path was ever a folder. */
  changed: ReadonlyMap<string, boolean>;
}

/** False when only a full scan will do, in which case `changes` is spoilt. */
export async function patchChanges(context: Context, changes: Changes, patch: Patch): Promise<boolean> {
  const { survey, options, tracked, changed } = patch;
  let scopes = outermost(new Set([...changed.keys()].map((path) => widen(path, tracked, survey))));
  if (scopes.includes("") || scopes.length > PATH_LIMIT || mayPairRenames(changes)) return false;
  const isFile = (scope: string): boolean => changed.get(scope) === false && !tracked.has(scope);
  if (scopes.length <= LOOKUP_LIMIT && survey.withheld.size === 0) {
    scopes = scopes.filter((scope) => !(isFile(scope) && settleFromIndex(context, survey, changes, scope)));
  }
  if (scopes.length === 0) return true;

  const found = await scan(context, survey, options, scopes);
  if (mayPairRenames(found) || [...found.unstaged.keys(), ...found.untracked].some(isGarbled)) return false;
  const trees = new Set(scopes.filter((scope) => !isFile(scope)));
  for (const listed of [changes.unstaged, changes.untracked]) {
    for (const scope of scopes) listed.delete(scope);
    if (trees.size > 0)
      await forEachPaced(context, listed.keys(), (path) => void (isUnder(path, trees) && listed.delete(path)));
  }
  for (const [path, letter] of found.unstaged) changes.unstaged.set(path, letter);
  for (const path of found.untracked) changes.untracked.add(path);
  return true;
}
