// A status that is kept path by path, so that bringing it up to date costs what changed.
import type { Context } from "../../../context/context.ts";
import { countLetters, countOf, type Status, tally } from "../changes.ts";
import { rehearseExcerpt } from "../index/excerpt.ts";
import { usesMonitorDaemon } from "../monitor.ts";
import type { GitCall } from "../run.ts";
import { listsUntracked, type ScanOptions, scan } from "../scan.ts";
import { surveyRepository } from "../survey.ts";
import { parentOf } from "../tree-paths.ts";
import { type Basis, isUndisturbed, type Shift } from "./basis.ts";
import type { Doubts } from "./doubts.ts";
import { Hidden } from "./hidden.ts";
import { Renames } from "./renames.ts";
import { Staged } from "./staged.ts";
import { type Round, WorkTree } from "./work-tree.ts";

/** A path in doubt costs several times what it costs in a full scan. Below the second figure, neither costs much. */
const [MOST_SHARE_IN_DOUBT, FEW_IN_DOUBT] = [1 / 4, 1000];

export class Ledger {
  private readonly staged = new Staged();
  private readonly renames = new Renames();

  private constructor(private readonly workTree: WorkTree) {}

  /** Starts from a full scan. Throws when that cannot be matched to the basis. */
  static async open(context: Context, basis: Basis, options: ScanOptions, call?: GitCall): Promise<Ledger> {
    // This scan reads the real index, in which git may find submodules that a forged one hides from us.
    const { repository, survey } = basis;
    const checked = survey.hasGitlinks
      ? (await surveyRepository(context, repository, options.submodules)).value
      : survey;
    // Listing the ignored files would cost a user of the daemon the untracked cache that goes with it.
    const listsIgnored = listsUntracked(survey, options) && !usesMonitorDaemon(survey.modules);
    const [changes] = await Promise.all([
      scan(context, checked, options, { isUnpaired: true, listsIgnored, call }),
      rehearseExcerpt(context, basis),
    ]);
    const ledger = new Ledger(new WorkTree(changes, options, new Hidden(listsIgnored ? changes.ignored : undefined)));
    if (countOf(changes.staged) + changes.conflicted > 0) await ledger.staged.load(context, basis);
    const own = ledger.unpaired(basis);
    const agrees = Bun.deepEquals(own.staged, changes.staged) && own.conflicted === changes.conflicted;
    if (!agrees || !(await isUndisturbed(context, basis))) throw new Error("git read another index or HEAD");
    return ledger;
  }

  /** Adds the paths whose status can change though neither they nor their entries have. */
  widen({ before, after }: Shift, doubts: Doubts): void {
    const { unstaged, untracked, hidden } = this.workTree;
    if (listsUntracked(after.survey, this.workTree.options)) hidden.doubtUnderNewRules(doubts, untracked);
    for (const path of doubts.lacksKinds && doubts.paths.size > 0 ? untracked : []) {
      for (let at = parentOf(path); at !== ""; at = parentOf(at)) if (doubts.paths.has(at)) doubts.add(at, true);
    }
    // Git believes a timestamp that is older than the index, so a new time alone can change what it says of a file.
    const [from, to] = [before.index.writtenAt, after.index.writtenAt];
    if (to < from) doubts.isTotal = true;
    for (const path of to > from ? unstaged.keys() : []) {
      const second = Math.floor((after.index.find(path)?.mtimeMs ?? 0) / 1000);
      if (second >= from && second < to) doubts.add(path, false);
    }
  }

  /** Throws when only a full scan will do, and is then spoilt. */
  async advance(round: Round, shift: Shift): Promise<void> {
    const { context, basis, doubts } = round;
    const most = Math.max(FEW_IN_DOUBT, basis.index.count * MOST_SHARE_IN_DOUBT);
    if (doubts.isTotal || doubts.paths.size > most) throw new Error("too much is in doubt");
    this.renames.forgetIfInDoubt(doubts);
    // Neither may be left running after a failure of the other.
    const outcomes = await Promise.allSettled([this.staged.advance(context, shift), this.workTree.advance(round)]);
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }

  status(context: Context, basis: Basis): Promise<Status> {
    return this.renames.pair(context, basis, this.unpaired(basis), this.staged.letters, this.workTree.unstaged);
  }

  private unpaired({ unusual }: Basis): Status {
    const { U: _conflicts, ...staged } = countLetters(this.staged.letters);
    const { unstaged, untracked } = this.workTree;
    return tally({ staged, unstaged, untracked, conflicted: unusual.conflicted.size });
  }
}
