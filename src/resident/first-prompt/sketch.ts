// A prompt with the config's layout, and only the values that will still be true when another shell starts.

import type { Config } from "../../../config/config.ts";
import type { Segment } from "../../../segments/define.ts";
import { segmentIn } from "../../../segments/index.ts";
import { historyInMemory } from "../../engine/history.ts";
import { Render } from "../../engine/render.ts";
import { type Span, spansWidth } from "../../format/span.ts";
import { fromSpans } from "../../format/value.ts";
import { alone, drawPrompt, mainFormats, type Sides } from "../../layout/prompts.ts";
import type { Request } from "../../request/request.ts";
import { encode } from "../../shell/encode.ts";

/** The same wherever and however a shell starts. */
export const LAYOUT_SEGMENTS: readonly string[] = [
  "directory",
  "line_break",
  "fill",
  "character",
  "os",
  "shell",
  "time",
];
/** The same for shells that start under the same conditions. */
export const START_SEGMENTS: readonly string[] = [...LAYOUT_SEGMENTS, "username", "hostname", "status"];

/** Those that zsh writes as we do. */
const SHARED_TIME_PATTERN = /^(%[HIMSpRT]|[ :.-])+$/;

/** Prompts encoded for zsh, by the keys that src/shell/zsh/first.zsh reads. */
export interface Drawing {
  left: string;
  right: string;
  /** From the start of the right prompt to the edge of the screen. */
  right_cells: string;
  continuation: string;
  transient?: string;
}

/** The clock as a prompt escape, so that it shows the time of drawing. Nothing where zsh would write it differently. */
function clockOfShell(time: Segment): Segment["collect"] {
  return (context, options) => {
    const shown = time.collect?.(context, options) as { time: string } | undefined;
    const pattern = String(options.time_format ?? (options.use_12hr ? "%r" : "%T")).replace("%r", "%I:%M:%S %p");
    const isPlain = options.utc_time_offset === "local" && options.time_range === time.options.time_range?.fallback;
    if (!shown || !isPlain || Object.keys(shown).length > 1 || !SHARED_TIME_PATTERN.test(pattern)) return undefined;
    return { time: fromSpans([{ kind: "native", text: `%D{${pattern}}`, width: shown.time.length }]) };
  };
}

/** Leaves a segment at what it shows while it is late. */
function neverFinishing(segment: Segment): Segment["collect"] {
  return (context, options) => {
    const result = segment.collect?.(context, options);
    if (!(result instanceof Promise)) return result;
    result.catch(() => {});
    return new Promise(() => {});
  };
}

/** Runs no command, since its jobs are never opened. */
export class Sketch {
  private readonly render: Render;

  constructor(request: Request, config: Config, segments: readonly string[]) {
    const { left, right } = mainFormats(config, request);
    const settings = { history: historyInMemory(), budget: 0, onSettled: () => {}, resident: false };
    this.render = new Render(request, config, { ...settings, only: new Set(segments), naming: [left, right] });
    if (config.source.values.time) this.startAs("time", clockOfShell);
  }

  /** Has a segment show as it does before its slow part is done. */
  startAsLate(name: string): void {
    this.startAs(name, neverFinishing);
  }

  /** `adapt` may change the main prompt before it is encoded. */
  draw(adapt: (sides: Sides) => Sides = (sides) => sides): Drawing {
    const { config, request } = this.render;
    const { continuation_prompt, transient_format } = config.root;
    const { left, right } = adapt(this.sides());
    return {
      left: encode(left, "zsh"),
      right: encode(right, "zsh"),
      right_cells: String(spansWidth(right) + request.rightIndent),
      continuation: encode(this.lone(continuation_prompt), "zsh"),
      ...(transient_format !== undefined && { transient: encode(this.lone(transient_format), "zsh") }),
    };
  }

  sides(): Sides {
    const formats = mainFormats(this.render.config, this.render.request);
    this.render.start(formats.left);
    this.render.start(formats.right);
    for (const job of this.render.scheduler.running) job.notes.partial = undefined;
    return drawPrompt(this.render, formats);
  }

  [Symbol.dispose](): void {
    this.render.scheduler.retire(false);
  }

  private lone(format: string): Span[] {
    this.render.start(format);
    return drawPrompt(this.render, alone(format)).left;
  }

  /** A job that exists is not started again when a format names it. */
  private startAs(name: string, collector: (segment: Segment) => Segment["collect"]): void {
    const { config, scheduler } = this.render;
    const segment = segmentIn(config, name) as Segment;
    scheduler.start(name, { ...segment, collect: collector(segment) }, config.options(name, segment));
  }
}
