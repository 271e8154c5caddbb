// A status as a symbol for each kind of change, under the same option and variable names in every system.
import type { RepositoryState } from "../../config/layout-options.ts";
import { format, type Option, type Shape, style } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { nested, sequence, type Value, type Variables } from "../../src/format/value.ts";
import type { Segment } from "../define.ts";
import { TIMEOUT } from "./shared.ts";
import { type Summary, summarize, summaryLegend, summaryOptions } from "./summary.ts";
import { explainSymbol, namedIn, placeUnknown } from "./symbols.ts";

const SYMBOLS = {
  conflicted: ["=", "files have conflicts"],
  shelved: ["\\$", "changes are shelved"],
  locked: ["⊠", "this working copy holds locks"],
  missing: ["✘", "tracked files are missing"],
  dirty: ["!", "files are changed, added or removed"],
  untracked: ["?", "files are untracked"],
  ahead: ["⇡$count", "there are changesets to push"],
  behind: ["⇣$count", "there are changesets to pull"],
  up_to_date: ["", "the remote has the same changesets"],
  unknown: ["⌀", "the status could not be read"],
} as const;

/** What takes the place of `unknown` while a tool is still at work. */
export const LATE_OPTIONS = {
  pending: format("…", "Shown when the status is still being read"),
  last_clean: format(
    "○…",
    "Shown when the status is still being read and was clean when last seen, if the prompt cannot be redrawn",
  ),
};
export const LATE_LEGEND = {
  pending: "the status is still being read",
  last_clean: "the status is still being read, and was clean when last seen",
};

type Kind = keyof typeof SYMBOLS;
type Counts = Partial<Record<Kind, number>>;
type Options = Readonly<Record<string, unknown>> & { format: string };

function byKind<Each extends Kind, T>(kinds: readonly Each[], make: (kind: Each) => T): Record<Each, T> {
  return Object.fromEntries(kinds.map((kind) => [kind, make(kind)])) as Record<Each, T>;
}

export function symbolOptions<Each extends Kind>(kinds: readonly Each[]): Record<Each, Option<string>> {
  return byKind(kinds, (kind) => format(SYMBOLS[kind][0], `Shown when ${SYMBOLS[kind][1]}`));
}

export function symbolLegend(kinds: readonly Kind[]): Record<string, string> {
  return byKind(kinds, (kind) => SYMBOLS[kind][1]);
}

export function symbolVariables(kinds: readonly Kind[]): Record<string, string> {
  return {
    all_status: "All of the symbols that apply",
    state: "`clean`, `untracked`, `modified` or `conflicted`",
    summary: "The whole status in one symbol",
    ...byKind(kinds, (kind) => `Its symbol, which may use \`$count\`, when ${SYMBOLS[kind][1]}`),
  };
}

/** The declaration of a segment that shows a status and nothing else. */
export function statusDeclaration(
  kinds: readonly Kind[],
  summaries: readonly Summary[],
): Pick<Segment, "variables" | "legend"> & { options: Shape & { format: Option<string> } } {
  return {
    options: {
      format: format("([\\[$all_status\\]]($style) )", "Its format"),
      style: style("bold red", "Its style"),
      ...symbolOptions(kinds),
      ...LATE_OPTIONS,
      ...summaryOptions(summaries),
      timeout: TIMEOUT,
    },
    variables: symbolVariables(kinds),
    legend: { ...symbolLegend(kinds), ...LATE_LEGEND, ...summaryLegend(summaries) },
  };
}

function summaryOf(counts: Counts): Summary {
  if (counts.conflicted || counts.missing || counts.dirty || counts.untracked) return "dirty";
  if (counts.unknown) return "unknown";
  return counts.ahead || counts.behind ? "diverged" : "clean";
}

/** The word by which `style_when` knows the working copy; nothing when that cannot be told. */
function workingCopyState(counts: Counts): RepositoryState | undefined {
  if (counts.conflicted) return "conflicted";
  if (counts.missing || counts.dirty) return "modified";
  if (counts.untracked) return "untracked";
  return counts.unknown ? undefined : "clean";
}

function kindsIn(counts: Counts): Kind[] {
  return (Object.keys(SYMBOLS) as Kind[]).filter((kind) => counts[kind]);
}

function statusVariables(options: Options, counts: Counts, summary: Summary): Variables {
  const symbols = byKind(kindsIn(counts), (kind): Value => nested(options[kind] as string, { count: counts[kind] }));
  return placeUnknown(options.format, [...Object.keys(SYMBOLS), "all_status", "summary"], {
    ...symbols,
    state: workingCopyState(counts),
    all_status: sequence(Object.values(symbols)),
    summary: summarize<Summary>(summary, options as unknown as Record<`summary_${Summary}`, string>),
  });
}

/** A status with one of the late symbols in place of `unknown`, and of the summary. */
function lateStatus(options: Options, counts: Counts, key: keyof typeof LATE_OPTIONS): Variables {
  return statusVariables(
    { ...options, unknown: options[key], summary_unknown: options[key] },
    { ...counts, unknown: 1 },
    "unknown",
  );
}

/** Shows `pending` until the tool has answered, and `unknown` once it has failed or timed out. */
export function whilePending<T>(context: Context, options: Options, answer: Promise<T>): Promise<T> {
  context.provisional(lateStatus(options, {}, "pending"));
  context.onEnd(() => context.provisional(unknownStatus(options)));
  return answer;
}

/** The variables of an unknown status, for `context.provisional`. A failed status must not pass for a clean one. */
export function unknownStatus(options: Options): Variables {
  return statusVariables(options, { unknown: 1 }, "unknown");
}

/** The variables of a status that is known. Each symbol that the format shows is explained. */
export function presentStatus(context: Context, options: Options, counts: Counts): Variables {
  const summary = summaryOf(counts);
  if (summary === "unknown") context.hideWhenOverdue(statusVariables(options, counts, summary));
  else if (summary !== "dirty")
    context.hideWhenOverdue("last_clean" in options ? lateStatus(options, counts, "last_clean") : undefined);
  const named = namedIn(options.format);
  for (const kind of kindsIn(counts).filter((each) => named.has(each) || named.has("all_status"))) {
    explainSymbol(context, options[kind] as string, SYMBOLS[kind][1], { count: counts[kind] });
  }
  const key = `summary_${summary}` as const;
  if (named.has("summary")) explainSymbol(context, options[key] as string, summaryLegend([summary])[key]);
  return statusVariables(options, counts, summary);
}
