// Finds the repository as git does, from files alone.
import type { Context } from "../../context/context.ts";
import type { Environment } from "../../system/environment.ts";
import { messageOf } from "../../system/errors.ts";
import { isDirectory, linkStat, realPath, stat } from "../../system/files/files.ts";
import { ancestors, basename, dirname, isAbsolute, resolve } from "../../system/files/paths.ts";
import { isTrue } from "./config-file.ts";
import { followMarker, openRepository, physicalPath, type Repository } from "./repository.ts";
import { readLine } from "./small-files.ts";

export interface Located {
  repository?: Repository;
  /** Why a folder that looks like a repository cannot be used as one. */
  fault?: string;
}

function markerIn(folder: string): string {
  return folder === "/" ? "/.git" : `${folder}/.git`;
}

/** The variables that name parts of a repository, made absolute, since git is not run in the current folder. */
export function pathVariables(env: Environment, directory: string): Environment {
  const absolute = (path: string | undefined): string | undefined => (path ? resolve(directory, path) : undefined);
  return {
    GIT_WORK_TREE: absolute(env.GIT_WORK_TREE),
    GIT_COMMON_DIR: absolute(env.GIT_COMMON_DIR),
    GIT_OBJECT_DIRECTORY: absolute(env.GIT_OBJECT_DIRECTORY),
  };
}

function ceilings(list: string | undefined): string[] {
  const entries = list?.split(":") ?? [];
  // An empty entry says that those after it are not symbolic links, and may be slow to reach.
  const plainFrom = entries.includes("") ? entries.indexOf("") : entries.length;
  return entries.flatMap(
    (entry, at) => (isAbsolute(entry) && (at < plainFrom ? realPath(entry) : resolve(entry))) || [],
  );
}

/** Finds the work tree whose `.git` leads to `gitDir`. */
function workTreeOf(gitDir: string): string | undefined {
  const marker = basename(gitDir) === ".git" ? gitDir : readLine(`${gitDir}/gitdir`);
  const top = marker && physicalPath(gitDir, dirname(marker));
  return top && followMarker(top, markerIn(top)) === gitDir ? top : undefined;
}

function locateIn(folder: string, paths: Environment): Located | undefined {
  const marker = markerIn(folder);
  const entry = linkStat(marker);
  if (entry) {
    const gitDir = followMarker(folder, marker);
    const repository = gitDir && openRepository(gitDir, folder, paths);
    if (repository) {
      const owners = [entry.uid, stat(folder)?.uid, gitDir === marker ? entry.uid : stat(gitDir)?.uid];
      return { repository: { ...repository, needsSafetyCheck: owners.some((owner) => owner !== process.geteuid?.()) } };
    }
    if (stat(marker)?.isFile()) throw new Error(`${marker} does not lead to a git repository`);
  }
  const repository = linkStat(`${folder}/HEAD`) && openRepository(folder, workTreeOf(folder), paths);
  if (repository) return { repository: { ...repository, anchor: folder, needsSafetyCheck: true } };
  const isDamaged = entry && (isDirectory(`${marker}/objects`) || isDirectory(`${marker}/refs`));
  return isDamaged ? { fault: `${marker} is damaged: it lacks a valid HEAD, refs or objects` } : undefined;
}

function search(directory: string, env: Environment, paths: Environment): Located {
  const stops = ceilings(env.GIT_CEILING_DIRECTORIES);
  const folders = ancestors(directory);
  let damaged: Located | undefined;
  for (const [height, folder] of folders.entries()) {
    if (height > 0 && stops.includes(folder)) break;
    const found = locateIn(folder, paths);
    if (!found) continue;
    const mayCross = height === 0 || isTrue(env.GIT_DISCOVERY_ACROSS_FILESYSTEM);
    if (!mayCross && stat(folder)?.dev !== stat(directory)?.dev) break;
    if (found.repository) return found;
    damaged ??= found;
  }
  return damaged ?? {};
}

function locateNamed(named: string, directory: string, paths: Environment): Located {
  const path = physicalPath(directory, named);
  const gitDir = path && followMarker(dirname(resolve(directory, named)), path);
  const repository = gitDir && openRepository(gitDir, directory, paths);
  if (!repository) return { fault: `GIT_DIR is ${named}, which is not a git repository` };
  return { repository: { ...repository, anchor: gitDir } };
}

export function locateRepository(context: Pick<Context, "env" | "physicalDirectory" | "once">): Located {
  return context.once("git repository", () => {
    const { env, physicalDirectory: directory } = context;
    if (!directory) return {};
    const paths = { ...pathVariables(env, directory), GIT_REFERENCE_BACKEND: env.GIT_REFERENCE_BACKEND };
    try {
      return env.GIT_DIR ? locateNamed(env.GIT_DIR, directory, paths) : search(directory, env, paths);
    } catch (error) {
      return { fault: messageOf(error) };
    }
  });
}
