import type { Context } from "../../src/engine/context.ts";
import { markup, nested, type Value, type Variables } from "../../src/format/value.ts";
import { messageOf } from "../../src/system/errors.ts";
import { countOf, isDirty, type Status, UNSURE } from "../../src/vcs/git/changes.ts";
import { countStashes, readBranch, readCommit } from "../../src/vcs/git/refs.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import { hasGit } from "../../src/vcs/git/run.ts";
import { type Distance, readTracking, type Tracking } from "../../src/vcs/git/tracking.ts";
import type { Summary } from "../vcs/summary.ts";
import { explainSymbol, namedIn, placeUnknown } from "../vcs/symbols.ts";
import { gitBranch } from "./branch.ts";
import { enter, sharedStatus } from "./enter.ts";
import { type CountName, gitStatus, MEANINGS, type StatusOptions } from "./status.ts";

export const ALL_STATUS = "$conflicted$stashed$deleted$renamed$modified$typechanged$staged$untracked$unknown";
const PARTS = Object.keys(gitStatus.variables);
const UNTRUSTED_FILTER = "without a filter that the repository defines; `trusted_paths` would let it run";
const FLAG_MEANINGS: Readonly<Record<string, string>> = {
  "*": MEANINGS.all_unstaged,
  "+": MEANINGS.all_staged,
  "#": "there is no commit yet",
  $: MEANINGS.stashed,
  "%": MEANINGS.untracked,
  "<": MEANINGS.behind,
  ">": MEANINGS.ahead,
  "=": MEANINGS.up_to_date,
};

/** What was found out. A part that could not be read is missing. */
interface Findings {
  status: Status;
  stashes: number | undefined;
  tracking: Tracking | undefined;
  isOnBranch: boolean;
  isUnborn: boolean;
}

function countsOf({
  status: { staged, unstaged, conflicted, untracked },
  stashes = 0,
}: Findings): Record<CountName, number> {
  return {
    conflicted,
    stashed: stashes,
    deleted: countOf(staged, "D") + countOf(unstaged, "D"),
    renamed: countOf(staged, "RC") + countOf(unstaged, "RC"),
    modified: countOf(unstaged, "MA"),
    typechanged: countOf(unstaged, "T"),
    staged: countOf(staged, "MAT"),
    untracked,
    all_staged: countOf(staged),
    all_unstaged: countOf(unstaged),
    worktree_added: countOf(unstaged, "A"),
    worktree_deleted: countOf(unstaged, "D"),
    worktree_modified: countOf(unstaged, "M"),
    worktree_typechanged: countOf(unstaged, "T"),
    index_added: countOf(staged, "A"),
    index_deleted: countOf(staged, "D"),
    index_modified: countOf(staged, "M"),
    index_typechanged: countOf(staged, "T"),
  };
}

function standing({ ahead, behind }: Distance): "ahead" | "behind" | "diverged" | "up_to_date" {
  if (ahead > 0) return behind > 0 ? "diverged" : "ahead";
  return behind > 0 ? "behind" : "up_to_date";
}

function summaryOf({ status, tracking }: Findings): Summary {
  const dirty = isDirty(status);
  if (dirty) return "dirty";
  if (dirty === undefined || !tracking) return "unknown";
  const distance = tracking.upstream?.distance;
  if (!distance) return "no_upstream";
  return standing(distance) === "up_to_date" ? "clean" : "diverged";
}

function flagsOf({ status, stashes, tracking, isUnborn }: Findings): string[] {
  const distance = tracking?.upstream?.distance;
  return [
    countOf(status.unstaged) + status.conflicted > 0 && "*",
    countOf(status.staged) + status.conflicted > 0 ? "+" : isUnborn && "#",
    stashes && "$",
    status.untracked > 0 && "%",
    distance?.behind && "<",
    distance?.ahead && ">",
    distance && standing(distance) === "up_to_date" && "=",
  ].filter((flag) => typeof flag === "string");
}

/** Stands in for the whole status. Showing nothing would read as "clean". */
function standIn(symbol: string, options: StatusOptions): Variables {
  const unknown = nested(symbol);
  const variables = {
    all_status: markup(ALL_STATUS),
    unknown,
    flags: unknown,
    summary: nested(options.summary_unknown),
  };
  return placeUnknown(options.format, PARTS, variables);
}

