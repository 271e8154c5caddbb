// A prompt with the config's layout, and only the values that will still be true when another shell starts.

import type { Config } from "../../../config/config.ts";
import type { Segment } from "../../../segments/define.ts";
import { segmentIn } from "../../../segments/index.ts";
import { historyInMemory } from "../../engine/history.ts";
import { Render } from "../../engine/render.ts";
import { type Span, spansWidth } from "../../format/span.ts";
import { alone, drawPrompt, mainFormats, type Sides, transientFormats } from "../../layout/prompts.ts";
import type { Request } from "../../request/request.ts";
import { encode } from "../../shell/encode.ts";
import { clockOfShell, hasBareHour } from "./clock.ts";

/** The segments that draw the same wherever and however a shell starts. */
export const LAYOUT_SEGMENTS: readonly string[] = [
  "directory",
  "line_break",
  "fill",
  "character",
  "os",
  "shell",
  "time",
];
/** The segments that draw the same for shells that start under the same conditions. */
export const START_SEGMENTS: readonly string[] = [...LAYOUT_SEGMENTS, "username", "hostname", "status"];

/** The main prompt, encoded for zsh. */
interface MainDrawing {
  left: string;
  right: string;
  /** The cells from the start of the right prompt to the edge of the screen. */
  right_cells: string;
}

/** What replaces each key of the main prompt while the hour has two digits, if the clock's width depends on that. */
type LongHourDrawing = { [Key in keyof MainDrawing as `${Key}:long_hour`]?: string };

/** Prompts encoded for zsh, by the keys that src/shell/zsh/first.zsh reads. */
export interface Drawing extends MainDrawing, LongHourDrawing {
  continuation: string;
  transient?: string;
  transient_right?: string;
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

/** A prompt to be saved. It runs no command, since its jobs are never opened. */
export class Sketch {
  private readonly render: Render;

  constructor(request: Request, config: Config, segments: readonly string[]) {
    const { left, right } = mainFormats(config, request);
    const settings = { history: historyInMemory(), budget: 0, onSettled: () => {}, resident: false };
    this.render = new Render(request, config, { ...settings, only: new Set(segments), naming: [left, right] });
    if (config.source.values.time) this.startClock(1);
  }

  /** Has a segment show as it does before its slow part is done. */
  startAsLate(name: string): void {
    this.startAs(name, neverFinishing);
  }

  /** Encodes every prompt for zsh. `adapt` may change the main one first. */
  draw(adapt: (sides: Sides) => Sides = (sides) => sides): Drawing {
    const { continuation_prompt } = this.render.config.root;
    return {
      ...this.encodeMain(adapt(this.sides())),
      continuation: encode(this.lone(continuation_prompt), "zsh"),
      ...this.drawTransient(),
      ...this.drawForLongHour(adapt),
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

  private encodeMain({ left, right }: Sides): MainDrawing {
    const cells = spansWidth(right) + this.render.request.rightIndent;
    return { left: encode(left, "zsh"), right: encode(right, "zsh"), right_cells: String(cells) };
  }

  private drawTransient(): Pick<Drawing, "transient" | "transient_right"> {
    const formats = transientFormats(this.render.config);
    if (!formats) return {};
    this.render.start(formats.left);
    this.render.start(formats.right);
    const { left, right } = drawPrompt(this.render, formats);
    // The drawing may be used in any folder.
    const kept = right.some((span) => span.pathPart) ? [] : right;
    return { transient: encode(left, "zsh"), ...(kept.length > 0 && { transient_right: encode(kept, "zsh") }) };
  }

  private drawForLongHour(adapt: (sides: Sides) => Sides): LongHourDrawing {
    const clock = this.render.scheduler.jobs.get("time");
    if (!clock || !hasBareHour(clock.options)) return {};
    this.startClock(2);
    const { left, right, right_cells } = this.encodeMain(adapt(this.sides()));
    this.startClock(1);
    return { "left:long_hour": left, "right:long_hour": right, "right_cells:long_hour": right_cells };
  }

  private startClock(hourDigits: 1 | 2): void {
    this.render.scheduler.drop((job) => job.name === "time");
    this.startAs("time", (time) => clockOfShell(time, hourDigits));
  }

  private lone(format: string): Span[] {
    this.render.start(format);
    return drawPrompt(this.render, alone(format)).left;
  }

  /** Starts a segment with another `collect`. A format that names the segment later finds this job, and keeps it. */
  private startAs(name: string, collector: (segment: Segment) => Segment["collect"]): void {
    const { config, scheduler } = this.render;
    const segment = segmentIn(config, name) as Segment;
    scheduler.start(name, { ...segment, collect: collector(segment) }, config.options(name, segment));
  }
}
