import type { Config } from "../../config/config.ts";
import { summarizeProblems } from "../../config/problem.ts";
import { loadColors, wantsColor } from "../console/colors.ts";
import { checkConfig } from "../engine/check-config.ts";
import type { SegmentReport } from "../engine/report.ts";
import type { Span } from "../format/span.ts";
import { printable } from "../format/text.ts";
import type { Formats } from "../layout/prompts.ts";
import { describeBackground } from "../notes/background.ts";
import type { Request } from "../request/request.ts";
import { traitsOf } from "../request/shells.ts";
import { encode } from "../shell/encode.ts";
import { warn } from "../system/stdio/output.ts";
import { hintFor } from "./hints.ts";
import { legendOf, writeLegend } from "./legend.ts";
import { judgeSegment } from "./one-segment.ts";
import { Page } from "./page.ts";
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

function warnOfProblems(config: Config): void {
  const problem = summarizeProblems(checkConfig(config));
  if (problem) warn(problem);
}

export function explainLegend(request: Request, config: Config, json: boolean): string {
  const entries = legendOf(config, request.env);
  if (json) return asJson({ legend: entries.map(({ spans, ...entry }) => ({ ...entry, symbol: plain(spans) })) });
  const page = pageFor(request);
  writeLegend(page, entries);
  return page.toString();
}

export function explainPrompt(
  request: Request,
  config: Config,
  reports: readonly SegmentReport[],
  timing: Timing,
  json: boolean,
): string {
  const segments = reports.map((report) => ({ ...report, hint: hintFor(report, config, request.directory) }));
  warnOfProblems(config);
  if (json) {
    return asJson({
      total_ms: rounded(timing.total),
      budget_ms: timing.budget,
      source: timing.source,
      segments: segments.map(({ name, spans, ms, state, waited: _, ...words }) => ({
        name,
        text: plain(spans),
        ms: rounded(ms),
        state,
        ...words,
      })),
    });
  }
  const page = pageFor(request);
  writeTable(page, segments, timing, config.root.resident && traitsOf(request.shell)?.hasResident !== false);
  const background = describeBackground(config, request.env);
  if (background) page.say(`${background.text}.`);
  return page.toString();
}

export async function explainSegment(
  name: string,
  request: Request,
  config: Config,
  formats: Formats,
  json: boolean,
): Promise<string> {
  const { reports, ...verdict } = await judgeSegment(name, config, request, formats);
  const spans = reports.flatMap((report) => report.spans);
  warnOfProblems(config);
  if (json) return asJson({ ...verdict, text: plain(spans) });
  const page = pageFor(request);
  const { bold, dim, green, yellow } = page.colors;
  page.add(`${bold(printable(name))} ${verdict.showing ? green("is showing") : yellow("is not showing")} here.`);
  page.say(verdict.about, "", dim);
  if (spans.length > 0) page.add(page.sample(spans), verdict.showing ? "It shows: " : "It would show: ");
  for (const { message, command } of verdict.reasons) {
    page.say(message, "- ");
    if (command) page.addWhole(command, "    ");
  }
  return page.toString();
}
