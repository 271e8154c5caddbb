import type { Context } from "../../context/context.ts";
import { auditRepository, runAudited } from "./audit.ts";
import { countOf, type Status, UNSURE } from "./changes.ts";
import { isTrue } from "./config-file.ts";
import type { Repository } from "./repository.ts";
import { literally, submoduleFlags } from "./scan.ts";
import type { Settings } from "./settings.ts";

export interface Metrics {
  added: number;
  deleted: number;
}

/** The line counts for each status. A resident returns the same status object for as long as nothing changes. */
const known = new WeakMap<Status, { metrics: Metrics; key: string }>();

/** The flags that make `git diff-files` count as `git diff` does, which alone obeys these keys. */
function configuredFlags({ all }: Settings): string[] {
  const [renames, algorithm] = [all.get("diff.renames") ?? "true", all.get("diff.algorithm")];
  const pairing = /^cop(y|ies)$/i.test(renames) ? ["--find-copies"] : isTrue(renames) ? ["--find-renames"] : [];
  return [...pairing, ...(algorithm ? [`--diff-algorithm=${algorithm}`] : []), "--ita-invisible-in-index"];
}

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
  // The old name of a renamed file is not among the paths.
  const paths = countOf(status.unstaged, "R") > 0 ? [] : (status.unstagedPaths ?? []);
  // Plain `git diff` would refresh the index, whatever GIT_OPTIONAL_LOCKS says.
  if (countOf(status.unstaged) > 0)
    commands.push(["diff-files", ...flags, ...configuredFlags(audit.modules[0].settings), ...literally(paths)]);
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
  // PATH decides which program a filter is.
  const [last, key] = [known.get(status), `${submodules} ${context.env.PATH}`];
  if (last?.key === key) return last.metrics;
  const metrics = await countLines(context, repository, status, submodules);
  known.set(status, { metrics, key });
  return metrics;
}
