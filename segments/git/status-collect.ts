import type { Context } from "../../src/context/context.ts";
import { markup, nested, type Value, type Variables } from "../../src/format/value.ts";
import { isDirty, UNSURE } from "../../src/vcs/git/changes.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import { hasGit } from "../../src/vcs/git/run.ts";
import { explainSymbol, namedIn, placeUnknown } from "../vcs/symbols.ts";
import { gitBranch } from "./branch.ts";
import {
  countedLetters,
  countsOf,
  FLAG_MEANINGS,
  flagsOf,
  type RepositoryState,
  readRepositoryState,
  standing,
  summaryOf,
} from "./repository-state.ts";
import { type CountName, gitStatus, MEANINGS, type StatusOptions } from "./status.ts";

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

function describe(context: Context, state: RepositoryState, options: StatusOptions): Variables {
  const { status, stashes, tracking, isOnBranch } = state;
  const named = namedIn(options.format, namedIn(options.format).has("all_status") ? ALL_STATUS : "");
  const variables: Record<string, Value> = { all_status: markup(ALL_STATUS) };
  const show = (variable: string, symbol: keyof typeof MEANINGS, numbers: Variables = {}): void => {
    if (!named.has(variable)) return;
    variables[variable] = nested(options[symbol], numbers);
    explainSymbol(context, options[symbol], MEANINGS[symbol], numbers);
  };
  const counts = countsOf(state, countedLetters(options, context.config));
  for (const [name, count] of Object.entries(counts)) if (count > 0) show(name, name as CountName, { count });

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
  show("summary", `summary_${summaryOf(state)}`);
  if (named.has("flags")) {
    const flags = flagsOf(state);
    for (const flag of flags) context.explain(`${flag} ${FLAG_MEANINGS[flag]}`);
    variables.flags = nested(`$flags${isIncomplete ? options.unknown : ""}`, { flags: flags.join("") });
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
  // Past its timeout it is no longer on its way.
  context.onEnd(() => state ?? context.provisional(standIn(options.unknown, options)));
  state = await readRepositoryState(context, repository).catch((error) => failStatus(context, options, error));
  const unsure = state.status.unstaged[UNSURE];
  if (unsure)
    context.explain(`${unsure} path(s) cannot be judged ${hasGit(context) ? UNTRUSTED_FILTER : "without git"}`);
  const lastClean = { ...standIn(options.last_clean, options), summary: nested(options.last_clean) };
  const dirty = isDirty(state.status);
  if (!dirty) context.hideWhenOverdue(dirty === false ? lastClean : standIn(options.unknown, options));
  return describe(context, state, options);
}
