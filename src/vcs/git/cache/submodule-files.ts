// A change inside a submodule costs a scan of that submodule, unless it is to a file that git ignores, as in a build.
import type { Context } from "../../../context/context.ts";
import type { Module } from "../audit.ts";
import { isTrue } from "../config-file.ts";
import { findIgnored, moduleHolding } from "../ignored.ts";
import { readIndex } from "../index/read.ts";
import { indexPath } from "../index-file.ts";
import { isUnder, nameOf, RULE_FILES } from "../tree-paths.ts";
import type { Baseline } from "./baseline.ts";
import type { InvalidatedPaths } from "./invalidated-paths.ts";
import { secondSpellings } from "./spelling.ts";

/** Whether a submodule may track any of these paths, whatever its ignore rules say. */
function mayTrackAny(context: Context, { prefix, repository, settings }: Module, paths: readonly string[]): boolean {
  const index = readIndex(indexPath(context, repository), repository);
  const hasSecondSpelling = secondSpellings(settings, (folder) => index.namesIn(folder));
  const mayTrack = (path: string): boolean => index.has(path) || index.hasFolder(path) || hasSecondSpelling(path);
  const answer = paths.some((path) => mayTrack(path.slice(prefix.length)));
  index.release();
  return answer;
}

/** Finds the invalidated files that a submodule ignores, unless it must be scanned for another reason. */
export async function findIgnoredInSubmodules(
  context: Context,
  { audit }: Baseline,
  { paths, hasUnmarkedFolders }: InvalidatedPaths,
): Promise<Set<string>> {
  if (audit.modules.length === 1 || hasUnmarkedFolders) return new Set();
  const folders = { has: (path: string): boolean => paths.get(path) === true };
  const candidates = [...Map.groupBy(paths.keys(), (path) => moduleHolding(audit, path))].filter(
    ([module, own]) =>
      module.prefix !== "" &&
      // In a sparse checkout, tracked files and rules may be where neither test looks.
      !isTrue(module.settings.all.get("core.sparsecheckout")) &&
      !own.some((path) => isUnder(path, folders) || RULE_FILES.includes(nameOf(path))) &&
      !mayTrackAny(context, module, own),
  );
  return findIgnored(
    context,
    audit,
    candidates.flatMap(([, own]) => own),
  );
}
