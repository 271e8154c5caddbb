import type { Config } from "../../config/config.ts";
import type { Job } from "../engine/job.ts";
import type { Render } from "../engine/render.ts";
import { namesIn, type RootFormat } from "../format/root-format.ts";
import { type Span, spansWidth } from "../format/span.ts";
import { alone, drawPrompt, type Formats, formatsBehind, mainFormats, transientFormats } from "../layout/prompts.ts";
import type { Keymap, Request } from "../request/request.ts";
import { traitsOf } from "../request/shells.ts";
import { encode } from "../shell/encode.ts";
import { markPrompt, type Reports } from "../shell/terminal-reports.ts";
import { isTable } from "../system/documents/tables.ts";
import type { ModePrompts, Prompts } from "./protocol.ts";

const CLOCKS: readonly string[] = ["time", "date"];

export function magicFormat({ root }: Config, afterEmptyEnter: boolean): string | undefined {
  return afterEmptyEnter && !root.magic_enter.disabled ? root.magic_enter.format : undefined;
}

/** The formats of everything that a shell may draw for one prompt. */
export class PromptSet {
  readonly main: Formats;
  /** The format of magic enter, which is printed above the prompt after an empty line. */
  readonly magic: string | undefined;
  /** Every format whose segments must be started. */
  readonly formats: readonly RootFormat[];
  private readonly transient: Formats | undefined;

  constructor(
    private readonly config: Config,
    request: Request,
    afterEmptyEnter: boolean,
  ) {
    const { root } = config;
    this.main = mainFormats(config, request);
    this.magic = magicFormat(config, afterEmptyEnter);
    this.transient = transientFormats(config);
    this.formats = [
      ...formatsBehind(this.main, "left"),
      ...formatsBehind(this.main, "right"),
      root.continuation_prompt,
      ...(this.transient ? [this.transient.left, this.transient.right] : []),
      this.magic ?? "",
      ...root.shell_variables.map((segment) => ({ segment })),
    ];
  }

  start(render: Render): void {
    for (const format of this.formats) render.start(format);
  }

  /** The prompts as they stand now. */
  draw(render: Render, reports: Reports): Prompts {
    const { root } = this.config;
    const { shell } = render.request;
    const mark = markerFor(reports);
    const lone = (format: RootFormat): Span[] => drawPrompt(render, alone(format)).left;
    const prompts: Prompts = {
      ...this.drawSides(render, reports),
      continuation: encode(mark(lone(root.continuation_prompt), "continuation"), shell),
      ...this.drawTransient(render, reports),
    };
    for (const name of root.shell_variables) {
      prompts[`PROMPT_SEGMENT_${name.replace(/\W/g, "_").toUpperCase()}`] = encode(lone({ segment: name }), shell);
    }
    return prompts;
  }

  /** The main prompt in each vi mode, for a shell that cannot ask again when the mode changes. */
  drawModes(render: Render, reports: Reports): ModePrompts {
    const { keymap, shell } = render.request;
    const prompts: ModePrompts = {};
    if (traitsOf(shell)?.viModeRepeatsPrompt && !wantsViMode(render)) return prompts;
    const mayFollowMode = (job: Job): boolean => job.immediate && job.segment.dependsOn !== "files";
    for (const mode of ["insert", "normal", "visual", "replace"] satisfies Keymap[]) {
      render.revise({ keymap: mode }, mayFollowMode);
      this.start(render);
      const { left, right } = this.drawSides(render, reports);
      Object.assign(prompts, { [`left:${mode}`]: left, [`right:${mode}`]: right });
    }
    render.revise({ keymap }, mayFollowMode);
    this.start(render);
    return prompts;
  }

  /** Draws magic enter's output, with the last command's status, which the prompt after an empty line does not show. */
  drawMagic(render: Render, lastOutcome: Pick<Request, "status" | "pipestatus">): string {
    if (this.magic === undefined) return "";
    const { status, pipestatus } = render.request;
    const mayFollowStatus = (job: Job): boolean => job.immediate && job.segment.dependsOn === "shell";
    render.revise(lastOutcome, mayFollowStatus);
    this.start(render);
    const text = encode(drawPrompt(render, alone(this.magic)).left, "ansi");
    render.revise({ status, pipestatus }, mayFollowStatus);
    this.start(render);
    return text;
  }

  /** Brings the time in the transient prompt up to now. */
  advanceTransientClock(render: Render): void {
    if (!this.transientHasClock(render)) return;
    render.revise({ now: Date.now() }, (job) => CLOCKS.includes(job.name));
    this.start(render);
  }

  private transientHasClock({ scheduler }: Render): boolean {
    const right = this.transient?.right;
    return !!right && namesIn(right).some((name) => CLOCKS.includes(name) && scheduler.jobs.has(name));
  }

  private drawTransient(render: Render, reports: Reports): Partial<Prompts> {
    if (!this.transient) return {};
    const mark = markerFor(reports);
    const { shell } = render.request;
    const { left, right } = drawPrompt(render, this.transient);
    return {
      transient: encode(mark(left, "left"), shell),
      ...(right.length > 0 && { transient_right: encode(mark(right, "right"), shell) }),
      ...(this.transientHasClock(render) && { transient_has_clock: "1" }),
    };
  }

  private drawSides(render: Render, reports: Reports): Pick<Prompts, "left" | "right"> {
    const mark = markerFor(reports);
    const { shell, width, env } = render.request;
    const { left, right } = drawPrompt(render, this.main);
    const sides =
      traitsOf(shell)?.hasRightPrompt === false
        ? withRightDrawnByUs(left, env.TERM === "dumb" ? [] : right, width)
        : { left, right };
    return { left: encode(mark(sides.left, "left"), shell), right: encode(mark(sides.right, "right"), shell) };
  }
}

/** Starship shows no vi mode in bash, so a config written for it must ask for one. */
function wantsViMode({ config: { source }, jobs }: Render): boolean {
  if (!source.fromStarship || jobs.some((job) => job.name === "vi_mode")) return true;
  const { character } = source.values;
  return isTable(character) && (character.vimcmd_symbol ?? character.vicmd_symbol) !== undefined;
}

function markerFor(reports: Reports): typeof markPrompt {
  return reports.marks ? markPrompt : (spans) => spans as Span[];
}

/**
 * Puts the right prompt inside the left, for a shell that has none: the last line draws it as zero-width text, and
 * returns.
 */
function withRightDrawnByUs(left: Span[], right: Span[], width: number): { left: Span[]; right: Span[] } {
  const lastLine = left.findLastIndex((span) => span.kind === "newline") + 1;
  const column = width - spansWidth(right);
  if (column === width || spansWidth(left.slice(lastLine)) + 2 >= column) return { left, right: [] };
  // Counted from the edge, since bash draws the same text again after a resize.
  const drawn: Span = { kind: "escape", text: `\x1b[9999C\x1b[${width - column}D${encode(right, "ansi")}\r` };
  return { left: left.toSpliced(lastLine, 0, drawn), right: [] };
}
