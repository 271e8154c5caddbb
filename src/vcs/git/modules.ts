// Finds the submodules that git would enter, with the config of each.
import type { Context } from "../../context/context.ts";
import { linkStat, readBytes, realPath } from "../../system/files/files.ts";
import { cachedAnswer } from "./answers.ts";
import type { Module } from "./audit.ts";
import { isTrue } from "./config-file.ts";
import { fieldsOf, isGarbled } from "./fields.ts";
import { indexPath, mayHoldSubmodules, requireWholeIndex } from "./index-file.ts";
import { forEachPaced } from "./pace.ts";
import { headFiles, refFiles } from "./refs.ts";
import { followMarker, openRepository, type Repository } from "./repository.ts";
import { runGit } from "./run.ts";
import { readSettings } from "./settings.ts";

const MODULE_LIMIT = 1000;
const DEPTH_LIMIT = 16;
/** Where git looks for a ref by a short name. */
const REF_PREFIXES = ["", "refs/", "refs/tags/", "refs/heads/", "refs/remotes/"];

/** Lists a module's gitlinks: the paths of the submodules in its index. */
export async function listGitlinks(context: Context, { repository, settings }: Module): Promise<ReadonlySet<string>> {
  // If the search misses a gitlink in a forged index, git is told to enter no submodule. That flag does not reach
  // nested ones, so a submodule's own index is always listed by git.
  const isSearchable = !repository.submodule && !isTrue(settings.all.get("index.sparse"));
  if (isSearchable && !mayHoldSubmodules(context, repository)) return new Set();
  const answer = await cachedAnswer(context, repository, "gitlinks", async (own) => {
    const paths = new Set<string>();
    const { bytes } = await runGit(own, repository, ["ls-files", "--stage", "-z"]);
    await forEachPaced(own, fieldsOf(bytes), (entry) => {
      if ((Number.parseInt(entry, 8) & 0o170000) === 0o160000) paths.add(entry.slice(entry.indexOf("\t") + 1));
    });
    return { value: paths, files: [indexPath(own, repository)] };
  });
  return answer.value;
}

/**
 * Whether the config keeps `git status` out of every submodule. A submodule's own `ignore` overrides the general
 * setting, and without `.gitmodules` on disk git would read that from the index.
 */
export function ignoresSubmodules({ repository, settings }: Module): boolean {
  if (!["dirty", "all"].includes(settings.all.get("diff.ignoresubmodules") ?? "")) return false;
  if ([...settings.all.keys()].some((key) => /^submodule\..*\.ignore$/s.test(key))) return false;
  const listed = readBytes(`${repository.workTree}/.gitmodules`)?.toString();
  return listed !== undefined && !/ignore/i.test(listed);
}

/**
 * Opens a submodule, or returns undefined if it is not checked out. Throws if it cannot be audited, so that git never
 * enters it.
 */
function openSubmodule(parent: Repository, path: string): Repository | undefined {
  const top = realPath(`${parent.workTree}/${path}`);
  if (!isGarbled(path) && !(top && linkStat(`${top}/.git`))) return undefined;
  const gitDir = top && followMarker(top, `${top}/.git`);
  const found = gitDir ? openRepository(gitDir, top, {}) : undefined;
  const names = [path, top, found?.config.get("core.worktree")].join();
  if (!found || found.workTree !== top || isGarbled(names)) throw new Error(`the submodule ${path} cannot be read`);
  return { ...found, anchor: parent.anchor, submodule: true };
}

/** The files outside the work tree, other than config, that say how its files are to be judged. */
export function ruleFiles({ repository, settings }: Module): string[] {
  return [...settings.ignoreFiles, ...settings.attributeFiles, `${repository.gitDir}/info/sparse-checkout`];
}

/** The files of the ref from whose tree git takes attributes, if it is told to take them from one. */
export function attributeRefFiles({ env }: Context, { repository, settings }: Module): string[] {
  const name = (env.GIT_ATTR_SOURCE ?? settings.all.get("attr.tree"))?.replace(/([~^:]|@\{).*/s, "");
  if (name === undefined) return [];
  if (["HEAD", "@", ""].includes(name)) return headFiles(repository);
  return REF_PREFIXES.flatMap((prefix) => refFiles(repository, prefix + name));
}

/** The files that change with HEAD or the index. */
export function stateFiles(context: Context, repository: Repository): string[] {
  return [...headFiles(repository), indexPath(context, repository)];
}

/** Reads a repository's config as a module, and adds to `files` those that decide its commands and its submodules. */
export async function openModule(
  context: Context,
  repository: Repository,
  prefix: string,
  files: string[],
): Promise<Module> {
  const { value: settings, files: configFiles } = await readSettings(context, repository);
  files.push(...configFiles, indexPath(context, repository));
  requireWholeIndex(context, repository);
  return { prefix, repository, settings };
}

/** Opens the submodules at the parent's `gitlinks`, and those nested in them. */
export async function submodulesOf(
  context: Context,
  parent: Module,
  gitlinks: Iterable<string>,
  files: string[],
  depth = 0,
): Promise<Module[]> {
  if (depth > DEPTH_LIMIT) throw new Error(`submodules are nested over the limit of ${DEPTH_LIMIT}`);
  const modules: Module[] = [];
  for (const path of gitlinks) {
    files.push(`${parent.repository.workTree}/${path}/.git`);
    const repository = openSubmodule(parent.repository, path);
    if (!repository) continue;
    const inner = await openModule(context, repository, `${parent.prefix}${path}/`, files);
    modules.push(inner, ...(await submodulesOf(context, inner, await listGitlinks(context, inner), files, depth + 1)));
    if (modules.length > MODULE_LIMIT) throw new Error(`there are over ${MODULE_LIMIT} submodules, the limit`);
  }
  return modules;
}
