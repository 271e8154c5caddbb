import type { Context } from "../../context/context.ts";
import type { Finished } from "../../system/processes/processes.ts";
import { type Audit, runAudited } from "./audit.ts";
import { type Changes, parseChanges, UNSURE } from "./changes.ts";
import { isTrue } from "./config-file.ts";
import { fieldsOf, isGarbled } from "./fields.ts";
import { type GitCall, runGit } from "./run.ts";

export interface ScanOptions {
  /** Look for untracked files, if git's config does. */
  untracked: boolean;
  /** Look for changed files inside submodules, if git's config does. */
  submodules: boolean;
}

export function listsUntracked(audit: Audit, options: ScanOptions): boolean {
  const mode = audit.modules[0].settings.all.get("status.showuntrackedfiles") ?? "normal";
  return options.untracked && (mode === "normal" || mode === "all" || isTrue(mode));
}

export function literally(paths: readonly string[]): string[] {
  return ["--", ...paths.map((path) => `:(literal)${path}`)];
}

/** The flags that keep git out of any submodule that the audit did not cover. */
export function submoduleFlags(audit: Audit, wanted: boolean): string[] {
  return wanted && audit.hasGitlinks ? [] : ["--ignore-submodules=dirty"];
}

/**
 * `submoduleFlags` for `git status`, which alone is sure to obey a config that ignores submodules, and then needs no
 * flag.
 */
export function statusFlags(audit: Audit, wanted: boolean): string[] {
  return wanted && audit.skipsSubmodules ? [] : submoduleFlags(audit, wanted);
}

/**
 * Marks as unsure the modified files whose filter is withheld. Without it, any file with a new timestamp looks
 * modified.
 */
async function markUnsure(context: Context, audit: Audit, changes: Changes): Promise<void> {
  const { modules, withheldFilters } = audit;
  const modified = [...changes.unstaged].filter(([, letter]) => letter === "M").map(([path]) => path);
  if (modified.length === 0) return;
  const input = `${modified.join("\0")}\0`;
  const { bytes } = await runGit(context, modules[0].repository, ["check-attr", "-z", "--stdin", "filter"], { input });
  const fields = [...fieldsOf(bytes)];
  const hasWithheldFilter = (path: string): boolean =>
    modules.some(
      ({ prefix, settings }) => prefix.startsWith(`${path}/`) && settings.own.some(([key]) => audit.overrides.has(key)),
    );
  for (const [at, path] of modified.entries()) {
    const isFiltered = isGarbled(path) || withheldFilters.has(fields[at * 3 + 2] ?? "");
    if (isFiltered || (changes.editedSubmodules.has(path) && hasWithheldFilter(path)))
      changes.unstaged.set(path, UNSURE);
  }
}

/**
 * Runs `git status`. Rename detection can need a blob that a partial clone lacks, so there a failure is retried without
 * it.
 */
export async function runStatus(
  context: Context,
  audit: Audit,
  args: readonly string[],
  call: GitCall = {},
): Promise<Finished> {
  return runAudited(context, audit, ["status", ...args], call).catch((error) => {
    const { own } = audit.modules[0].settings;
    const isPartial = own.some(([key]) => key === "extensions.partialclone" || key.endsWith(".promisor"));
    if (!isPartial || args.includes("--no-renames")) throw error;
    return runAudited(context, audit, ["status", "--no-renames", ...args], call);
  });
}

export interface ScanDetails {
  /** Limits the scan to these paths and all below them. */
  paths?: readonly string[];
  /** Lists a rename as a deletion and an addition. */
  isUnpaired?: boolean;
  listsIgnored?: boolean;
  call?: GitCall;
}

/** Runs one `git status`, and parses its output. */
export async function scan(
  context: Context,
  audit: Audit,
  options: ScanOptions,
  { paths, isUnpaired, listsIgnored, call }: ScanDetails = {},
): Promise<Changes> {
  const args = ["--porcelain=v2", "-z", ...statusFlags(audit, options.submodules)];
  if (!options.untracked) args.push("--untracked-files=no");
  if (isUnpaired) args.push("--no-renames");
  if (listsIgnored) args.push("--ignored=matching");
  if (paths && !paths.includes("")) args.push(...literally(paths));
  const changes = await parseChanges(context, (await runStatus(context, audit, args, call)).bytes);
  if (audit.withheldFilters.size > 0) await markUnsure(context, audit, changes);
  return changes;
}
