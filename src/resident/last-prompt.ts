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
  /** The milliseconds under which all command durations give the same prompt. Null when the duration plays no part. */
  ignoresDurationUnder: number | null;
  /** The milliseconds from the shell's request to the reply. */
  ms: number;
  segments: SegmentReport[];
}

/** When the resident began on the last prompt, on the clock of `performance.now()`, and how long it took to reply. */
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

/**
 * Sends the report to the socket on which `prompt explain` listens. The resident never listens, so nobody else can
 * reach it.
 */
export function sendLastPrompt(socketPath: string | undefined, render: Render | undefined, cost: Cost): void {
  if (!socketPath) return;
  let unsent = Buffer.from(render ? JSON.stringify(describe(render, cost)) : "");
  const flush = (socket: Bun.Socket): void => {
    unsent = unsent.subarray(Math.max(0, socket.write(unsent)));
    if (unsent.length === 0) socket.end();
  };
  const ignore = (): void => {};
  // `prompt explain` may have timed out.
  Bun.connect({ unix: socketPath, socket: { open: flush, drain: flush, data: ignore, error: ignore } }).catch(ignore);
}
