import type { Context } from "../../src/context/context.ts";
import { markup, nested, type Value, type Variables } from "../../src/format/value.ts";
import { isDirty, UNSURE } from "../../src/vcs/git/changes.ts";
import { shortName } from "../../src/vcs/git/refs.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import { hasGit } from "../../src/vcs/git/run.ts";
import { configuredUpstream } from "../../src/vcs/git/tracking.ts";
import { explainSymbol, namedIn, placeUnknown } from "../vcs/symbols.ts";
import { gitBranch } from "./branch.ts";
import { countsCommits, type Flag, isFlagShown } from "./flags.ts";
import {
  countsOf,
  FLAG_MEANINGS,
  flagsOf,
  type RepositoryState,
  readRepositoryState,
  standing,
  summaryOf,
  workTreeState,
} from "./repository-state.ts";
import { gitStatus, MEANINGS, type StatusOptions } from "./status.ts";

export const ALL_STATUS = "$conflicted$stashed$deleted$renamed$modified$typechanged$staged$untracked$unknown";
const PARTS = Object.keys(gitStatus.variables);
const UNTRUSTED_FILTER = "without a filter that the repository defines; `trusted_paths` would let it run";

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

function writeFlags(context: Context, state: RepositoryState, options: StatusOptions): string {
  const flags = flagsOf(state).filter((flag) => isFlagShown(flag, options, context.env));
  for (const flag of flags) context.explain(`${flag} ${FLAG_MEANINGS[flag]}`);
  if (!countsCommits(options, context.env)) return flags.join("");
  const { ahead, behind } = state.tracking?.upstream?.distance ?? {};
  const counted = { ">": `+${ahead}`, "<": `-${behind}`, "=": "=" };
  const distance = Object.entries(counted).flatMap(([flag, text]) => (flags.includes(flag as Flag) ? text : []));
  return flags.filter((flag) => !(flag in counted)).join("") + (distance.length > 0 ? `|u${distance.join("")}` : "");
}

/** The names of the upstream and the push remote, and the style of each. */
function describeRemotes(
  context: Context,
  repository: Repository,
  { ref, tracking }: RepositoryState,
  options: StatusOptions,
): Variables {
  const { upstream, push } = tracking ?? {};
  const usual = context.config.options("git_branch", gitBranch).default_remote;
  const named = ref ? configuredUpstream(repository, ref) : undefined;
  const isUpstreamDue = upstream?.distance?.behind || (!push && upstream?.distance?.ahead);
  const isPushDue = push?.distance?.ahead || push?.distance?.behind;
  return {
    upstream_remote: named?.remote === usual ? undefined : named?.remote,
    upstream_branch: ref && named?.branch !== shortName(ref) ? named?.branch : undefined,
    upstream_style: isUpstreamDue ? undefined : options.settled_style,
    push_remote: push?.remote === usual ? undefined : push?.remote,
    push_ahead_count: push?.distance?.ahead,
    push_behind_count: push?.distance?.behind,
    push_style: isPushDue ? undefined : options.settled_style,
  };
}

function describe(context: Context, repository: Repository, state: RepositoryState, options: StatusOptions): Variables {
  const { status, stashes, tracking, ref } = state;
  const named = namedIn(options.format, namedIn(options.format).has("all_status") ? ALL_STATUS : "");
  const variables: Record<string, Value> = {
    all_status: markup(ALL_STATUS),
    state: workTreeState(status),
    operation: state.operation,
    ...describeRemotes(context, repository, state, options),
  };
  const show = (variable: string, symbol: keyof typeof MEANINGS, numbers: Variables = {}): void => {
    if (!named.has(variable)) return;
    variables[variable] = nested(options[symbol], numbers);
    explainSymbol(context, options[symbol], MEANINGS[symbol], numbers);
  };
  for (const [name, count] of countsOf(state, named, options, context.config)) show(name, name, { count });

  if (state.isWip) show("wip", "wip");

  const { upstream, push } = tracking ?? {};
  if (upstream?.distance) {
    const { ahead, behind } = upstream.distance;
    const [state, both] = [standing(upstream.distance), { ahead_count: ahead, behind_count: behind }];
    show("ahead_behind", state, state === "diverged" ? both : { count: ahead + behind || undefined });
    Object.assign(variables, both);
  } else if (upstream) show("upstream_gone", "upstream_gone");
  else if (tracking && ref) show("local_only", "local_only");
  if (push?.distance?.ahead) show("push_ahead", "push_ahead", { count: push.distance.ahead });
  if (push?.distance?.behind) show("push_behind", "push_behind", { count: push.distance.behind });

  const isIncomplete = status.unstaged[UNSURE] || stashes === undefined || !tracking;
  const dirty = isDirty(status);
  if (dirty === false) show("clean", "clean");
  if (dirty !== undefined) variables.style = dirty ? options.dirty_style : options.clean_style;
  show("summary", `summary_${summaryOf(state)}`);
  if (named.has("flags")) {
    variables.flags = nested(`$flags${isIncomplete ? options.unknown : ""}`, {
      flags: writeFlags(context, state, options),
    });
  }
  if (!isIncomplete) return variables;
  explainSymbol(context, options.unknown, MEANINGS.unknown);
  return placeUnknown(options.format, PARTS, { ...variables, unknown: nested(options.unknown) });
}

export async function collectStatus(
  context: Context,
  repository: Repository,
  options: StatusOptions,
): Promise<Variables> {
  context.provisional(standIn(options.pending, options));
  let state: RepositoryState | undefined;
  let early: RepositoryState | undefined;
  const showEarly = (known: RepositoryState): void => {
    early = known;
    context.showPartial((own) => describe(own, repository, known, { ...options, unknown: options.pending }));
  };
  // Past its timeout it is no longer on its way.
  context.onEnd(
    () =>
      state ??
      context.provisional(early ? describe(context, repository, early, options) : standIn(options.unknown, options)),
  );
  state = await readRepositoryState(context, repository, options.format, showEarly).catch((error) =>
    failStatus(context, options, error),
  );
  const unsure = state.status.unstaged[UNSURE];
  if (unsure)
    context.explain(`${unsure} path(s) cannot be judged ${hasGit(context) ? UNTRUSTED_FILTER : "without git"}`);
  const lastClean = { ...standIn(options.last_clean, options), summary: nested(options.last_clean) };
  const dirty = isDirty(state.status);
  if (!dirty) context.hideWhenOverdue(dirty === false ? lastClean : standIn(options.unknown, options));
  return describe(context, repository, state, options);
}
