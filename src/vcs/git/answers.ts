// Keeps what git said until a file behind it changes, so that a resident runs nothing when nothing happened.
import type { Context } from "../../context/context.ts";
import { hasCoarseTime, hasSettled, type Stats, stampOf, stat } from "../../system/files.ts";
import { Recent } from "../../system/recent.ts";
import { isTrusted } from "../discover.ts";
import type { Repository } from "./repository.ts";

export interface Finding<T> {
  value: T;
  /** The files, present or not, that it depends on. */
  files: readonly string[];
}

export interface Answer<T> extends Finding<T> {
  /** Differs whenever those files or the environment do. */
  stamp: string;
}

const answers = new Recent<string, Answer<unknown> & { expires: number }>(512);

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
  find: (context: Context) => Promise<Finding<T>>,
): Promise<Answer<T>> {
  const key = `git ${question}\0${repository.gitDir}\0${repository.workTree}\0${repository.anchor}`;
  const last = answers.get(key);
  const before = last?.files.map((file) => stampFile(stat(file))) ?? [];
  const combine = (stamps: string[]): string => `${circumstances(context, repository)}\0${stamps.join()}`;
  if (last && Date.now() < last.expires && last.stamp === combine(before)) {
    context.validWhile(() => Date.now() < last.expires);
    return last as Answer<T>;
  }

  const startedAt = Date.now();
  return context.shared(key, async (own) => {
    const { value, files: listed } = await find(own);
    const files = [...new Set(listed)];
    const earlier = new Map(last?.files.map((file, at) => [file, before[at]]));
    let expires = startedAt + own.config.root.git.rescan_interval;
    const stampLate = (file: string): string => {
      const found = stat(file);
      // It was not known to matter beforehand, and may have changed since git read it.
      if (found && !hasSettled(found, startedAt)) expires = 0;
      return stampFile(found);
    };
    const stamp = combine(files.map((file) => earlier.get(file) ?? stampLate(file)));
    return answers.set(key, { value, files, stamp, expires }) as Answer<T>;
  });
}
