import type { Context } from "../../context/context.ts";
import type { Checkout } from "../discover.ts";
import { type Replies, runQuestions } from "./run.ts";
import { subrepositoriesOf } from "./subrepositories.ts";

export interface Changeset {
  /** The revision number; -1 for the empty state before the first changeset. */
  rev: number;
  node: string;
}

export interface PatchQueue {
  /** The queue's name: `patches`, `patches-NAME`, or empty when none has been made. */
  folder: string;
  series: string[];
  applied: string[];
  /** Unapplied patches that no guard holds back. */
  pushable: number;
}

/** What `extension.py` answers to each question. */
export interface Answers {
  /** The status counts. `unknown` counts the files that look modified, but need a filter that was withheld. */
  status: Record<"conflicted" | "dirty" | "missing" | "untracked" | "unknown", number>;
  parents: Changeset[];
  tip: Changeset;
  tags: string[];
  branch: { closed: boolean; behindTip: boolean };
  /** The patch queue; null without the mq extension. */
  queue: PatchQueue | null;
  task: string;
  incoming: number;
  outgoing: number;
  [count: `count ${string}`]: number;
}

export const WITHHELD_FILTER =
  "a file cannot be judged without a filter that the repository defines; `trusted_paths` would let it run";

export function readAnswer<Question extends keyof Answers>(replies: Replies, question: Question): Answers[Question] {
  const reply = replies[question];
  if (!reply || reply.error !== undefined) throw new Error(`hg ${question}: ${reply?.error ?? "no answer"}`);
  return reply.value as Answers[Question];
}

/** The most subrepositories that are asked about, since each takes a run of hg. */
const MOST_SUBREPOSITORIES = 8;

/** The status, in which each changed subrepository counts as one changed file. */
export async function queryStatus(
  context: Context,
  checkout: Checkout,
  allowance = { runs: MOST_SUBREPOSITORIES },
): Promise<Answers["status"]> {
  const status = { ...(await queryHg(context, checkout, "status")) };
  if (status.unknown) context.explain(WITHHELD_FILTER);
  for (const { checkout: inner, node } of subrepositoriesOf(checkout)) {
    const answers =
      inner &&
      allowance.runs-- > 0 &&
      (await Promise.all([queryStatus(context, inner, allowance), queryHg(context, inner, "parents")]).catch(
        () => undefined,
      ));
    if (!answers) {
      context.explain(
        `a subrepository is not Mercurial's, could not be read, or is past the first ${MOST_SUBREPOSITORIES}`,
      );
      status.unknown++;
      continue;
    }
    const [{ conflicted, dirty, missing, unknown }, parents] = answers;
    if (conflicted + dirty + missing > 0 || parents.some((parent) => parent.node !== node)) status.dirty++;
    else status.unknown += unknown;
  }
  return status;
}

/** Asks hg a question. It is slow to start, so all the questions of one prompt's segments go into a single run. */
export async function queryHg<Question extends keyof Answers>(
  context: Context,
  checkout: Checkout,
  question: Question,
): Promise<Answers[Question]> {
  const key = `hg ${checkout.root}`;
  const questions = context.once(`questions for ${key}`, () => new Set<string>()).add(question);
  let replies = await context.shared(key, async (own) => {
    await own.admit();
    return runQuestions(own, checkout, [...questions]);
  });
  // It was asked after the run had begun.
  if (!replies[question]) {
    replies = await context.shared(`${key} ${question}`, (own) => runQuestions(own, checkout, [question]));
  }
  return readAnswer(replies, question);
}
