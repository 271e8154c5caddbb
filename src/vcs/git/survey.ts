// Looks over a repository and its submodules before git reads their files, for the commands that it would then run.
import type { Context } from "../../engine/context.ts";
import { linkStat, readBytes, realPath, stat } from "../../system/files.ts";
import type { Finished } from "../../system/processes.ts";
import { isTrusted } from "../discover.ts";
import { type Answer, ask } from "./answers.ts";
import { isTrue } from "./config-file.ts";
import { indexPath, mayHoldSubmodules, requireWholeIndex } from "./index-file.ts";
import { stampOf } from "./kept-file.ts";
import { fieldsOf, forEachPaced, isGarbled } from "./pace.ts";
import { headFiles } from "./refs.ts";
import { followMarker, openRepository, type Repository } from "./repository.ts";
import { runGit } from "./run.ts";
import { attributeFiles, ignoreFiles, readSettings, type Settings } from "./settings.ts";

/** The repository itself, or a checked-out submodule at any depth. */
export interface Module {
  /** Its path from the top with a final slash, or "". */
  prefix: string;
  repository: Repository;
  settings: Settings;
  /** The stamp of each file that the settings came from. */
  stamps: ReadonlyMap<string, string>;
}

export interface Survey {
  modules: [Module, ...Module[]];
  /** Puts the user's own command, or none, in place of each that the repository defines. Submodules inherit it. */
  overrides: ReadonlyMap<string, string>;
  /** The filters that are thereby not what the repository asked for. */
  withheld: ReadonlySet<string>;
  /** The config keeps `git status` out of every submodule, so none was looked at. */
  isShallow: boolean;
}

const MODULE_LIMIT = 1000;
const DEPTH_LIMIT = 16;
const FILTER_COMMAND = /^filter\.(.*)\.(clean|smudge|process)$/s;
/** The user's own git-lfs filter would run these. */
const LFS_COMMAND = /^lfs\.extension\..*\.(clean|smudge)$/is;

async function listGitlinks(context: Context, repository: Repository, settings: Settings): Promise<Iterable<string>> {
  // Should the search miss one in a forged index, git is told to enter none; but that order does not reach submodules.
  const isSearchable = !repository.submodule && !isTrue(settings.all.get("index.sparse"));
  if (isSearchable && !mayHoldSubmodules(context, repository)) return [];
  const answer = await ask(context, repository, "gitlinks", async (own) => {
    const paths = new Set<string>();
    const { bytes } = await runGit(own, repository, ["ls-files", "--stage", "-z"]);
    await forEachPaced(own, fieldsOf(bytes), (entry) => {
      if ((Number.parseInt(entry, 8) & 0o170000) === 0o160000) paths.add(entry.slice(entry.indexOf("\t") + 1));
    });
    return { value: paths, files: [indexPath(own, repository)] };
  });
  return answer.value;
}

/** One submodule's own level outranks the general one. Without the file, git would look for it in the index. */
function ignoresSubmodules({ repository, settings }: Module): boolean {
  if (!["dirty", "all"].includes(settings.all.get("diff.ignoresubmodules") ?? "")) return false;
  if ([...settings.all.keys()].some((key) => /^submodule\..*\.ignore$/s.test(key))) return false;
  const listed = readBytes(`${repository.workTree}/.gitmodules`)?.toString();
  return listed !== undefined && !/ignore/i.test(listed);
}

/** Nothing for one that is not checked out. One that cannot be checked must not be entered, so that throws. */
function openSubmodule(parent: Repository, path: string): Repository | undefined {
  const top = realPath(`${parent.workTree}/${path}`);
  if (!isGarbled(path) && !(top && linkStat(`${top}/.git`))) return undefined;
  const gitDir = top && followMarker(top, `${top}/.git`);
  const found = gitDir ? openRepository(gitDir, top, {}) : undefined;
  const names = [path, top, found?.config.get("core.worktree")].join();
  if (!found || found.workTree !== top || isGarbled(names)) throw new Error(`the submodule ${path} cannot be read`);
  return { ...found, anchor: parent.anchor, submodule: true };
}

