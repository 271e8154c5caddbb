// The status of a whole work tree, owing nothing to an earlier one.
import type { Context } from "../../context/context.ts";
import { fingerprint } from "../../system/files/files.ts";
import { type Status, tally } from "./changes.ts";
import { isTrue } from "./config-file.ts";
import { fieldsOf } from "./fields.ts";
import { countTracked, indexPath } from "./index-file.ts";
import { usesMonitorDaemon } from "./monitor.ts";
import type { Repository } from "./repository.ts";
import { listsUntracked, type ScanOptions, scan } from "./scan.ts";
import { runSurveyed, type Survey, surveyRepository } from "./survey.ts";

const FILES_WORTH_HALVES = 3000;
/** With any of these, `git status` has a shorter way to the untracked files than `git ls-files` has. */
const SHORT_CUTS = ["core.untrackedcache", "feature.manyfiles", "index.sparse"];

/** `git status` looks at the tracked files, and then on one core for untracked ones. The two take about as long. */
function gainsFromHalves(context: Context, survey: Survey, options: ScanOptions): boolean {
  const [{ repository, settings }] = survey.modules;
  return (
    listsUntracked(survey, options) &&
    // Told to pass over untracked files, `git status` would do so inside submodules too.
    !(options.submodules && (survey.hasGitlinks || survey.isShallow)) &&
    !SHORT_CUTS.some((key) => isTrue(settings.all.get(key))) &&
    !usesMonitorDaemon(survey.modules) &&
    countTracked(context, repository) >= Math.min(FILES_WORTH_HALVES, context.config.root.git.keeper_files) &&
    navigator.hardwareConcurrency > 1
  );
}

async function countUntracked(context: Context, survey: Survey): Promise<number> {
  const listsAll = survey.modules[0].settings.all.get("status.showuntrackedfiles") === "all";
  const manner = listsAll ? [] : ["--directory", "--no-empty-directory"];
  const { bytes } = await runSurveyed(context, survey, ["ls-files", "--others", "--exclude-standard", "-z", ...manner]);
  return fieldsOf(bytes).reduce((count) => count + 1, 0);
}

/** Nothing when the two processes may have read different indexes: a file added meanwhile could be in neither list. */
async function scanInHalves(context: Context, survey: Survey, options: ScanOptions): Promise<Status | undefined> {
  const index = indexPath(context, survey.modules[0].repository);
  const before = fingerprint(index);
  const [untracked, changes] = await Promise.all([
    countUntracked(context, survey),
    scan(context, survey, { ...options, untracked: false }),
  ]);
  return fingerprint(index) === before ? { ...tally(changes), untracked } : undefined;
}

export async function scanInFull(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
  await context.admit();
  const look = async (): Promise<Survey> => (await surveyRepository(context, repository, options.submodules)).value;
  const survey = await look();
  if (!gainsFromHalves(context, survey, options)) return tally(await scan(context, survey, options));
  // A new index may name other submodules, so it is surveyed again.
  return (await scanInHalves(context, survey, options)) ?? tally(await scan(context, await look(), options));
}
