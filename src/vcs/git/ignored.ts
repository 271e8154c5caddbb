import type { Context } from "../../context/context.ts";
import { ancestors, isWithin } from "../../system/files/paths.ts";
import { cachedAnswer } from "./answers.ts";
import type { Audit, Module } from "./audit.ts";
import { fieldsOf } from "./fields.ts";
import { indexPath } from "./index-file.ts";
import { askInParallel } from "./parallel.ts";
import type { Repository } from "./repository.ts";
import { runGit } from "./run.ts";
import { readSettings } from "./settings.ts";

const PATHS_FOR_A_PROCESS = 1000;

/** Whether git ignores a folder, and tracks nothing in it. */
export async function isIgnored(context: Context, repository: Repository, folder: string): Promise<boolean> {
  const { workTree } = repository;
  if (!workTree || folder === workTree || !isWithin(folder, workTree)) return false;
  const answer = await cachedAnswer(context, repository, `ignored ${folder}`, async (own) => {
    const settings = await readSettings(own, repository);
    const { code } = await runGit(own, repository, ["check-ignore", "-q", "--", folder], { accept: [1, 128] });
    const rules = ancestors(folder)
      .filter((above) => isWithin(above, workTree))
      .map((above) => `${above}/.gitignore`);
    const files = [...rules, ...settings.files, ...settings.value.ignoreFiles, indexPath(own, repository)];
    return { value: code === 0, files };
  });
  return answer.value;
}

/** The innermost module that holds a path. A submodule is listed after the module that holds it. */
export function moduleHolding({ modules }: Audit, path: string): Module {
  return modules.findLast(({ prefix }) => path.startsWith(prefix)) ?? modules[0];
}

/** Finds the paths that the ignore rules match, each by the rules of its own repository or submodule. */
export async function findIgnored(context: Context, audit: Audit, paths: readonly string[]): Promise<Set<string>> {
  const ignored = new Set<string>();
  for (const [{ prefix, repository }, own] of Map.groupBy(paths, (path) => moduleHolding(audit, path))) {
    const matched = await askInParallel(own, PATHS_FOR_A_PROCESS, async (chunk) => {
      // "./" keeps a leading colon from being read as pathspec magic.
      const input = chunk.map((path) => `./${path.slice(prefix.length)}\0`).join("");
      const args = ["check-ignore", "--no-index", "-z", "--stdin"];
      const { bytes } = await runGit(context, repository, args, { input, accept: [1], env: { GIT_FLUSH: "0" } });
      return [...fieldsOf(bytes)];
    });
    for (const path of matched) ignored.add(prefix + path.slice("./".length));
  }
  return ignored;
}