/** Adds to `files` those outside the work tree that its status depends on. */
async function openModule(context: Context, repository: Repository, prefix: string, files: string[]): Promise<Module> {
  const { value: settings, files: configFiles } = await readSettings(context, repository);
  files.push(...configFiles, ...headFiles(repository), indexPath(context, repository));
  files.push(...ignoreFiles(context, repository, settings), ...attributeFiles(context, repository, settings));
  files.push(`${repository.gitDir}/info/sparse-checkout`, `${repository.commonDir}/refs/replace`);
  requireWholeIndex(context, repository);
  return { prefix, repository, settings, stamps: new Map(configFiles.map((file) => [file, stampOf(stat(file))])) };
}

async function submodulesOf(context: Context, parent: Module, depth: number, files: string[]): Promise<Module[]> {
  if (depth > DEPTH_LIMIT) throw new Error(`submodules are nested over the limit of ${DEPTH_LIMIT}`);
  const modules: Module[] = [];
  for (const path of await listGitlinks(context, parent.repository, parent.settings)) {
    files.push(`${parent.repository.workTree}/${path}/.git`);
    const repository = openSubmodule(parent.repository, path);
    if (!repository) continue;
    const inner = await openModule(context, repository, `${parent.prefix}${path}/`, files);
    modules.push(inner, ...(await submodulesOf(context, inner, depth + 1, files)));
    if (modules.length > MODULE_LIMIT) throw new Error(`there are over ${MODULE_LIMIT} submodules, the limit`);
  }
  return modules;
}

function disarm(modules: readonly Module[]): Pick<Survey, "overrides" | "withheld"> {
  const [overrides, withheld] = [new Map<string, string>(), new Set<string>()];
  for (const { settings } of modules) {
    for (const [key, value] of settings.own) {
      const [, filter, role] = FILTER_COMMAND.exec(key) ?? [];
      const users = settings.users.get(key) ?? "";
      if ((filter === undefined && !LFS_COMMAND.test(key)) || value === users) continue;
      if (isGarbled(key)) throw new Error("the repository defines a filter whose name is not UTF-8");
      overrides.set(key, users);
      overrides.set(`filter.${filter ?? "lfs"}.required`, "false");
      if (role !== "smudge") withheld.add(filter ?? "lfs");
    }
  }
  return { overrides, withheld };
}

/**
 * Its stamp moves with HEAD, the index, the config and the rules kept outside the work tree, in any module. Submodules
 * that git is not to enter cost two processes each, and are looked at only for a resident to watch them.
 */
export function surveyRepository(
  context: Context,
  repository: Repository,
  wantsSubmodules = true,
): Promise<Answer<Survey>> {
  return ask(context, repository, `survey ${wantsSubmodules}`, async (own) => {
    const files: string[] = [];
    const top = await openModule(own, repository, "", files);
    const isShallow = !own.resident && ignoresSubmodules(top);
    if (isShallow) files.push(`${repository.workTree}/.gitmodules`);
    const modules: Survey["modules"] = [top];
    if (wantsSubmodules && !isShallow) modules.push(...(await submodulesOf(own, top, 0, files)));
    return { value: { modules, isShallow, ...disarm(isTrusted(own, repository.anchor) ? [] : modules) }, files };
  });
}

/** Runs a command that reads the work tree's files. Work can wait long after its survey, so that is checked again. */
export async function runSurveyed(
  context: Context,
  { modules, overrides }: Survey,
  args: readonly string[],
  settings: Readonly<Record<string, string>> = {},
): Promise<Finished> {
  await context.admit();
  const [{ repository }] = modules;
  for (const { stamps } of isTrusted(context, repository.anchor) ? [] : modules) {
    for (const [file, stamp] of stamps) {
      if (stampOf(stat(file)) !== stamp) throw new Error(`${file} changed after it was checked for commands`);
    }
  }
  return runGit(context, repository, args, { overrides: new Map([...overrides, ...Object.entries(settings)]) });
}
