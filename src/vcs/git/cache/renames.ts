// Asks git which deletions and additions are renames or copies, since that depends on contents and the user's config.
import type { Context } from "../../../context/context.ts";
import { countLetters, type Status } from "../changes.ts";
import { isGarbled } from "../fields.ts";
import { withExcerpt } from "../index/excerpt.ts";
import { scan } from "../scan.ts";
import { coarsen, isUnder } from "../tree-paths.ts";
import type { Baseline } from "./baseline.ts";
import type { InvalidatedPaths } from "./invalidated-paths.ts";
import { MOST_PATHSPECS } from "./work-tree.ts";

type Letters = ReadonlyMap<string, string>;
type Counts = Readonly<Record<string, number>>;

/** The status letters that rename detection affects: it turns A and D into R and C. */
const PAIRED_LETTERS = "ADRC";

function findsCopies({ audit }: Baseline): boolean {
  const { all, users } = audit.modules[0].settings;
  return [all, users].some((config) => /^cop/i.test(config.get("status.renames") ?? config.get("diff.renames") ?? ""));
}

/** The paths that could be the source or the target of a rename. Empty unless there is at least one of each. */
function candidates(letters: Letters, targets: readonly string[], sourceLetters: string): string[] {
  if (targets.length === 0) return [];
  const sources = [...letters].filter(([, letter]) => sourceLetters.includes(letter)).map(([path]) => path);
  return sources.length > 0 ? [...targets, ...sources] : [];
}

/** The unpaired counts, with those that rename detection affects taken from `paired`. */
function withPairs(unpaired: Counts, paired: Counts): Counts {
  const isPaired = ([letter]: [string, number]): boolean => PAIRED_LETTERS.includes(letter);
  return Object.fromEntries([
    ...Object.entries(unpaired).filter((count) => !isPaired(count)),
    ...Object.entries(paired).filter(isPaired),
  ]);
}

export class Renames {
  /** Git's last answer on staged renames, with a key for the question and the paths that it was about. */
  private last: { question: string; ends: readonly string[]; staged: Counts } | undefined;

  /**
   * Drops the last answer if one of its files changed: git may read a staged file from the work tree, where its line
   * endings can differ from those in the index.
   */
  forgetIfInvalidated({ paths }: InvalidatedPaths): void {
    if (this.last?.ends.some((path) => isUnder(path, paths))) this.last = undefined;
  }

  /**
   * Returns the status with its renames detected. `staged` and `unstaged` are the two columns of `unpaired`, by path.
   */
  async pair(
    context: Context,
    baseline: Baseline,
    unpaired: Status,
    staged: Letters,
    unstaged: Letters,
  ): Promise<Status> {
    const sourceLetters = findsCopies(baseline) ? "DMTU" : "D";
    const added = [...staged].filter(([, letter]) => letter === "A").map(([path]) => path);
    const inIndex = candidates(staged, added, sourceLetters);
    // In the work tree, git takes a file in conflict, or one added with `--intent-to-add`, for a new one.
    const { conflicted, intentToAdd } = baseline.unusual;
    const fresh = [...conflicted, ...intentToAdd];
    const inWorkTree = candidates(unstaged, fresh, sourceLetters);
    if (conflicted.size > 0 && intentToAdd.size > 0) inWorkTree.push(...fresh);
    if (inIndex.length + inWorkTree.length === 0) return unpaired;

    const question = [
      baseline.commit,
      baseline.headStamp,
      ...inIndex.sort().map((path) => `${path} ${baseline.index.find(path)?.hash}`),
    ].join("\0");
    if (inWorkTree.length === 0 && this.last?.question === question) {
      return { ...unpaired, staged: withPairs(unpaired.staged, this.last.staged) };
    }
    const ends = [...inIndex, ...inWorkTree];
    const paths = ends.some(isGarbled) ? [""] : coarsen(ends, MOST_PATHSPECS);
    const options = { untracked: false, submodules: inWorkTree.length > 0 };
    const found = await withExcerpt(context, baseline, paths, (call) =>
      scan(context, baseline.audit, options, { paths, call }),
    );
    this.last = { question, ends: inIndex, staged: found.staged };
    return {
      ...unpaired,
      staged: inIndex.length > 0 ? withPairs(unpaired.staged, found.staged) : unpaired.staged,
      unstaged: inWorkTree.length > 0 ? withPairs(unpaired.unstaged, countLetters(found.unstaged)) : unpaired.unstaged,
    };
  }
}
