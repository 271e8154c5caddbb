import type { Context } from "../../context/context.ts";
import { ancestors, isWithin } from "../../system/paths.ts";
import { cachedAnswer } from "./answers.ts";
import { indexPath } from "./index-file.ts";
import type { Repository } from "./repository.ts";
import { runGit } from "./run.ts";
import { ignoreFiles, readSettings } from "./settings.ts";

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
    const files = [
      ...rules,
      ...settings.files,
      ...ignoreFiles(own, repository, settings.value),
      indexPath(own, repository),
    ];
    return { value: code === 0, files };
  });
  return answer.value;
}
