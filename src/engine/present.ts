import { STYLE, TEXT } from "../../config/options.ts";
import { bindVariables, evaluate } from "../format/evaluate.ts";
import type { Span } from "../format/span.ts";
import { dim, type Style } from "../format/style.ts";
import { markup, type Variables } from "../format/value.ts";
import { messageOf } from "../system/errors.ts";
import type { Job } from "./job.ts";

type StyleReader = (source: string) => Style | undefined;

/** Each segment's last formatting, by its options. Most give the same variables from one prompt to the next. */
const lastFormatted = new WeakMap<Job["options"], { variables: Variables; readStyle: StyleReader; spans: Span[] }>();

/** Formats a segment's variables. Its `symbol` option and its style options are variables too. */
function formatVariables(job: Job, variables: Variables | undefined, readStyle: StyleReader): Span[] {
  if (!variables) return [];
  const { options, segment, name } = job;
  const last = lastFormatted.get(options);
  if (last?.readStyle === readStyle && Bun.deepEquals(last.variables, variables, true)) return last.spans;
  const symbol = options.symbol as string | undefined;
  const isPlain = symbol === undefined || segment.options.symbol?.type === TEXT;
  const bindings = bindVariables(
    { symbol: isPlain ? symbol : markup(symbol), ...variables },
    {
      readStyle,
      styleVariable: (key) => (segment.options[key]?.type === STYLE ? (options[key] as string) : undefined),
    },
  );
  try {
    const source = String(variables.format ?? options.format);
    const spans = evaluate(source, bindings).map((span) => ({ ...span, segment: name }));
    lastFormatted.set(options, { variables, readStyle, spans });
    return spans;
  } catch (error) {
    job.state = "error";
    job.error = messageOf(error);
    return [];
  }
}

function dimmed(spans: readonly Span[]): Span[] {
  return spans.map((span) => ({ ...span, style: dim(span.style) }));
}

/** What a job shows now: its result or, while it is late, its last one for the same place, dimmed when overdue. */
export function presentJob(job: Job, overdue: boolean, readStyle: StyleReader, repaints = true): Span[] {
  if (job.state === "done") return formatVariables(job, job.variables, readStyle);
  if (job.state === "running" && job.notes.partial) return formatVariables(job, job.notes.partial, readStyle);
  const last = job.state === "running" ? job.last : undefined;
  if (last?.lastSeen && !repaints) return dimmed(formatVariables(job, last.lastSeen, readStyle));
  if (!last || (last.hiddenWhenOverdue && (overdue || !last.variables))) {
    return formatVariables(job, job.notes.provisional, readStyle);
  }
  const spans = formatVariables(job, last.variables, readStyle);
  return overdue ? dimmed(spans) : spans;
}
