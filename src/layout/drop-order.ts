// Which segments a line that is too long loses first.
import { COMMON_OPTIONS } from "../../config/common-options.ts";
import { isEssential } from "../../config/essential.ts";
import type { Role } from "../../segments/define.ts";
import { segmentIn } from "../../segments/index.ts";
import type { Render } from "../engine/render.ts";
import { type Span, spanWidth } from "../format/span.ts";

/** A segment that a line can lose. */
export interface Candidate {
  name: string;
  kind: Kind;
  priority: number;
  isEssential: boolean;
  /** Whether it follows a fill, or is in the right prompt. */
  isOnRight: boolean;
}

type Kind = "version" | "other" | "repository_state" | "branch" | "duration" | "warning";

const USUAL_PRIORITY = COMMON_OPTIONS.priority.fallback;
/** The priority of the path. From here up, a segment need not be essential to outlast those that are. */
const TOP_PRIORITY = 100;

/** Among segments of one priority, the lowest rank goes first. */
const RANKS: Readonly<Record<Kind, number>> = {
  version: 0,
  other: 1,
  repository_state: 2,
  branch: 3,
  duration: 4,
  warning: 4,
};
/** On a line with an essential segment, each kind's rank when it is not essential, and when it is. */
const RANKS_WITH_ESSENTIALS: Readonly<Record<Kind, readonly [ordinary: number, essential: number]>> = {
  version: [0, 4],
  other: [1, 5],
  repository_state: [2, 5],
  duration: [3, 5],
  branch: [6, 6],
  warning: [7, 8],
};

function kindOf(role: Role | undefined, { request }: Render): Kind {
  if (role === "exit_status") return request.status !== 0 || request.pipestatus.some(Boolean) ? "warning" : "other";
  return role && role in RANKS ? (role as Kind) : "other";
}

function candidate(name: string, isOnRight: boolean, render: Render): Candidate {
  const { config, composers, scheduler } = render;
  const role = render.roleOf(name);
  const own = scheduler.jobs.get(name)?.options;
  const composer = composers.get(name);
  const given = own?.priority ?? USUAL_PRIORITY;
  const isAsked = (each: string): boolean => {
    const segment = segmentIn(config, each);
    return segment !== undefined && isEssential(config, each, segment);
  };
  const followsVcs = composer !== undefined && own?.essential === undefined && given === USUAL_PRIORITY;
  return {
    name,
    kind: kindOf(role, render),
    priority: given === USUAL_PRIORITY ? (composer?.priority ?? given) : given,
    isEssential: role !== "path" && (isAsked(name) || (followsVcs && isAsked("vcs"))),
    isOnRight,
  };
}

/** The segments with text in a line, from the right. `right` is the right prompt beside it. */
function candidatesIn(line: readonly Span[], right: readonly Span[], render: Render): Candidate[] {
  const fill = line.findIndex((span) => span.kind === "fill");
  const namesIn = (spans: readonly Span[]): string[] =>
    spans.flatMap((span) => (span.segment && spanWidth(span) > 0 ? span.segment : []));
  const onLeft = new Set(namesIn(fill < 0 ? line : line.slice(0, fill)));
  return [...new Set(namesIn([...line, ...right]))]
    .filter((name) => render.roleOf(name) !== "prompt_character")
    .reverse()
    .map((name) => candidate(name, !onLeft.has(name), render));
}

/** What a line with an essential segment is sorted by. */
function weightsOf({ kind, priority, isEssential, isOnRight }: Candidate, { config }: Render): number[] {
  const goesWithSide = config.root.hide_right_first && isOnRight && !isEssential && priority < TOP_PRIORITY;
  // A preset's priorities order its own segments, and put none above what the user has asked for.
  const counted = isEssential || priority >= TOP_PRIORITY ? priority : Math.min(priority, USUAL_PRIORITY);
  return [goesWithSide ? 0 : 1, counted, RANKS_WITH_ESSENTIALS[kind][isEssential ? 1 : 0], priority];
}

/** The segments that a line can lose, in the order in which they go: by priority, by rank, then from the right. */
export function dropOrder(line: readonly Span[], right: readonly Span[], render: Render): Candidate[] {
  const candidates = candidatesIn(line, right, render);
  const hasEssential = candidates.some(({ isEssential }) => isEssential);
  const weights = (each: Candidate): number[] =>
    hasEssential ? weightsOf(each, render) : [each.priority, RANKS[each.kind]];
  return candidates.sort((a, b) => {
    const others = weights(b);
    return weights(a).reduce((order, weight, at) => order || weight - (others[at] ?? 0), 0);
  });
}
