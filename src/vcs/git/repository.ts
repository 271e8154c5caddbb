import type { Environment } from "../../system/environment.ts";
import { nodeFs } from "../../system/files/file-calls.ts";
import { isDirectory, linkStat, realPath } from "../../system/files/files.ts";
import { isAbsolute } from "../../system/files/paths.ts";
import { type GitConfig, isTrue, readGitConfig } from "./config-file.ts";
import { readLine } from "./small-files.ts";

/** Where a repository keeps things. Every path is physical. */
export interface Repository {
  /** The folder that holds HEAD, the index and the operation under way. */
  gitDir: string;
  /** The folder that holds the refs, objects and config. Linked work trees share it. */
  commonDir: string;
  /** The top of the work tree; undefined in a bare repository. */
  workTree: string | undefined;
  /**
   * The folder in which the repository was found. Trust goes by this, since the repository itself chooses the other
   * paths.
   */
  anchor: string;
  /** The content of the HEAD file. */
  head: string;
  /** The repository's own config files, without their includes. */
  config: GitConfig;
  /** Whether refs are plain files. False for reftable and for unknown formats, whose refs only git can read. */
  refsInFiles: boolean;
  /** True when the refs are stored where no file that we know of changes with them. */
  refsElsewhere: boolean;
  /**
   * True when git may refuse the repository under `safe.directory` or `safe.bareRepository`, and must be asked first.
   */
  needsSafetyCheck: boolean;
  submodule?: boolean;
}

const HEAD_FORM = /^(ref:\s*refs\/|[0-9a-f]{40})/;
const HARMLESS_EXTENSION =
  /^extensions\.(noop|preciousobjects|partialclone|worktreeconfig|objectformat|relativeworktrees)$/;
const formats = new WeakMap<GitConfig, boolean>();

/** Resolves `path` against `base` to a real path. `..` is left to the system, since it may follow a symbolic link. */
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
 * Opens the repository at `gitDir`. Returns undefined if git would not take it for one, and throws if git would fail in
 * it. `top` is the work tree, unless the config or `env` names another.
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
