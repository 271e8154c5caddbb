import type { Context } from "../../context/context.ts";
import type { Environment } from "../../system/environment.ts";
import { cachedAnswer } from "./answers.ts";
import type { Repository } from "./repository.ts";
import { runGit } from "./run.ts";
import { readSettings } from "./settings.ts";

export interface Author {
  name: string;
  email: string;
}

/** git's exit status when it has no name or email, and so would refuse to commit. */
const NO_IDENTITY = 128;

/** Leaves git with the user's and the system's config alone: no repository, and no variable that overrides them. */
const OUTSIDE: Environment = {
  GIT_DIR: "/dev/null",
  GIT_WORK_TREE: undefined,
  GIT_COMMON_DIR: undefined,
  GIT_AUTHOR_NAME: undefined,
  GIT_AUTHOR_EMAIL: undefined,
  GIT_CONFIG_COUNT: undefined,
  GIT_CONFIG_PARAMETERS: undefined,
};

/** Asks git who a commit's author would be: here, or as a rule. Gives nothing if git would refuse to commit. */
export async function readAuthor(
  context: Context,
  repository: Repository,
  where: "here" | "usual",
): Promise<Author | undefined> {
  const answer = await cachedAnswer(context, repository, `author ${where} ${context.env.EMAIL}`, async (own) => {
    const { files } = await readSettings(own, repository);
    // A date that git cannot read would pass for a missing identity.
    const env = { GIT_AUTHOR_DATE: undefined, ...(where === "usual" && OUTSIDE) };
    const { stdout } = await runGit(own, repository, ["var", "GIT_AUTHOR_IDENT"], { env, accept: [NO_IDENTITY] });
    const [, name, email = ""] = /^([^<]*) <([^>]*)>/.exec(stdout) ?? [];
    return { value: name === undefined ? undefined : { name, email }, files };
  });
  return answer.value;
}
