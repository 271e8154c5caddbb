// An untrusted repository's config can name commands, such as filters, that git would run as it reads the work tree. An
// audit finds those in the repository and its submodules, so that they can be overridden.

import type { Context } from "../../context/context.ts";
import { fingerprint } from "../../system/files/files.ts";
import type { Finished } from "../../system/processes/processes.ts";
import { isTrusted } from "../discover.ts";
import { type Answer, cachedAnswer } from "./answers.ts";
import { isGarbled } from "./fields.ts";
import { LFS_FILTER, runGuardingFilters } from "./filters/filters.ts";
import { FullScanNeeded } from "./full-scan-needed.ts";
import { ignoresSubmodules, listGitlinks, openModule, submodulesOf } from "./modules.ts";
import { unlessMonitorHangs, usesMonitorDaemon, WITHOUT_MONITOR } from "./monitor.ts";
import type { Repository } from "./repository.ts";
import { type GitCall, runGit } from "./run.ts";
import type { Settings } from "./settings.ts";

/** The repository itself, or a checked-out submodule at any depth. */
export interface Module {
  /** The module's path from the top of the work tree, with a final slash; "" for the repository itself. */
  prefix: string;
  repository: Repository;
  settings: Settings;
}

/** The modules that git may enter, and the config overrides that keep it from running their commands. */
export interface Audit {
  modules: [Module, ...Module[]];
  /**
   * Config that puts the user's own command, or none, in place of each that the repository defines. Submodules inherit
   * it.
   */
  overrides: ReadonlyMap<string, string>;
  /** The names of the repository's filters that the overrides withhold, by turning them off or replacing them. */
  withheldFilters: ReadonlySet<string>;
  /** True when the config keeps `git status` out of every submodule, so that none was audited. */
  skipsSubmodules: boolean;
  /** True when submodules were found in the index and audited, so that git may enter them. */
  hasGitlinks: boolean;
}

const FILTER_COMMAND = /^filter\.(.*)\.(clean|smudge|process)$/s;
/** The config keys of the commands that the git-lfs filter would run. */
const LFS_COMMAND = /^lfs\.extension\..*\.(clean|smudge)$/is;

function overrideCommands(context: Context, modules: readonly Module[]): Pick<Audit, "overrides" | "withheldFilters"> {
  const [overrides, withheldFilters] = [new Map<string, string>(), new Set<string>()];
  for (const { settings } of modules) {
    for (const [key, value] of settings.own) {
      const [, filter, role] = FILTER_COMMAND.exec(key) ?? [];
      const users = settings.users.get(key) ?? "";
      if (filter !== undefined && LFS_FILTER.test(value) && context.which("git-lfs")) continue;
      if ((filter === undefined && !LFS_COMMAND.test(key)) || value === users) continue;
      if (isGarbled(key)) throw new Error("the repository defines a filter whose name is not UTF-8");
      overrides.set(key, users);
      overrides.set(`filter.${filter ?? "lfs"}.required`, "false");
      if (role !== "smudge") withheldFilters.add(filter ?? "lfs");
    }
  }
  return { overrides, withheldFilters };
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

/** Audits a repository and the submodules that git will enter. Others are left out, since each costs two processes. */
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

/** Audits a repository whose submodules are already known, for running git on an excerpt of the index. */
export async function auditWithGitlinks(
  context: Context,
  repository: Repository,
  gitlinks: ReadonlySet<string>,
): Promise<Audit> {
  return auditFrom(context, await openModule(context, repository, "", []), gitlinks, []);
}

/**
 * Runs a git command that reads the work tree, with the audit's overrides. Throws if a config file has changed since
 * the audit.
 */
export function runAudited(
  context: Context,
  audit: Audit,
  args: readonly string[],
  call: GitCall = {},
): Promise<Finished> {
  return runGuardingFilters(context, audit, ({ overrides, env, launcher }) =>
    runAsAudited(context, audit, args, {
      ...call,
      overrides: new Map([...(call.overrides ?? []), ...(overrides ?? [])]),
      env: { ...call.env, ...env },
      launcher,
    }),
  );
}

async function runAsAudited(
  context: Context,
  { modules, overrides }: Audit,
  args: readonly string[],
  call: GitCall,
): Promise<Finished> {
  await context.admit();
  const [{ repository }] = modules;
  for (const { settings } of isTrusted(context, repository.anchor) ? [] : modules) {
    for (const [file, stamp] of settings.stamps) {
      if (fingerprint(file) !== stamp) throw new FullScanNeeded(`${file} changed after it was checked for commands`);
    }
  }
  const audited = { ...call, overrides: new Map([...overrides, ...(call.overrides ?? [])]) };
  if (!usesMonitorDaemon(modules, call)) return runGit(context, repository, args, audited);
  return unlessMonitorHangs(repository, runGit(context, repository, args, { ...audited, keepsMonitor: true }), () =>
    runGit(context, repository, args, { ...audited, overrides: new Map([...audited.overrides, ...WITHOUT_MONITOR]) }),
  );
}
