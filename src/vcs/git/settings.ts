// The config as git itself reads it. What may run is never decided from our own reading of the files.
import type { Context } from "../../context/context.ts";
import { stampOf, stat } from "../../system/files/files.ts";
import { hasSettled } from "../../system/files/inputs.ts";
import { dirname, isAbsolute } from "../../system/files/paths.ts";
import { type Answer, cachedAnswer } from "./answers.ts";
import type { GitConfig } from "./config-file.ts";
import { fieldsOf } from "./fields.ts";
import { headFiles } from "./refs.ts";
import type { Repository } from "./repository.ts";
import { runGit } from "./run.ts";

/** A repository's config, as `git config --list` gives it. */
export interface Settings {
  /** The value in force for each key. */
  all: GitConfig;
  /** The value of each key from the user's and the system's config, without the repository's own files. */
  users: GitConfig;
  /** Every entry, in order, for the keys that may have several values. */
  entries: readonly (readonly [key: string, value: string])[];
  /** Every entry of the repository's own files, and of those that they include. */
  own: readonly (readonly [key: string, value: string])[];
  /** A digest of the entries that could affect the status of a file. */
  identity: string;
  /** The files outside the work tree, present or not, that say what is ignored. */
  ignoreFiles: readonly string[];
  /** The same for attributes. */
  attributeFiles: readonly string[];
  /** The stamp that each config file had when git read it. */
  stamps: ReadonlyMap<string, string>;
}

/**
 * The scopes of config that are not the repository's. Apple's git reads a file of its own first, with the scope
 * "unknown".
 */
const USER_SCOPES = new Set(["unknown", "system", "global", "command"]);
/** The keys that cannot affect a file's status. Everyday commands such as `git push -u` write them. */
const IRRELEVANT_KEY = /^(branch|remote|user|alias)\./;

const [IGNORE_KEY, ATTRIBUTES_KEY] = ["core.excludesfile", "core.attributesfile"];
const INCLUDE_KEY = /^include(if\..*)?\.path$/s;
/** Starts a path that git passes over while it is missing, in favour of an earlier one. */
const OPTIONAL = ":(optional)";

/** A path as git opens it from a folder. `..` is left to the system, since it may follow a symbolic link. */
function pathFrom(folder: string, path: string): string {
  return isAbsolute(path) ? path : `${folder}/${path}`;
}

/** The folder in which git is run, and so where its relative paths start. */
function topOf({ workTree, gitDir }: Repository): string {
  return workTree ?? gitDir;
}

export function userFile({ env }: Context, name: string): string | undefined {
  const folder = env.XDG_CONFIG_HOME || (env.HOME && `${env.HOME}/.config`);
  return folder ? `${folder}/git/${name}` : undefined;
}

/** Expands the start of a path in the config. Git is asked for another user's home, and for its own prefix. */
async function expandPath(context: Context, repository: Repository, path: string): Promise<string> {
  if (path.startsWith("~/")) return (context.env.HOME ?? "") + path.slice(1);
  if (!path.startsWith("~") && !path.startsWith("%(prefix)/")) return path;
  const call = { overrides: new Map([["prompt.path", path]]), accept: [128] };
  const { stdout } = await runGit(context, repository, ["config", "--type=path", "-z", "prompt.path"], call);
  return stdout.slice(0, -1) || path;
}

/** The config files that git always looks for. It does not list one that is missing, which may yet be created. */
function usualFiles(context: Context, repository: Repository): string[] {
  const [{ env }, { commonDir, gitDir }] = [context, repository];
  const global = env.GIT_CONFIG_GLOBAL ?? [userFile(context, "config"), env.HOME && `${env.HOME}/.gitconfig`];
  const files = [env.GIT_CONFIG_SYSTEM ?? "/etc/gitconfig", global, `${commonDir}/config`, `${gitDir}/config.worktree`];
  return files.flat().flatMap((file) => (file ? pathFrom(topOf(repository), file) : []));
}

/**
 * Throws if git refuses the repository. Git is left to find it, and so applies `safe.directory` and
 * `safe.bareRepository`.
 */
