// Git runs a file's clean filter whenever it has to compare the file's content, and a filter may write. So git first
// runs with the filters disarmed, and stops if it needs one. Most runs need none.
import type { Context } from "../../../context/context.ts";
import { isOthersUnderRoot } from "../../../system/files/own-files.ts";
import { type Finished, selfCommand } from "../../../system/processes/processes.ts";
import { quoteForSh } from "../../../system/processes/sh-quote.ts";
import { isTrusted } from "../../discover.ts";
import type { Audit } from "../audit.ts";
import type { Status } from "../changes.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { type GitCall, GitFailed } from "../run.ts";

type Override = [key: string, value: string];
type Run = (call: GitCall) => Promise<Finished>;

const CLEANING_KEY = /^filter\.(.*)\.(clean|process)$/s;
/** The commands that `git lfs install` writes, with or without `--skip-smudge`. They name only the user's git-lfs. */
export const LFS_FILTER: RegExp = /^git-lfs (filter-process( --skip)?|(clean|smudge( --skip)?)( --)? %f)$/;
/** Keeps the messages that are looked for from being translated. */
const UNTRANSLATED = { LANGUAGE: "C" };
const NEEDS_TO_WRITE = "a file needs a filter that writes to the repository";

/** Says that work which may run no filter has met a file that needs one. */
export class FilterNeeded extends FullScanNeeded {}

const forbidden = new WeakSet<Context>();
const filtered = new WeakSet<Context>();

/** Makes git fail with `FilterNeeded` in this context, rather than run a filter. It is for work between prompts. */
export function forbidFilters(context: Context): Context {
  forbidden.add(context);
  return context;
}

/** The PATH on which git has looked for a filter in this context, if it has. */
export function filterPathOf(context: Context): string | undefined {
  return filtered.has(context) ? (context.env.PATH ?? "") : undefined;
}

/** Whether a status holds for this context. On another PATH, a filter may be another program, or missing. */
export function suitsPath({ env }: Context, { filterPath }: Status): boolean {
  return filterPath === undefined || filterPath === (env.PATH ?? "");
}

/** The commands of each filter that git could run, in the repository or a submodule. */
function commandsByFilter({ modules, overrides }: Audit): Map<string, string[]> {
  const commands = new Map<string, string[]>();
  for (const [key, value] of modules.flatMap(({ settings }) => [...settings.all])) {
    const [name, command] = [CLEANING_KEY.exec(key)?.[1], overrides.get(key) ?? value];
    if (name !== undefined && command) commands.set(name, [...(commands.get(name) ?? []), command]);
  }
  return commands;
}

/** Git stops at the first file that needs a filter which is required and has no command. */
function disarm(name: string): Override[] {
  return [
    [`filter.${name}.clean`, ""],
    [`filter.${name}.process`, ""],
    [`filter.${name}.required`, "true"],
  ];
}

function standInForLfs(name: string): Override {
  const words = selfCommand(["git-lfs-pointer"]).map(quoteForSh);
  // Like all our processes, it starts in `/`, without the user's variables for Bun.
  return [`filter.${name}.process`, `cd / && exec /usr/bin/env -i BUN_ENABLE_CRASH_REPORTING=0 ${words.join(" ")}`];
}

/** Whether these commands are git-lfs's own, with no extension that would change its pointers. */
function isPlainLfs(
  context: Context,
  { modules, withheldFilters }: Audit,
  name: string,
  commands: readonly string[],
): boolean {
  return (
    !withheldFilters.has(name) &&
    commands.every((command) => LFS_FILTER.test(command)) &&
    !modules.some(({ settings }) => settings.all.keys().some((key) => key.startsWith("lfs.extension."))) &&
    context.which("git-lfs") !== undefined
  );
}

/** Whether git's messages say that a filter failed because the repository was read-only. */
function triedToWrite({ stderr }: { stderr: string }): boolean {
  return /read-only file system/i.test(stderr) && /external filter|subprocess|clean filter/.test(stderr);
}

/**
 * Runs git with the user's own filters, which find the repository read-only where the system allows that. In
 * `trusted_paths`, a filter that fails for that reason gets a second run, in which it may write.
 */
async function runArmed(context: Context, audit: Audit, standIns: readonly Override[], run: Run): Promise<Finished> {
  const { readOnlyLauncher } = require<typeof import("../../read-only-view.ts")>("../../read-only-view.ts");
  const { withScratchFolder } = require<typeof import("../../scratch.ts")>("../../scratch.ts");
  const folders = audit.modules.flatMap(({ repository: { workTree, gitDir, commonDir } }) => [
    workTree ?? gitDir,
    gitDir,
    commonDir,
  ]);
  const launcher = await readOnlyLauncher(context, folders);
  const isRootAmongOthers = [...folders, context.home ?? "/"].some(isOthersUnderRoot);
  if (!launcher && isRootAmongOthers)
    throw new Error("a file needs a filter, which root does not run among another user's files");
  filtered.add(context);
  return withScratchFolder(context, async (folder) => {
    // The real git-lfs may yet run. A hook in `core.fsmonitor` could start a daemon, which would keep the read-only view.
    const overrides = new Map([...standIns, ["lfs.storage", folder], ["core.fsmonitor", ""]]);
    const finished = await run({ overrides, env: UNTRANSLATED, launcher }).catch((error) => {
      if (!(error instanceof GitFailed && triedToWrite(error))) throw error;
    });
    if (finished && !triedToWrite(finished)) return finished;
    if (isRootAmongOthers) throw new Error(`${NEEDS_TO_WRITE}, which root does not allow among another user's files`);
    if (!isTrusted(context, audit.modules[0].repository.anchor))
      throw new Error(`${NEEDS_TO_WRITE}, which the prompt allows only in trusted_paths`);
    // git-annex, for one, cannot answer without writing.
    return run({ overrides, env: UNTRANSLATED });
  });
}

/** Calls `run`, which runs git with the options that it is given, so that no filter runs without need or writes. */
export async function runGuardingFilters(context: Context, audit: Audit, run: Run): Promise<Finished> {
  const filters = commandsByFilter(audit);
  if (filters.size === 0) return run({});
  const mayRun = !forbidden.has(context);
  const [standIns, disarmed]: [Override[], Override[]] = [[], []];
  for (const [name, commands] of filters) {
    if (mayRun && isPlainLfs(context, audit, name, commands)) standIns.push(standInForLfs(name));
    else disarmed.push(...disarm(name));
  }
  try {
    return await run({ overrides: new Map([...standIns, ...disarmed]), env: UNTRANSLATED });
  } catch (error) {
    if (!(error instanceof GitFailed) || disarmed.length === 0 || !/clean filter '.*' failed/.test(error.stderr))
      throw error;
    if (!mayRun) throw new FilterNeeded("a file needs a filter");
    return runArmed(context, audit, standIns, run);
  }
}
