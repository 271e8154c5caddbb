import { layOut } from "../format/layout.ts";
import type { Span } from "../format/span.ts";
import type { Job } from "./job.ts";
import type { Render } from "./render.ts";

export type State = "ok" | "empty" | "cached" | "late" | "timeout" | "error";

export interface SegmentReport {
  name: string;
  about: string;
  spans: Span[];
  ms: number;
  state: State;
  /** What the symbols shown mean, and why something is unknown. */
  notes: string[];
  error?: string;
  /** Whether the segment waited for a command or other slow work. */
  waited: boolean;
}

function stateOf(job: Job, spans: readonly Span[], isKept: boolean): State {
  if (job.state === "running") return "late";
  if (job.state !== "done") return job.state;
  if (spans.every((span) => span.text === "")) return "empty";
  return job.notes.cached || isKept ? "cached" : "ok";
}

/** What each segment shows and cost. One that was done before `since` was kept from an earlier prompt, at no cost. */
export function reportSegments(render: Render, since = 0): SegmentReport[] {
  const isKept = (job: Job): boolean => job.startedAt < since;
  // Read before any formatting, while the clocks of late jobs still tell the time of the prompt.
  const times = render.jobs.map((job) => (isKept(job) ? 0 : job.ms));
  return render.jobs.map((job, index) => {
    const spans = render.jobSpans(job);
    const state = stateOf(job, spans, isKept(job));
    const ms = times[index] ?? 0;
    const { description } = job.options;
    const isDescribed = typeof description === "string" && description !== job.segment.options.description?.fallback;
    return {
      name: job.name,
      about: isDescribed ? description : job.segment.about,
      // A fill is shown once, and a line break as itself.
      spans: spans.every((span) => span.kind === "newline" || span.text === "")
        ? spans
        : layOut(
            spans.map((span): Span => (span.kind === "fill" ? { ...span, kind: "text" } : span)),
            Number.MAX_SAFE_INTEGER,
          ),
      ms,
      state,
      notes: job.notes.explanations ?? [],
      error: job.error,
      waited: job.slow && !isKept(job),
    };
  });
}
