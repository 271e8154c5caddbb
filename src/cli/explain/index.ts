import type { Config } from "../../../config/config.ts";
import { summarizeProblems } from "../../../config/problem.ts";
import { checkConfig } from "../../engine/check-config.ts";
import type { Render } from "../../engine/render.ts";
import type { Span } from "../../format/span.ts";
import { encode } from "../../shell/encode.ts";
import { warn } from "../../system/output.ts";
import type { Request } from "../../system/request.ts";
import { loadColors, wantsColor } from "../colors.ts";
import { legendOf, writeLegend } from "./legend.ts";
import { Page } from "./page.ts";
import { reportSegments } from "./report.ts";
import { type Timing, writeTable } from "./table.ts";

const rounded = (ms: number): number => Math.round(ms * 100) / 100;
const plain = (spans: readonly Span[]): string => encode(spans, "plain");

/** JSON leaves these controls as they are, and a terminal would obey them. */
function asJson(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escaped)}\n`;
}

function pageFor({ width, env, shell }: Request): Page {
  return new Page(width, loadColors(shell !== "plain" && wantsColor(env)));
}

export function explainLegend(request: Request, config: Config, json: boolean): string {
  const entries = legendOf(config, request.env);
  if (json) return asJson({ legend: entries.map(({ spans, ...entry }) => ({ ...entry, symbol: plain(spans) })) });
  const page = pageFor(request);
  writeLegend(page, entries);
  return page.toString();
}

export function explainRender(render: Render, timing: Timing, json: boolean): string {
  const segments = reportSegments(render);
  const problem = summarizeProblems(checkConfig(render.config));
  if (problem) warn(problem);
  if (json) {
    return asJson({
      total_ms: rounded(timing.total),
      budget_ms: timing.budget,
      segments: segments.map(({ name, spans, ms, state, ...words }) => ({
        name,
        text: plain(spans),
        ms: rounded(ms),
        state,
        ...words,
      })),
    });
  }
  const page = pageFor(render.request);
  writeTable(page, segments, timing, render.config.root.resident);
  return page.toString();
}
