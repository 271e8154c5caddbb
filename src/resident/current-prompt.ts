import type { Config } from "../../config/config.ts";
import { summarizeProblems } from "../../config/problem.ts";
import { asksForBackground } from "../../config/terminal.ts";
import { dueProblems } from "../engine/due-problems.ts";
import type { Render } from "../engine/render.ts";
import type { Request } from "../request/request.ts";
import { type Reports, terminalReports } from "../shell/terminal-reports.ts";
import { isSameFolder } from "../system/processes/shell-folder.ts";
import { magicFormat, type PromptSet } from "./prompt-set.ts";
import type { Preamble, PromptReply, Prompts, ShellSettings } from "./protocol.ts";
import { shellSettings } from "./settings.ts";
import type { ShellState } from "./shell-state.ts";

/** The prompt that the shell is showing, from which its replies are made. */
export class CurrentPrompt {
  private reports: Reports;
  /** The prompts as last drawn, and a key of everything that they depend on. */
  private drawn: { prompts: Prompts & ShellSettings; key: string | undefined } | undefined;

  constructor(
    readonly render: Render,
    readonly promptSet: PromptSet,
    private readonly state: ShellState,
  ) {
    this.reports = terminalReports(render.config, render.request, state.field("hooks"));
  }

  /** Whether the next prompt has the same segments, in the same place and environment. */
  isFollowedBy(request: Request, config: Config, afterEmptyEnter: boolean): boolean {
    const { render } = this;
    return (
      config === render.config &&
      request.env === render.request.env &&
      isSameFolder(request, render.request) &&
      request.typedCommands.length + render.request.typedCommands.length === 0 &&
      magicFormat(config, afterEmptyEnter) === this.promptSet.magic
    );
  }

  repeat(request: Request): void {
    this.render.repeat(request);
    this.reports = terminalReports(this.render.config, request, this.state.field("hooks"));
  }

  revise(request: Request): void {
    this.drawn = undefined;
    this.render.revise(request);
    this.promptSet.start(this.render);
  }

  /** What the shell writes above a new prompt. `began` is when its request came, by `performance.now()`. */
  preamble(began: number): Preamble {
    const { render } = this;
    const profile =
      render.config.root.profiler &&
      require<typeof import("./profiler.ts")>("./profiler.ts").profileLine(render, began);
    const magic = this.promptSet.drawMagic(render, this.state.lastOutcome);
    return { before: this.reports.before, magic: profile ? `${magic && `${magic}\n`}${profile}` : magic };
  }

  /** The prompt as it is to stay in the scrollback. */
  finalReply(): PromptReply {
    this.promptSet.advanceTransientClock(this.render);
    this.render.isFinal = true;
    const reply = this.reply();
    this.render.isFinal = false;
    return reply;
  }

  reply(): PromptReply {
    const { render, promptSet, reports } = this;
    const key = this.drawingKey();
    if (!this.drawn || key === undefined || key !== this.drawn.key) {
      const modes = this.state.field("modes") ? promptSet.drawModes(render, reports) : undefined;
      const settings = shellSettings(render.config);
      const problem = settings.problem || (summarizeProblems(dueProblems(render)) ?? "");
      this.drawn = { key, prompts: { ...modes, ...promptSet.draw(render, reports), ...settings, problem } };
    }
    const { running, title } = reports;
    const reply: PromptReply = {
      id: this.state.field("id"),
      ...this.drawn.prompts,
      running,
      title,
      reusable: this.reusableWithin(),
    };
    if (asksForBackground(render.config, render.request.env)) reply.asks = "1";
    return reply;
  }

  /**
   * The reply's `reusable`: the milliseconds that a command may take for an unchanged shell to draw this reply again.
   * Empty when the shell must always send a request.
   */
  private reusableWithin(): string {
    const { config, request, scheduler } = this.render;
    const { magic_enter, clear_cache_after, cache, profiler } = config.root;
    if (this.reports.marks || !magic_enter.disabled || clear_cache_after > 0 || !cache || profiler) return "";
    let limit = Number.MAX_SAFE_INTEGER;
    for (const { segment, options, state, slow } of scheduler.jobs.values()) {
      if (state !== "done" || slow || !segment.dependsOn) return "";
      limit = Math.min(limit, segment.ignoresDurationUnder?.(options) ?? limit);
    }
    return (request.duration ?? 0) < limit ? String(limit) : "";
  }

  private drawingKey(): string | undefined {
    const { width, rightIndent, utf8, status, jobs, keymap } = this.render.request;
    const key: unknown[] = [
      width,
      rightIndent,
      utf8,
      status,
      jobs,
      keymap,
      this.state.field("modes"),
      this.reports.marks,
    ];
    for (const job of this.render.scheduler.jobs.values()) {
      if (job.state !== "done") return undefined;
      if (job.segment.dependsOn !== "files") key.push(job.variables);
    }
    return JSON.stringify(key);
  }
}
