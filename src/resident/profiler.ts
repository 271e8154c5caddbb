import type { Render } from "../engine/render.ts";
import { reportSegments, type SegmentReport } from "../engine/report.ts";
import { encode } from "../shell/encode.ts";

/** The least time that is listed, since a shorter one would round to 0.0 ms. */
const MIN_LISTED_MS = 0.05;

function describe({ name, ms, state }: SegmentReport): string {
  const time = `${ms.toFixed(1)} ms`;
  if (state === "late") return `${name} still running after ${time}`;
  return `${name} ${time}${state === "timeout" || state === "error" ? ` (${state})` : ""}`;
}

/** The line that `profiler` prints: the figures of `prompt explain`, slowest first. `began` is from `performance.now()`. */
export function profileLine(render: Render, began: number): string {
  const total = `prompt ${(performance.now() - began).toFixed(1)} ms`;
  const reports = reportSegments(render, began).sort((a, b) => b.ms - a.ms);
  const costly = reports.filter(({ ms, state }) => ms >= MIN_LISTED_MS || state === "late" || state === "error");
  const free = reports.length - costly.length;
  const parts = [...costly.map(describe), ...(free > 0 ? [`${free} kept or under 0.1 ms`] : [])];
  return encode([{ kind: "data", text: `${total}: ${parts.join(", ")}` }], "plain");
}
