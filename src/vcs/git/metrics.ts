import type { Context } from "../../context/context.ts";
import { auditRepository, runAudited } from "./audit.ts";
import { countOf, type Status, UNSURE } from "./changes.ts";
import type { Repository } from "./repository.ts";
import { literally, submoduleFlags } from "./scan.ts";

export interface Metrics {
  added: number;
  deleted: number;
}

/** The line counts for each status. A resident returns the same status object for as long as nothing changes. */
const known = new WeakMap<Status, { metrics: Metrics; submodules: boolean }>();

async function countLines(
  context: Context,
  repository: Repository,
  status: Status,
  submodules: boolean,
): Promise<Metrics> {
  const audit = (await auditRepository(context, repository)).value;
  const flags = ["--shortstat", "--no-ext-diff", "--no-textconv", "--submodule=short"];
  flags.push(...(submodules ? submoduleFlags(audit, true) : ["--ignore-submodules=all"]));
  const commands: string[][] = [];
  if (countOf(status.staged) > 0) commands.push(["diff", "--cached", ...flags]);
  // Plain `git diff` would refresh the index, whatever GIT_OPTIONAL_LOCKS says.
  if (countOf(status.unstaged) > 0) commands.push(["diff-files", ...flags, ...literally(status.unstagedPaths ?? [])]);
  const outputs = await Promise.all(commands.map((args) => runAudited(context, audit, args)));
  const sum = (pattern: RegExp): number =>
    outputs.reduce((total, { stdout }) => total + Number(pattern.exec(stdout)?.[1] ?? 0), 0);
  return { added: sum(/(\d+) [^,]*\(\+\)/), deleted: sum(/(\d+) [^,]*\(-\)/) };
}

/** Counts the added and deleted lines, staged and unstaged together. Untracked files do not count. */
export async function readMetrics(
  context: Context,
  repository: Repository,
  status: Status,
  submodules: boolean,
): Promise<Metrics> {
  if (status.unstaged[UNSURE]) throw new Error("lines cannot be counted while a file cannot be judged");
  const last = known.get(status);
  if (last?.submodules === submodules) return last.metrics;
  const metrics = await countLines(context, repository, status, submodules);
  known.set(status, { metrics, submodules });
  return metrics;
}