async function requireSafeRepository(context: Context, repository: Repository): Promise<void> {
  const env = { GIT_DIR: undefined, GIT_WORK_TREE: undefined };
  await runGit(context, repository, ["rev-parse", "--git-dir"], { env, directory: repository.anchor });
}

async function listSettings(context: Context, repository: Repository): Promise<Answer<Omit<Settings, "stamps">>> {
  // Our own `core.fsmonitor` would hide the one in force.
  const args = ["config", "--list", "--show-scope", "--show-origin", "-z"];
  const { bytes } = await runGit(context, repository, args, { keepsMonitor: true });
  const fields = [...fieldsOf(bytes)];
  const [all, users] = [new Map<string, string>(), new Map<string, string>()];
  const entries: [string, string][] = [];
  const own: [string, string][] = [];
  const files = usualFiles(context, repository);
  const top = topOf(repository);
  const named = new Map([
    [IGNORE_KEY, [userFile(context, "ignore")]],
    [ATTRIBUTES_KEY, [userFile(context, "attributes")]],
  ]);
  let [relevant, systemFolder] = ["", "/etc"];
  for (let at = 0; at < fields.length; at += 3) {
    const [scope = "", origin = "", entry = ""] = fields.slice(at, at + 3);
    const split = entry.indexOf("\n");
    const [key, value] = split < 0 ? [entry, "true"] : [entry.slice(0, split), entry.slice(split + 1)];
    all.set(key, value);
    entries.push([key, value]);
    if (!IRRELEVANT_KEY.test(key)) relevant += `${scope}\0${entry}\0`;
    if (USER_SCOPES.has(scope)) users.set(key, value);
    else own.push([key, value]);
    const file = origin.startsWith("file:") && pathFrom(top, origin.slice(5));
    if (file) files.push(file);
    if (file && scope === "system" && file.endsWith("/etc/gitconfig")) systemFolder = dirname(file);
    if (INCLUDE_KEY.test(key)) files.push(pathFrom(dirname(file || "/"), await expandPath(context, repository, value)));
    if (named.has(key)) {
      const isOptional = value.startsWith(OPTIONAL);
      const path = await expandPath(context, repository, isOptional ? value.slice(OPTIONAL.length) : value);
      named.set(key, [...((isOptional && named.get(key)) || []), path]);
    }
    if (key.startsWith("includeif.onbranch:")) files.push(...headFiles(repository));
  }
  const filesFor = (key: string): string[] =>
    named.get(key)?.flatMap((path) => (path ? pathFrom(top, path) : [])) ?? [];
  const info = `${repository.commonDir}/info`;
  const ignoreFiles = [`${info}/exclude`, ...filesFor(IGNORE_KEY)];
  const attributeFiles = [`${info}/attributes`, ...filesFor(ATTRIBUTES_KEY), `${systemFolder}/gitattributes`];
  const identity = Bun.hash(relevant).toString(36);
  return { value: { all, users, entries, own, identity, ignoreFiles, attributeFiles }, files };
}

/** Reads the config through git, and caches it. Throws when git refuses the repository. */
export function readSettings(context: Context, repository: Repository): Promise<Answer<Settings>> {
  return cachedAnswer(context, repository, `settings ${repository.needsSafetyCheck}`, async (own) => {
    const accepted = { ...repository, needsSafetyCheck: false };
    if (repository.needsSafetyCheck) await requireSafeRepository(own, accepted);
    const askedAt = Date.now();
    const first = await listSettings(own, accepted);
    const found = first.files.map((file) => [file, stat(file)] as const);
    const stamps = new Map(found.map(([file, stats]) => [file, stampOf(stats)]));
    // A file written while git read it may hold a command that git did not list. So git reads it again, after the stamp
    // is taken.
    const isSettled = found.every(([, stats]) => !stats || hasSettled(stats, askedAt));
    const { value, files } = isSettled ? first : await listSettings(own, accepted);
    return { value: { ...value, stamps }, files };
  });
}
