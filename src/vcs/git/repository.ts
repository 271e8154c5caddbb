import type { Environment } from "../../system/environment.ts";
import { nodeFs } from "../../system/files/file-calls.ts";
import { isDirectory, linkStat, realPath } from "../../system/files/files.ts";
import { isAbsolute } from "../../system/files/paths.ts";
import { type GitConfig, isTrue, readGitConfig } from "./config-file.ts";
import { readLine } from "./small-files.ts";

/** Where a repository keeps things. Every path is physical. */
export interface Repository {
  /** Holds HEAD, the index and the operation under way. */
  gitDir: string;
  /** Holds the refs, objects and config; linked work trees share it. */
  commonDir: string;
  /** Nothing in a bare repository. */
  workTree: string | undefined;
  /** The folder that led to it. Trust goes by this, since the repository itself chooses the other paths. */
  anchor: string;
  /** The content of the HEAD file. */
  head: string;
  /** Its own config files, without their includes. */
  config: GitConfig;
  /** False for reftable, and for any format that is news to us: only git can then say what the refs hold. */
  refsInFiles: boolean;
  /** The refs are kept where no file that we know of changes with them. */
  refsElsewhere: boolean;
  /** Git may refuse it under `safe.directory` or `safe.bareRepository`. */
  needsSafetyCheck: boolean;
  submodule?: boolean;
}

const HEAD_FORM = /^(ref:\s*refs\/|[0-9a-f]{40})/;
const HARMLESS_EXTENSION =
  /^extensions\.(noop|preciousobjects|partialclone|worktreeconfig|objectformat|relativeworktrees)$/;
const formats = new WeakMap<GitConfig, boolean>();

/** `..` is left for the system to resolve, since it may follow a symbolic link. */
export function physicalPath(base: string, path: string): string | undefined {
  return realPath(isAbsolute(path) ? path : `${base}/${path}`);
}

export function readHead(gitDir: string): string | undefined {
  const path = `${gitDir}/HEAD`;
  const found = linkStat(path);
  if (!found) return undefined;
  const head = found.isSymbolicLink() ? `ref: ${nodeFs().readlinkSync(path)}` : readLine(path);
  return head && HEAD_FORM.test(head) ? head : undefined;
}

function keepsRefsInFiles(config: GitConfig): boolean {
  const isKnown = ([key, value]: [string, string]): boolean =>
    key === "extensions.refstorage"
      ? value === "files"
      : !key.startsWith("extensions.") || HARMLESS_EXTENSION.test(key);
  if (!formats.has(config)) {
    formats.set(config, Number(config.get("core.repositoryformatversion") ?? 0) <= 1 && [...config].every(isKnown));
  }
  return formats.get(config) === true;
}

/** The folder that a `.git` entry stands for: itself, or the one that it names. */
export function followMarker(folder: string, marker: string): string | undefined {
  const found = linkStat(marker);
  if (!found || found.isDirectory()) return found && marker;
  if (isDirectory(marker)) return realPath(marker);
  const line = readLine(marker);
  return line?.startsWith("gitdir: ") ? physicalPath(folder, line.slice("gitdir: ".length)) : undefined;
}

/**
 * Nothing for a folder that git would not take for a repository; throws for one that git would fail in. `top` is the
 * work tree unless the config or `env` names another.
 */
export function openRepository(gitDir: string, top: string | undefined, env: Environment): Repository | undefined {
  const head = readHead(gitDir);
  if (!head) return undefined;
  const shared = env.GIT_COMMON_DIR ?? readLine(`${gitDir}/commondir`);
  const commonDir = shared ? physicalPath(gitDir, shared) : gitDir;
  if (!commonDir || !isDirectory(`${commonDir}/refs`)) return undefined;
  if (!isDirectory(env.GIT_OBJECT_DIRECTORY ?? `${commonDir}/objects`)) return undefined;

  const common = readGitConfig(`${commonDir}/config`);
  const hasOwnConfig = isTrue(common.get("extensions.worktreeconfig"));
  const config = hasOwnConfig ? new Map([...common, ...readGitConfig(`${gitDir}/config.worktree`)]) : common;
  // In a linked work tree, the shared `core.bare` and `core.worktree` describe the main one.
  const describesThis = hasOwnConfig || !shared;
  const bare = describesThis && !env.GIT_WORK_TREE && isTrue(config.get("core.bare"));
  const named = env.GIT_WORK_TREE ?? (describesThis && !bare ? config.get("core.worktree") : undefined);
  const workTree = named ? physicalPath(gitDir, named) : bare ? undefined : top;
  if (named && !workTree) throw new Error(`the work tree ${named} does not exist`);
  const storage = config.get("extensions.refstorage") ?? "files";
  const refsElsewhere = Boolean(env.GIT_REFERENCE_BACKEND) || !["files", "reftable"].includes(storage);
  const refs = { refsElsewhere, refsInFiles: !refsElsewhere && keepsRefsInFiles(common) };
  return { gitDir, commonDir, workTree, anchor: top ?? gitDir, head, config, ...refs, needsSafetyCheck: false };
}