export function failStatus(context: Context, options: StatusOptions, error: unknown): never {
  context.provisional(standIn(options.unknown, options));
  explainSymbol(context, options.unknown, MEANINGS.unknown);
  throw error;
}

function describe(context: Context, findings: Findings, options: StatusOptions): Variables {
  const { status, stashes, tracking, isOnBranch } = findings;
  const named = namedIn(options.format, namedIn(options.format).has("all_status") ? ALL_STATUS : "");
  const variables: Record<string, Value> = { all_status: markup(ALL_STATUS) };
  const show = (variable: string, symbol: keyof typeof MEANINGS, numbers: Variables = {}): void => {
    if (!named.has(variable)) return;
    variables[variable] = nested(options[symbol], numbers);
    explainSymbol(context, options[symbol], MEANINGS[symbol], numbers);
  };
  for (const [name, count] of Object.entries(countsOf(findings)))
    if (count > 0) show(name, name as CountName, { count });

  const { upstream, push } = tracking ?? {};
  if (upstream?.distance) {
    const { ahead, behind } = upstream.distance;
    const [state, both] = [standing(upstream.distance), { ahead_count: ahead, behind_count: behind }];
    show("ahead_behind", state, state === "diverged" ? both : { count: ahead + behind || undefined });
    Object.assign(variables, both);
  } else if (upstream) show("upstream_gone", "upstream_gone");
  else if (tracking && isOnBranch) show("local_only", "local_only");
  if (push?.distance?.ahead) show("push_ahead", "push_ahead", { count: push.distance.ahead });
  if (push?.distance?.behind) show("push_behind", "push_behind", { count: push.distance.behind });
  if (push && push.remote !== context.config.options("git_branch", gitBranch).default_remote)
    variables.push_remote = push.remote;

  const isIncomplete = status.unstaged[UNSURE] || stashes === undefined || !tracking;
  if (isDirty(status) === false) show("clean", "clean");
  show("summary", `summary_${summaryOf(findings)}`);
  if (named.has("flags")) {
    const flags = flagsOf(findings);
    for (const flag of flags) context.explain(`${flag} ${FLAG_MEANINGS[flag]}`);
    variables.flags = nested(`$flags${isIncomplete ? options.unknown : ""}`, { flags: flags.join("") });
  }
  if (!isIncomplete) return variables;
  explainSymbol(context, options.unknown, MEANINGS.unknown);
  return placeUnknown(options.format, PARTS, { ...variables, unknown: nested(options.unknown) });
}

async function find(context: Context, repository: Repository): Promise<Findings> {
  await enter(context, repository);
  const alone =
    (part: string) =>
    (error: unknown): undefined =>
      void context.explain(`${part} unknown: ${messageOf(error)}`);
  const branch = readBranch(context, repository);
  const [status, stashes, tracking, ref, commit] = await Promise.all([
    sharedStatus(context, repository),
    countStashes(context, repository).catch(alone("the stashes are")),
    branch.then((name) => (name ? readTracking(context, repository, name) : {})).catch(alone("ahead and behind are")),
    branch,
    readCommit(context, repository),
  ]);
  return { status, stashes, tracking, isOnBranch: ref !== undefined, isUnborn: commit === undefined };
}

export async function collectStatus(
  context: Context,
  repository: Repository,
  options: StatusOptions,
): Promise<Variables> {
  context.provisional(standIn(options.pending, options));
  let findings: Findings | undefined;
  // Past its timeout it is no longer on its way.
  context.onEnd(() => findings ?? context.provisional(standIn(options.unknown, options)));
  findings = await find(context, repository).catch((error) => failStatus(context, options, error));
  const unsure = findings.status.unstaged[UNSURE];
  if (unsure)
    context.explain(`${unsure} path(s) cannot be judged ${hasGit(context) ? UNTRUSTED_FILTER : "without git"}`);
  if (!isDirty(findings.status)) context.perishable();
  return describe(context, findings, options);
}
