// Signs that work in a repository is unfinished.
import type { Context } from "../../src/context/context.ts";
import { stat } from "../../src/system/files/files.ts";
import { cachedAnswer } from "../../src/vcs/git/answers.ts";
import { readOperation } from "../../src/vcs/git/operation.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import { hasGit, runGit } from "../../src/vcs/git/run.ts";

const WIP = /(?<![\p{L}\p{N}])(wip|WIP)(?![\p{L}\p{N}])/u;

/** Git is asked once for each commit. */
export async function isWorkInProgress(context: Context, repository: Repository, commit?: string): Promise<boolean> {
  if (!commit || !hasGit(context)) return false;
  const answer = await cachedAnswer(context, repository, `wip ${commit}`, async (own) => {
    // Unlike `git log`, this obeys no setting that could run a program to check a signature.
    const { stdout } = await runGit(own, repository, ["cat-file", "commit", commit]);
    return { value: WIP.test(stdout.split("\n\n")[1] ?? ""), files: [] };
  });
  return answer.value;
}

/** Names the operation in progress as zsh's `vcs_info` does, such as `merge` or `rebase-i 2/5`. */
export async function nameOperation(context: Context, repository: Repository): Promise<string | undefined> {
  const operation = await readOperation(context, repository);
  if (!operation) return undefined;
  const { kind, step, steps } = operation;
  const has = (name: string): boolean => stat(`${repository.gitDir}/${name}`) !== undefined;
  const series = (name: string): string => (has("sequencer") ? `${name}-seq` : name);
  const names: Partial<Record<typeof kind, () => string>> = {
    rebase: () => (has("rebase-merge/interactive") ? "rebase-i" : has("rebase-merge") ? "rebase-m" : "rebase"),
    cherry_pick: () => series("cherry"),
    revert: () => series("revert"),
    am_or_rebase: () => "am/rebase",
  };
  return (names[kind]?.() ?? kind) + (steps === undefined ? "" : ` ${step}/${steps}`);
}
