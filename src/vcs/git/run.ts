import type { Context } from "../../context/context.ts";
import type { Environment } from "../../system/environment.ts";
import { unrecorded } from "../../system/files/recording.ts";
import { MIB } from "../../system/limits.ts";
import type { Finished } from "../../system/processes/processes.ts";
import { isTrusted } from "../discover.ts";
import { isTrue, readGitConfig } from "./config-file.ts";
import { pathVariables } from "./locate.ts";
import type { Repository } from "./repository.ts";

const OUTPUT_LIMIT = 128 * MIB;
const BAD_USAGE = 129;

class GitMissing extends Error {}
/** Git ran, and ended with an exit status that is no answer. */
export class GitFailed extends Error {
  constructor(
    message: string,
    readonly stderr: string = "",
  ) {
    super(message);
  }
}

/** The options for one run of git. */
export interface GitCall {
  /** Config keys to override. */
  overrides?: ReadonlyMap<string, string>;
  input?: string;
  env?: Environment;
  directory?: string;
  /** Exit statuses that are answers, besides 0. */
  accept?: readonly number[];
  /** Leaves `core.fsmonitor` as it is. Safe only if it names no command, or if this git command reads no index. */
  keepsMonitor?: boolean;
  /** Lets the objects that git makes go into the repository, as a fetch must. */
  storesObjects?: boolean;
  /** A command that runs git, whose own words follow. */
  launcher?: readonly string[];
}

const READ_ONLY: Environment = {
  GIT_OPTIONAL_LOCKS: "0",
  GIT_NO_LAZY_FETCH: "1",
  // Stops a lazy fetch in a git too old for the variable above. A repository could name any fixed transport, "" included.
  GIT_ALLOW_PROTOCOL: `none${Math.random()}`,
  GIT_TERMINAL_PROMPT: "0",
  // This would make `git config` list another file than those that git obeys.
  GIT_CONFIG: undefined,
  GIT_LITERAL_PATHSPECS: undefined,
  GIT_GLOB_PATHSPECS: undefined,
  GIT_NOGLOB_PATHSPECS: undefined,
  GIT_ICASE_PATHSPECS: undefined,
};

/** Turns `core.fsmonitor` off. The value is empty, since before git 2.36 "false" would name a command. */
const NO_MONITOR = ["-c", "core.fsmonitor="];
/** Turns off hooks, and bundle URIs, which a lazy fetch would get by any transport. */
const NO_COMMANDS = ["-c", "core.hooksPath=/dev/null", "-c", "fetch.bundleURI="];

/**
 * The variables that tell git which repository to use, so that it cannot find another than the one that was checked.
 */
function placeVariables(context: Context, repository: Repository): Environment {
  if (repository.submodule) {
    // Just as git enters a submodule, so that conditional includes match alike.
    return { ...pathVariables({}, "/"), GIT_DIR: ".git", GIT_INDEX_FILE: undefined };
  }
  const paths = pathVariables(context.env, context.physicalDirectory ?? "/");
  return { ...paths, GIT_DIR: repository.gitDir, GIT_WORK_TREE: repository.workTree };
}

function isSparse({ commonDir, gitDir, config }: Repository): boolean {
  const hasOwnConfig = isTrue(config.get("extensions.worktreeconfig"));
  const files = [`${commonDir}/config`, ...(hasOwnConfig ? [`${gitDir}/config.worktree`] : [])];
  return files.some((file) => isTrue(readGitConfig(file).get("core.sparsecheckout")));
}

/**
 * Calls `use` with variables that make git store new objects in a temporary folder. Even a command that only reads
 * stores trees, when it expands or collapses a sparse index.
 */
function withObjectsAside<T>(
  context: Context,
  repository: Repository,
  use: (env: Environment) => Promise<T>,
): Promise<T> {
  const store = placeVariables(context, repository).GIT_OBJECT_DIRECTORY ?? `${repository.commonDir}/objects`;
  const borrowed = (!repository.submodule && context.env.GIT_ALTERNATE_OBJECT_DIRECTORIES) || [];
  const stores = [`"${store.replace(/["\\]/g, "\\$&")}"`, borrowed].flat().join(":");
  return require<typeof import("../scratch.ts")>("../scratch.ts").withScratchFolder(context, (folder) =>
    use({ GIT_OBJECT_DIRECTORY: folder, GIT_ALTERNATE_OBJECT_DIRECTORIES: stores }),
  );
}

/** Makes a `catch` handler that falls back on isomorphic-git if the error was that git is not installed. */
export function withoutGit<T>(
  use: (fallback: typeof import("./fallback/client.ts")) => Promise<T>,
): (error: unknown) => Promise<T> {
  return (error) =>
    error instanceof GitMissing
      ? use(require<typeof import("./fallback/client.ts")>("./fallback/client.ts"))
      : Promise.reject(error);
}

/**
 * Finds git on PATH. A cached status needs no git, so a successful search is not among the inputs that each prompt
 * checks. A failed one is, so that installing git is noticed.
 */
export function findGit(context: Context): string | undefined {
  return unrecorded(() => context.which("git")) ?? context.which("git");
}

export function hasGit(context: Context): boolean {
  return findGit(context) !== undefined;
}

/** Runs git at the top of the work tree. Throws with git's own words when it fails. */
export async function runGit(
  context: Context,
  repository: Repository,
  args: readonly string[],
  call: GitCall = {},
): Promise<Finished> {
  // Git skips its checks of ownership for a repository that is named to it, so `readSettings` has it make them first.
  if (repository.needsSafetyCheck) {
    await require<typeof import("./settings.ts")>("./settings.ts").readSettings(context, repository);
  }
  // Unlike `-c`, this takes keys that hold `=`; and a git too old for it stops, rather than run unguarded.
  const overrides = [...(call.overrides ?? [])];
  const flags = overrides.map(([key], at) => `--config-env=${key}=PROMPT_GIT_${at}`);
  const values = Object.fromEntries(overrides.map(([, value], at) => [`PROMPT_GIT_${at}`, value]));
  const guard = isTrusted(context, repository.anchor) ? [] : [...NO_COMMANDS, ...(call.keepsMonitor ? [] : NO_MONITOR)];
  const run = (objects?: Environment): Promise<Finished | undefined> =>
    context.run([...(call.launcher ?? []), "git", ...guard, ...flags, ...args], {
      directory: call.directory ?? repository.workTree ?? repository.gitDir,
      env: { ...READ_ONLY, ...placeVariables(context, repository), ...objects, ...values, ...call.env },
      input: call.input,
      limit: OUTPUT_LIMIT,
    });
  const finished = await (!call.storesObjects && isSparse(repository)
    ? withObjectsAside(context, repository, run)
    : run());
  if (!finished) throw new GitMissing("git is not installed");
  if (finished.code === 0 || call.accept?.includes(finished.code)) return finished;
  throw new GitFailed(`git ${args[0]}: ${describeFailure(finished)}`, finished.stderr);
}

function describeFailure({ code, stderr }: Finished): string {
  const lines = stderr.split("\n");
  const fatal = lines.find((line) => line.startsWith("fatal: ")) ?? (lines[0] || `exit status ${code}`);
  const cause = fatal.replace(/^fatal: /, "").slice(0, 300);
  if (code === BAD_USAGE) return `${cause}; git 2.31 or later is needed`;
  const remedy = lines.find((line) => line.startsWith("\tgit config --global --add safe.directory "));
  return remedy ? `${cause}; if you trust its owner, run: ${remedy.trim()}` : cause;
}
