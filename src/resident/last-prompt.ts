// What the resident tells `prompt explain` of the prompt that it last drew.
import type { Render } from "../engine/render.ts";
import { reportSegments, type SegmentReport } from "../engine/report.ts";
import type { Request } from "../request/request.ts";
import { VERSION } from "../system/version.ts";

export interface LastPrompt {
  version: string;
  /** The config's identity. */
  config: string;
  request: Pick<Request, "directory" | "status" | "pipestatus" | "jobs" | "duration" | "toggled">;
  /** Durations under this many milliseconds all give the same prompt. Null when every duration does. */
  ignoresDurationUnder: number | null;
  /** Milliseconds from the shell's question to the answer. */
  ms: number;
  segments: SegmentReport[];
}

/** When the resident began on the last prompt, on the clock of `performance.now()`, and how long it took to answer. */
interface Cost {
  began: number;
  ms: number;
}

function describe(render: Render, { began, ms }: Cost): LastPrompt {
  const { directory, status, pipestatus, jobs, duration, toggled } = render.request;
  const limits = render.jobs.flatMap(({ segment, options }) => segment.ignoresDurationUnder?.(options) ?? []);
  return {
    version: VERSION,
    config: render.config.source.identity,
    request: { directory, status, pipestatus, jobs, duration, toggled },
    ignoresDurationUnder: limits.length > 0 ? Math.min(...limits) : null,
    ms,
    segments: reportSegments(render, began),
  };
}

/** The asker listens, in a private folder of its own, so the resident never has a socket that others could reach. */
export function sendLastPrompt(socketPath: string | undefined, render: Render | undefined, cost: Cost): void {
  if (!socketPath) return;
  let unsent = Buffer.from(render ? JSON.stringify(describe(render, cost)) : "");
  const flush = (socket: Bun.Socket): void => {
    unsent = unsent.subarray(Math.max(0, socket.write(unsent)));
    if (unsent.length === 0) socket.end();
  };
  const ignore = (): void => {};
  // The asker may have given up.
  Bun.connect({ unix: socketPath, socket: { open: flush, drain: flush, data: ignore, error: ignore } }).catch(ignore);
}
