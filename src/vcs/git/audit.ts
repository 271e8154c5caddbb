// Looks over a repository and its submodules before git reads their files, for the commands that it would then run.

import type { Context } from "../../context/context.ts";
import { fingerprint } from "../../system/files/files.ts";
import type { Finished } from "../../system/processes/processes.ts";
import { isTrusted } from "../discover.ts";
import { type Answer, cachedAnswer } from "./answers.ts";
import { isGarbled } from "./fields.ts";
import { FullScanNeeded } from "./full-scan-needed.ts";
import { ignoresSubmodules, listGitlinks, openModule, submodulesOf } from "./modules.ts";
import { usesMonitorDaemon } from "./monitor.ts";
import type { Repository } from "./repository.ts";
import { type GitCall, runGit } from "./run.ts";
import type { Settings } from "./settings.ts";

/** The repository itself, or a checked-out submodule at any depth. */
export interface Module {
  /** Its path from the top with a final slash, or "". */
  prefix: string;
  repository: Repository;
  settings: Settings;
}

export interface Audit {
  modules: [Module, ...Module[]];
  /** Puts the user's own command, or none, in place of each that the repository defines. Submodules inherit it. */
  overrides: ReadonlyMap<string, string>;
  /** The filters that are thereby not what the repository asked for. */
  disabledFilters: ReadonlySet<string>;
  /** The config keeps `git status` out of every submodule, so none was looked at. */
  skipsSubmodules: boolean;
  /** The index was found to name submodules, so that all of them are known. */
  hasGitlinks: boolean;
}

const FILTER_COMMAND = /^filter\.(.*)\.(clean|smudge|process)$/s;
/** The git-lfs filter would run these. */
const LFS_COMMAND = /^lfs\.extension\..*\.(clean|smudge)$/is;
/** What `git lfs install --local` writes, with or without `--skip-smudge`. It names only the user's own git-lfs. */
const LFS_FILTER = /^git-lfs (filter-process( --skip)?|(clean|smudge( --skip)?)( --)? %f)$/;

function overrideCommands(context: Context, modules: readonly Module[]): Pick<Audit, "overrides" | "disabledFilters"> {
  const [overrides, disabledFilters] = [new Map<string, string>(), new Set<string>()];
  for (const { settings } of modules) {
    for (const [key, value] of settings.own) {
      const [, filter, role] = FILTER_COMMAND.exec(key) ?? [];
      const users = settings.users.get(key) ?? "";
      // git-lfs would store a copy of each file that it reads in the folder that this names.
      if (key === "lfs.storage") overrides.set(key, users);
      if (filter !== undefined && LFS_FILTER.test(value) && context.which("git-lfs")) continue;
      if ((filter === undefined && !LFS_COMMAND.test(key)) || value === users) continue;
      if (isGarbled(key)) throw new Error("the repository defines a filter whose name is not UTF-8");
      overrides.set(key, users);
      overrides.set(`filter.${filter ?? "lfs"}.required`, "false");
      if (role !== "smudge") disabledFilters.add(filter ?? "lfs");
    }
  }
  return { overrides, disabledFilters };
}

async function auditFrom(
  context: Context,
  top: Module,
  gitlinks: ReadonlySet<string>,
  files: string[],
): Promise<Audit> {
  const modules: Audit["modules"] = [top, ...(await submodulesOf(context, top, gitlinks, files))];
  const guards = overrideCommands(context, isTrusted(context, top.repository.anchor) ? [] : modules);
  return { modules, skipsSubmodules: false, hasGitlinks: gitlinks.size > 0, ...guards };
}

/** Submodules that git is not to enter cost two processes each, and are not looked at. */
export function auditRepository(
  context: Context,
  repository: Repository,
  wantsSubmodules = true,
): Promise<Answer<Audit>> {
  return cachedAnswer(context, repository, `audit ${wantsSubmodules}`, async (own) => {
    const files: string[] = [];
    const top = await openModule(own, repository, "", files);
    const skipsSubmodules = ignoresSubmodules(top);
    if (skipsSubmodules) files.push(`${repository.workTree}/.gitmodules`);
    const gitlinks = wantsSubmodules && !skipsSubmodules ? await listGitlinks(own, top) : new Set<string>();
    return { value: { ...(await auditFrom(own, top, gitlinks, files)), skipsSubmodules }, files };
  });
}

/** For running git on an index that is known to have no other submodules than these. */
export async function auditWithGitlinks(
  context: Context,
  repository: Repository,
  gitlinks: ReadonlySet<string>,
): Promise<Audit> {
  return auditFrom(context, await openModule(context, repository, "", []), gitlinks, []);
}

/** Runs a command that reads the work tree's files. Work can wait long after its survey, so that is checked again. */
export async function runAudited(
  context: Context,
  { modules, overrides }: Audit,
  args: readonly string[],
  call: GitCall = {},
): Promise<Finished> {
  await context.admit();
  const [{ repository }] = modules;
  for (const { settings } of isTrusted(context, repository.anchor) ? [] : modules) {
    for (const [file, stamp] of settings.stamps) {
      if (fingerprint(file) !== stamp) throw new FullScanNeeded(`${file} changed after it was checked for commands`);
    }
  }
  return runGit(context, repository, args, {
    ...call,
    overrides: new Map([...overrides, ...(call.overrides ?? [])]),
    keepsMonitor: usesMonitorDaemon(modules),
  });
}
