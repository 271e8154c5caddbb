import type { Job } from "../../engine/job.ts";
import type { Render } from "../../engine/render.ts";
import { layOut } from "../../format/layout.ts";
import type { Span } from "../../format/span.ts";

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
  /** What to do about its time; only for a slow one. */
  hint?: string;
}

/** A segment is slow from this share of the budget. */
const SLOW_SHARE = 0.25;

function stateOf(job: Job, spans: readonly Span[]): State {
  if (job.state === "running") return "late";
  if (job.state !== "done") return job.state;
  if (spans.every((span) => span.text === "")) return "empty";
  return job.notes.cached ? "cached" : "ok";
}

function hintFor(job: Job): string {
  const advice = job.segment.whenSlow ?? `Limit it with \`only_in\`, or set \`disabled = true\`, in [${job.name}]`;
  return job.state === "timeout" ? `${advice}; or raise its \`timeout\`` : advice;
}

export function reportSegments(render: Render): SegmentReport[] {
  // Read before any formatting, while the clocks of late jobs still tell the time of the prompt.
  const times = render.jobs.map((job) => job.ms);
  return render.jobs.map((job, index) => {
    const spans = render.jobSpans(job);
    const state = stateOf(job, spans);
    const ms = times[index] ?? 0;
    const isSlow = state === "late" || state === "timeout" || ms > render.config.root.latency_budget * SLOW_SHARE;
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
      hint: isSlow ? hintFor(job) : undefined,
    };
  });
}
