// Keeps what git said until a file behind it changes, so that a resident runs nothing when nothing happened.

import type { Context } from "../../context/context.ts";
import { FileCache } from "../../system/file-cache.ts";
import { type Stats, stampOf, stat } from "../../system/files.ts";
import { hasCoarseTime, hasSettled, Inputs } from "../../system/inputs.ts";
import { isTrusted } from "../discover.ts";
import type { Repository } from "./repository.ts";

export interface GitResult<T> {
  value: T;
  /** The files, present or not, that it depends on. */
  files: readonly string[];
}

export interface Answer<T> extends GitResult<T> {
  /** Differs whenever those files or the environment do. */
  stamp: string;
}

const answers = new FileCache<Answer<unknown>>(512);

function stampFile(found: Stats | undefined): string {
  return found && hasCoarseTime(found) && !hasSettled(found) ? `${Math.random()}` : stampOf(found);
}

/** What bears on git's answers besides files. */
function circumstances(context: Context, repository: Repository): string {
  return context.once(`git circumstances ${repository.anchor}`, () => {
    const { env } = context;
    let text = `${isTrusted(context, repository.anchor)}\0${env.PATH}\0${env.HOME}\0${env.XDG_CONFIG_HOME}`;
    for (const name in env) if (name.startsWith("GIT_")) text += `\0${name}=${env[name]}`;
    return repository.refsElsewhere ? `${Math.random()}` : text;
  });
}

/** `question` names what `find` works out, with anything it depends on that is not in a file. */
export async function cachedAnswer<T>(
  context: Context,
  repository: Repository,
  question: string,
  find: (context: Context) => Promise<GitResult<T>>,
): Promise<Answer<T>> {
  const key = `git ${question}\0${repository.gitDir}\0${repository.workTree}\0${repository.anchor}`;
  const setting = circumstances(context, repository);
  const kept = answers.find(`${key}\0${setting}`);
  if (kept) return kept.value as Answer<T>;

  const startedAt = Date.now();
  return context.shared(key, async (own) => {
    const { value, files: listed } = await find(own);
    const files = [...new Set(listed)];
    const expires = startedAt + own.config.root.git.rescan_interval;
    const inputs = new Inputs();
    inputs.addCondition(() => Date.now() < expires);
    const stamps = files.map((file) => {
      const found = stat(file);
      inputs.addStats("stat", file, found, startedAt);
      return stampFile(found);
    });
    const answer = { value, files, stamp: `${setting}\0${stamps.join()}` };
    answers.keep(`${key}\0${setting}`, answer, inputs);
    return answer;
  });
}
