// Finds the status of a whole work tree, with no cache.
import type { Context } from "../../context/context.ts";
import { fingerprint } from "../../system/files/files.ts";
import { type Audit, auditRepository, runAudited } from "./audit.ts";
import { type Status, tally } from "./changes.ts";
import { isTrue } from "./config-file.ts";
import { fieldsOf } from "./fields.ts";
import { countTracked, indexPath } from "./index-file.ts";
import { usesMonitorDaemon } from "./monitor.ts";
import type { Repository } from "./repository.ts";
import { listsUntracked, type ScanOptions, scan } from "./scan.ts";

/** From this many tracked files, a scan runs as two processes: one for tracked files, and one for untracked ones. */
const FILES_WORTH_HALVES = 3000;
/** The config keys with which `git status` finds untracked files more quickly than `git ls-files` does. */
const SHORT_CUTS = ["core.untrackedcache", "feature.manyfiles", "index.sparse"];

/**
 * Whether two processes would scan more quickly. `git status` checks the tracked files and then, on one core, searches
 * for untracked ones, and the two steps take about as long.
 */
function gainsFromHalves(context: Context, audit: Audit, options: ScanOptions): boolean {
  const [{ repository, settings }] = audit.modules;
  return (
    listsUntracked(audit, options) &&
    // Told to pass over untracked files, `git status` would do so inside submodules too.
    !(options.submodules && (audit.hasGitlinks || audit.skipsSubmodules)) &&
    !SHORT_CUTS.some((key) => isTrue(settings.all.get(key))) &&
    !usesMonitorDaemon(audit.modules) &&
    countTracked(context, repository) >= Math.min(FILES_WORTH_HALVES, context.config.root.git.keeper_files) &&
    navigator.hardwareConcurrency > 1
  );
}

async function countUntracked(context: Context, audit: Audit): Promise<number> {
  const listsAll = audit.modules[0].settings.all.get("status.showuntrackedfiles") === "all";
  const folderFlags = listsAll ? [] : ["--directory", "--no-empty-directory"];
  const { bytes } = await runAudited(context, audit, [
    "ls-files",
    "--others",
    "--exclude-standard",
    "-z",
    ...folderFlags,
  ]);
  return fieldsOf(bytes).reduce((count) => count + 1, 0);
}

/**
 * Scans with two processes at once. Returns undefined if the index changed meanwhile: a file just added could be in
 * neither list.
 */
async function scanInHalves(context: Context, audit: Audit, options: ScanOptions): Promise<Status | undefined> {
  const index = indexPath(context, audit.modules[0].repository);
  const before = fingerprint(index);
  const [untracked, changes] = await Promise.all([
    countUntracked(context, audit),
    scan(context, audit, { ...options, untracked: false }),
  ]);
  return fingerprint(index) === before ? { ...tally(changes), untracked } : undefined;
}

export async function scanInFull(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
  await context.admit();
  const readAudit = async (): Promise<Audit> => (await auditRepository(context, repository, options.submodules)).value;
  const audit = await readAudit();
  if (!gainsFromHalves(context, audit, options)) return tally(await scan(context, audit, options));
  // A new index may name other submodules, so the repository is audited again.
  return (await scanInHalves(context, audit, options)) ?? tally(await scan(context, await readAudit(), options));
}
