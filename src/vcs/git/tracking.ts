import type { Context } from "../../context/context.ts";
import { cachedAnswer } from "./answers.ts";
import { refFiles, shortName } from "./refs.ts";
import type { Repository } from "./repository.ts";
import { runGit, withoutGit } from "./run.ts";
import { readSettings } from "./settings.ts";

export interface Distance {
  ahead: number;
  behind: number;
}

/** A remote branch that the current branch pulls from or pushes to. */
export interface Counterpart {
  remote: string;
  /** How far the branch is from it; undefined when the remote branch's ref does not exist. */
  distance?: Distance;
}

export interface Tracking {
  upstream?: Counterpart;
  /** The branch that pushes go to, if it is not the upstream. */
  push?: Counterpart;
}

const FIELDS = ["upstream", "push"].flatMap((side) => [side, `${side}:remotename`, `${side}:track`]);
const FORMAT = ["refname", ...FIELDS].map((field) => `%(${field})`).join("%00");

/** The upstream as the repository's own config names it, which takes no process. */
export function configuredUpstream(
  { config }: Repository,
  ref: string,
): { remote: string; branch: string } | undefined {
  const [remote, merge] = ["remote", "merge"].map((key) => config.get(`branch.${shortName(ref)}.${key}`));
  return remote && merge ? { remote, branch: shortName(merge) } : undefined;
}

function counterpart([ref, remote = "", track = ""]: readonly string[]): Counterpart | undefined {
  if (!ref) return undefined;
  const count = (side: RegExp): number => Number(side.exec(track)?.[1] ?? 0);
  return {
    remote,
    distance: track === "[gone]" ? undefined : { ahead: count(/ahead (\d+)/), behind: count(/behind (\d+)/) },
  };
}

async function trackingFromGit(context: Context, repository: Repository, ref: string): Promise<Tracking> {
  const answer = await cachedAnswer<Tracking>(context, repository, `tracking ${ref}`, async (own) => {
    const settings = await readSettings(own, repository);
    const { commonDir } = repository;
    const files = [
      ...settings.files,
      ...refFiles(repository, ref),
      `${commonDir}/shallow`,
      `${commonDir}/info/grafts`,
      `${commonDir}/refs/replace`,
    ];
    if (![...settings.value.all.keys()].some((key) => /^(remote|branch)\./.test(key))) return { value: {}, files };
    // The words "ahead", "behind" and "gone" are translated.
    const call = { env: { LC_ALL: "C" } };
    const { stdout } = await runGit(own, repository, ["for-each-ref", `--format=${FORMAT}`, "--", ref], call);
    const fields = stdout
      .split("\n")
      .find((line) => line.startsWith(`${ref}\0`))
      ?.split("\0");
    if (!fields) {
      // Before the first commit there is no ref to list, and nothing to compare.
      const remote = configuredUpstream(repository, ref)?.remote;
      return { value: { upstream: remote ? { remote } : undefined }, files };
    }
    const [upstream, push] = [fields.slice(1, 4), fields.slice(4)];
    for (const [other] of [upstream, push]) if (other) files.push(...refFiles(repository, other));
    return {
      value: { upstream: counterpart(upstream), push: push[0] === upstream[0] ? undefined : counterpart(push) },
      files,
    };
  });
  return answer.value;
}

/**
 * Reads how far a branch is from its remote branches. It is separate from the status, so that a fetch does not cost a
 * scan.
 */
export function readTracking(context: Context, repository: Repository, ref: string): Promise<Tracking> {
  return trackingFromGit(context, repository, ref).catch(
    withoutGit(({ trackingWithoutGit }) => trackingWithoutGit(context, repository)),
  );
}
