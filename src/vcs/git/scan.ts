import type { Context } from "../../context/context.ts";
import type { Finished } from "../../system/processes/processes.ts";
import { type Changes, parseChanges, UNSURE } from "./changes.ts";
import { isTrue } from "./config-file.ts";
import { fieldsOf, isGarbled } from "./fields.ts";
import { type GitCall, runGit } from "./run.ts";
import { runSurveyed, type Survey } from "./survey.ts";

export interface ScanOptions {
  /** Look for untracked files, if git's config does. */
  untracked: boolean;
  /** Look for changed files inside submodules, if git's config does. */
  submodules: boolean;
}

export function listsUntracked(survey: Survey, options: ScanOptions): boolean {
  const mode = survey.modules[0].settings.all.get("status.showuntrackedfiles") ?? "normal";
  return options.untracked && (mode === "normal" || mode === "all" || isTrue(mode));
}

export function literally(paths: readonly string[]): string[] {
  return ["--", ...paths.map((path) => `:(literal)${path}`)];
}

/** Keeps git out of any submodule that the survey did not see. */
export function submoduleFlags(survey: Survey, wanted: boolean): string[] {
  return wanted && survey.hasGitlinks ? [] : ["--ignore-submodules=dirty"];
}

/** Of git's commands, only `git status` is sure to obey the config that made a survey shallow. */
export function statusFlags(survey: Survey, wanted: boolean): string[] {
  return wanted && survey.isShallow ? [] : submoduleFlags(survey, wanted);
}

/** Without its filter, a file whose timestamp moved looks modified whether it is or not. */
async function markUnsure(context: Context, survey: Survey, changes: Changes): Promise<void> {
  const { modules, withheld } = survey;
  const modified = [...changes.unstaged].filter(([, letter]) => letter === "M").map(([path]) => path);
  if (modified.length === 0) return;
  const input = `${modified.join("\0")}\0`;
  const { bytes } = await runGit(context, modules[0].repository, ["check-attr", "-z", "--stdin", "filter"], { input });
  const fields = [...fieldsOf(bytes)];
  const hasWithheldFilter = (path: string): boolean =>
    modules.some(
      ({ prefix, settings }) =>
        prefix.startsWith(`${path}/`) && settings.own.some(([key]) => survey.overrides.has(key)),
    );
  for (const [at, path] of modified.entries()) {
    const isFiltered = isGarbled(path) || withheld.has(fields[at * 3 + 2] ?? "");
    if (isFiltered || (changes.editedSubmodules.has(path) && hasWithheldFilter(path)))
      changes.unstaged.set(path, UNSURE);
  }
}

/** Telling a rename can take a blob that a partial clone has not fetched, so there a failure is tried again without. */
export async function runStatus(
  context: Context,
  survey: Survey,
  args: readonly string[],
  call: GitCall = {},
): Promise<Finished> {
  return runSurveyed(context, survey, ["status", ...args], call).catch((error) => {
    const { own } = survey.modules[0].settings;
    const isPartial = own.some(([key]) => key === "extensions.partialclone" || key.endsWith(".promisor"));
    if (!isPartial || args.includes("--no-renames")) throw error;
    return runSurveyed(context, survey, ["status", "--no-renames", ...args], call);
  });
}

export interface ScanManner {
  /** With these, only they and what is below them are looked at. */
  paths?: readonly string[];
  /** Lists a rename as a deletion and an addition. */
  isUnpaired?: boolean;
  listsIgnored?: boolean;
  call?: GitCall;
}

/** One `git status`. */
export async function scan(
  context: Context,
  survey: Survey,
  options: ScanOptions,
  { paths, isUnpaired, listsIgnored, call }: ScanManner = {},
): Promise<Changes> {
  const args = ["--porcelain=v2", "-z", ...statusFlags(survey, options.submodules)];
  if (!options.untracked) args.push("--untracked-files=no");
  if (isUnpaired) args.push("--no-renames");
  if (listsIgnored) args.push("--ignored=matching");
  if (paths && !paths.includes("")) args.push(...literally(paths));
  const changes = await parseChanges(context, (await runStatus(context, survey, args, call)).bytes);
  if (survey.withheld.size > 0) await markUnsure(context, survey, changes);
  return changes;
}
