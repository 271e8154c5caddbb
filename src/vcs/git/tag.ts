import type { Context } from "../../context/context.ts";
import { cachedAnswer } from "./answers.ts";
import { refFiles } from "./refs.ts";
import type { Repository } from "./repository.ts";
import { runGit } from "./run.ts";

/** Lists the subfolders of `refs/tags`. A loose tag cannot come, go or move without its folder changing. */
async function tagFolders({ commonDir }: Repository): Promise<string[]> {
  const { readdir } = require<typeof import("node:fs/promises")>("node:fs/promises");
  const entries = await readdir(`${commonDir}/refs/tags`, { recursive: true, withFileTypes: true }).catch(() => []);
  return entries.filter((entry) => entry.isDirectory()).map((entry) => `${entry.parentPath}/${entry.name}`);
}

/** The tag at a commit or, with `candidates` above 0, the nearest one among its first parents. */
export async function readTag(
  context: Context,
  repository: Repository,
  commit: string,
  candidates: number,
): Promise<string | undefined> {
  const answer = await cachedAnswer(context, repository, `tag ${commit} ${candidates}`, async (own) => {
    const args = [
      "describe",
      "--tags",
      "--always",
      "--abbrev=0",
      "--first-parent",
      `--candidates=${candidates}`,
      commit,
    ];
    const name = (await runGit(own, repository, args, { accept: candidates === 0 ? [128] : [] })).stdout.replace(
      /\n$/,
      "",
    );
    const files = [...refFiles(repository, "refs/tags"), ...(await tagFolders(repository))];
    return { value: name && name !== commit ? name : undefined, files };
  });
  return answer.value;
}
