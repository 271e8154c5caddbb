import type { Config } from "../../config/config.ts";
import { Cache } from "../context/cache.ts";
import { forgetRemembered } from "../context/context.ts";
import { type History, historyInMemory } from "../engine/history.ts";
import type { Job } from "../engine/job.ts";
import { loadConfig } from "../engine/load-config.ts";
import { OVERDUE_MS, Render } from "../engine/render.ts";
import { Witness } from "../system/inputs.ts";
import type { Request } from "../system/request.ts";
import { CurrentPrompt } from "./current-prompt.ts";
import { PromptSet } from "./prompt-set.ts";
import { type Message, type PromptReply, toSwitch } from "./protocol.ts";
import type { ShellState } from "./shell-state.ts";

/** What magic enter prints cannot be repainted, so it is waited for. */
const MAGIC_ENTER_MS = 400;

export interface Listener {
  /** The answer to a message. */
  answer: (reply: PromptReply, config: Config) => void;
  /** A change to the prompt on the screen. Absent for a shell that cannot repaint. */
  update?: (reply: PromptReply) => void;
}

/** One shell's prompts, one after another: a first reply at once, and later ones as slow segments finish. */
export class Session {
  /** Whether the last prompt kept the results of the one before. */
  wasRepeat = false;
  private history: History = historyInMemory();
  private current: CurrentPrompt | undefined;
  /** While it holds, so do the results of the steady segments that are showing. */
  private witness: Witness | undefined;
  /** The last reply, to tell whether another is needed. */
  private sent = "";
  /** False from the end of a line until the next prompt, when nobody reads replies. */
  private live = false;
  private timer: Timer | undefined;
  private updateQueued = false;

  constructor(
    private readonly state: ShellState,
    private readonly listener: Listener,
  ) {}

  /** Whether replies are still to come without being asked for. */
  get busy(): boolean {
    return this.timer !== undefined;
  }

  get config(): Config | undefined {
    return this.current?.render.config;
  }

  /**
   * Whether the config, and all that the steady segments depend on, are as they were for the last prompt. A witness that
   * outlasts this need not be asked again for a message marked `checked`.
   */
  check(): boolean {
    const render = this.current?.render;
    this.wasRepeat = !!render && !!this.witness?.holds() && loadConfig(render.request) === render.config;
    if (!this.wasRepeat) this.witness = undefined;
    return this.wasRepeat;
  }

  /** Must not be called again before it resolves. */
  async handle(message: Message): Promise<void> {
    this.rest();
    this.state.take(message);
    if (message.verb === "rest") return;
    const last = this.current;
    const isNew = message.verb === "prompt" || !last;
    const request = this.state.request(isNew ? Date.now() : last.render.request.now);
    const config = loadConfig(request);
    const afterEmptyEnter = isNew && this.state.emptyEnters > 0;
    if (isNew && this.state.clearsCache(config)) this.clearCaches(request);
    const isRevision = !isNew && config === last.render.config;
    if (isRevision || !last?.isFollowedBy(request, config, afterEmptyEnter)) this.witness = undefined;
    this.wasRepeat = this.witness !== undefined && (message.fields.get("checked") === "1" || this.witness.holds());

    if (last && (isRevision || this.wasRepeat)) {
      if (isRevision) last.revise(request);
      else last.repeat(request);
      await this.answer(last, isNew);
    } else {
      const witness = new Witness();
      const promptSet = new PromptSet(config, request, afterEmptyEnter);
      await witness.observe(() => this.answer(this.begin(request, config, promptSet, witness), isNew));
      const isQuick = (job: Job): boolean => job.segment.dependsOn !== "files" || (job.state === "done" && !job.slow);
      this.witness = this.current?.render.jobs.every(isQuick) ? witness : undefined;
    }
  }

  private budget({ root }: Config): number {
    return this.listener.update ? root.paint_budget : root.latency_budget;
  }

  private begin(request: Request, config: Config, promptSet: PromptSet, witness: Witness): CurrentPrompt {
    this.current?.render.scheduler.retire();
    const render = new Render(request, config, {
      history: this.history,
      budget: this.budget(config),
      onSettled: () => this.queueUpdate(),
      resident: true,
      witness,
      repaints: this.listener.update !== undefined,
      naming: [promptSet.main.left, promptSet.main.right],
    });
    promptSet.start(render);
    this.current = new CurrentPrompt(render, promptSet, this.state);
    return this.current;
  }

  private async answer(current: CurrentPrompt, isNew: boolean): Promise<void> {
    const { render, promptSet } = current;
    const { scheduler, config } = render;
    const isMagic = isNew && promptSet.magic !== undefined;
    await scheduler.settle(performance.now() + (isMagic ? MAGIC_ENTER_MS : this.budget(config)), isMagic);
    const reply = withMore(current.reply(), render);
    this.listener.answer(isNew ? { ...reply, ...current.preamble() } : reply, config);
    this.sent = JSON.stringify(reply);
    this.live = this.listener.update !== undefined;
    scheduler.openAll();
    this.scheduleWake();
  }

  private rest(): void {
    this.live = false;
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** Results that arrive together make one reply. */
  private queueUpdate(): void {
    if (this.updateQueued) return;
    this.updateQueued = true;
    setImmediate(() => {
      this.updateQueued = false;
      if (!this.live || !this.current) return;
      const reply = withMore(this.current.reply(), this.current.render);
      const text = JSON.stringify(reply);
      if (text !== this.sent) this.listener.update?.(reply);
      this.sent = text;
      this.scheduleWake();
    });
  }

  /** Wakes to dim what has become overdue, and at each second for a ticking clock. */
  private scheduleWake(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.live || !this.current) return;
    const { render, promptSet } = this.current;
    const overdueAt = this.budget(render.config) + OVERDUE_MS;
    const waits = render.scheduler.running.map((job) => overdueAt - job.age).filter((ms) => ms > -1);
    if (ticks(render)) waits.push(1000 - (Date.now() % 1000));
    if (waits.length === 0) return;
    this.timer = setTimeout(
      () => {
        if (ticks(render)) {
          render.revise({ now: Date.now() }, (job) => job.options.live === true);
          promptSet.start(render);
        }
        this.queueUpdate();
      },
      Math.min(...waits) + 2,
    );
  }

  private clearCaches({ env }: Request): void {
    new Cache(env).clear();
    forgetRemembered();
    this.history = historyInMemory();
    this.witness = undefined;
  }
}

function ticks(render: Render): boolean {
  return render.jobs.some((job) => job.options.live === true);
}

/** Tells the shell whether later replies are to come. */
function withMore(reply: PromptReply, render: Render): PromptReply {
  reply.more = toSwitch(render.scheduler.running.length > 0 || ticks(render));
  return reply;
}
