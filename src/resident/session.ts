import type { Config } from "../../config/config.ts";
import { isChangeAwaited, onAwaitedChange } from "../context/awaited-changes.ts";
import { Cache } from "../context/cache.ts";
import { forgetRemembered } from "../context/context.ts";
import { runEffects } from "../engine/effects.ts";
import { type History, historyInMemory } from "../engine/history.ts";
import { loadConfigWithTest } from "../engine/load-config.ts";
import { OVERDUE_MS, Render } from "../engine/render.ts";
import type { Request } from "../request/request.ts";
import { recordAcrossAwaits } from "../system/files/recording.ts";
import { isSameFolder } from "../system/processes/shell-folder.ts";
import { CurrentPrompt } from "./current-prompt.ts";
import { PromptSet } from "./prompt-set.ts";
import { type Message, type PromptReply, toSwitch } from "./protocol.ts";
import type { ShellState } from "./shell-state.ts";

/** How long to wait for magic enter's output, which cannot be repainted. */
const MAGIC_ENTER_MS = 400;

/** Where a session's replies go. */
export interface ReplySink {
  /** Sends the reply to a request. */
  reply: (reply: PromptReply, config: Config) => void;
  /** Sends an update. Absent for a shell that cannot repaint. */
  update?: (reply: PromptReply) => void;
  /** Called at each request, after which the shell needs no reminder of an update. */
  onRequest?: () => void;
}

/** One shell's prompts, one after another: a reply at once, and updates as slow segments finish. */
export class Session {
  /** Whether the last prompt kept the results of the one before. */
  wasRepeat = false;
  private history: History = historyInMemory();
  private current: CurrentPrompt | undefined;
  /** Whether the next prompt may reuse results: not after a revision, or once the caches are cleared. */
  private isReusable = false;
  private isConfigCurrent = (): boolean => false;
  /** Whether a `check` since the last prompt found nothing changed. */
  private passedCheck = false;
  /** The last reply as JSON, to skip an update that would change nothing. */
  private lastSent = "";
  /** Whether the shell is reading updates. It is not from the end of a line until the next prompt. */
  private sendsUpdates = false;
  private timer: Timer | undefined;
  private updateQueued = false;
  /** Whether background work, such as a fetch, has ended since the segments started. */
  private isOutdated = false;

  constructor(
    private readonly state: ShellState,
    private readonly sink: ReplySink,
  ) {
    recordAcrossAwaits();
    onAwaitedChange((hasChanged) => {
      // The shell must still be told that no more is to come.
      if (!hasChanged) return this.queueUpdate();
      this.isOutdated = true;
      void this.rerunIfOutdated();
    });
  }

  /** Whether updates are still to come for the prompt on the screen. */
  get hasPendingUpdates(): boolean {
    return this.timer !== undefined || (this.sendsUpdates && isChangeAwaited());
  }

  get render(): Render | undefined {
    return this.current?.render;
  }

  get config(): Config | undefined {
    return this.current?.render.config;
  }

  /**
   * Whether the config and every file behind the last prompt are unchanged. A `checked` request relies on this result.
   */
  check(): boolean {
    const render = this.isReusable ? this.current?.render : undefined;
    this.passedCheck =
      !!render && isSameFolder(this.state.folder(), render.request) && render.isCurrent() && this.isConfigCurrent();
    this.wasRepeat = this.passedCheck;
    return this.passedCheck;
  }

  /** Handles a `prompt`, `revise`, `finish` or `cancel` request. Each call must resolve before the next. */
  async handle(message: Message): Promise<void> {
    const began = performance.now();
    this.cancelUpdates();
    this.sink.onRequest?.();
    this.state.take(message);
    const last = this.current;
    if (message.verb === "cancel") return;
    if (message.verb === "finish" && (last || !message.fields.has("directory"))) {
      if (last) this.sink.reply(last.finalReply(), last.render.config);
      return;
    }
    const isNew = message.verb === "prompt" || !last;
    const request = this.state.request(isNew ? Date.now() : last.render.request.now);
    const [config, isConfigCurrent] = loadConfigWithTest(request);
    this.isConfigCurrent = isConfigCurrent;
    try {
      await this.draw(message, request, config, began);
    } catch (error) {
      // The shell still needs a prompt, and a resident to see the config mended.
      const { fallbackFor } = require<typeof import("../engine/load-preset.ts")>("../engine/load-preset.ts");
      await this.draw(message, request, fallbackFor(config, error, request), began);
      this.isReusable = false;
    }
    if (message.verb === "prompt" && !this.state.isRedraw && this.render) void runEffects(this.render);
  }

  /** Replies with a new prompt, or with the last one revised or repeated. */
  private async draw(message: Message, request: Request, config: Config, began: number): Promise<void> {
    const last = this.current;
    const isNew = message.verb === "prompt" || !last;
    const afterEmptyEnter = isNew && this.state.emptyEnters > 0;
    if (isNew && this.state.clearsCache(config)) this.clearCaches(request);
    const isRevision = !isNew && config === last.render.config;
    const isSamePlace = this.isReusable && !isRevision && !!last?.isFollowedBy(request, config, afterEmptyEnter);
    const wasChecked = message.fields.get("checked") === "1";
    this.wasRepeat = isSamePlace && (wasChecked ? this.passedCheck : !!last?.render.isCurrent());
    this.passedCheck = false;
    this.isReusable = !isRevision && config.root.cache;

    if (last && (isRevision || this.wasRepeat)) {
      if (isRevision) last.revise(request);
      else last.repeat(request);
      await this.sendReply(last, isNew, began);
    } else {
      const promptSet = new PromptSet(config, request, afterEmptyEnter);
      await this.sendReply(this.begin(request, config, promptSet, isSamePlace), isNew, began);
    }
  }

  private get repaints(): boolean {
    return this.sink.update !== undefined && this.state.canRepaint;
  }

  private budget({ root }: Config): number {
    return this.repaints ? root.paint_budget : root.latency_budget;
  }

  private begin(request: Request, config: Config, promptSet: PromptSet, isSamePlace: boolean): CurrentPrompt {
    this.isOutdated = false;
    const keptJobs = this.current?.render.scheduler.retire(isSamePlace);
    const settings = {
      history: this.history,
      budget: this.budget(config),
      onSettled: () => this.queueUpdate(),
      resident: true,
      repaints: this.repaints,
      naming: [promptSet.main.left, promptSet.main.right],
    };
    const render = new Render(request, config, settings, keptJobs);
    promptSet.start(render);
    this.current = new CurrentPrompt(render, promptSet, this.state);
    return this.current;
  }

  private async sendReply(current: CurrentPrompt, isNew: boolean, began: number): Promise<void> {
    const { render, promptSet } = current;
    const { scheduler, config } = render;
    const isMagic = isNew && promptSet.magic !== undefined;
    // A first prompt is on the screen already, so a reply that waits a little saves a repaint and delays nobody.
    const isUnhurried = isNew && this.state.field("unhurried") === "1";
    const budget = Math.max(this.budget(config), isUnhurried ? config.root.latency_budget : 0);
    await scheduler.settle(began + (isMagic ? MAGIC_ENTER_MS : budget), isMagic);
    const reply = withMore(current.reply(), render);
    this.sink.reply(isNew ? { ...reply, ...current.preamble(began) } : reply, config);
    this.lastSent = JSON.stringify(reply);
    this.sendsUpdates = this.repaints;
    scheduler.openAll();
    this.scheduleTimedUpdate();
    void this.rerunIfOutdated();
  }

  /** Runs the segments of the prompt on the screen again, if it is out of date. */
  private async rerunIfOutdated(): Promise<void> {
    if (!this.isOutdated || !this.sendsUpdates || !this.current) return;
    clearTimeout(this.timer);
    const { request, config } = this.current.render;
    const { scheduler } = this.begin(request, config, this.current.promptSet, false).render;
    await scheduler.settle(performance.now() + this.budget(config));
    scheduler.openAll();
    this.queueUpdate();
  }

  private cancelUpdates(): void {
    this.sendsUpdates = false;
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** Sends an update after this turn of the event loop, so that results which arrive together make one. */
  private queueUpdate(): void {
    if (this.updateQueued) return;
    this.updateQueued = true;
    setImmediate(() => {
      this.updateQueued = false;
      if (!this.sendsUpdates || !this.current) return;
      let reply: PromptReply;
      try {
        reply = withMore(this.current.reply(), this.current.render);
      } catch {
        // The prompt on the screen stands. If the next one fails too, `handle` reports it.
        this.cancelUpdates();
        return;
      }
      const text = JSON.stringify(reply);
      if (text !== this.lastSent) this.sink.update?.(reply);
      this.lastSent = text;
      this.scheduleTimedUpdate();
    });
  }

  /** Sets a timer for the next update that time alone causes: a segment becoming overdue, or a clock ticking. */
  private scheduleTimedUpdate(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.sendsUpdates || !this.current) return;
    const { render, promptSet } = this.current;
    const overdueAt = this.budget(render.config) + OVERDUE_MS;
    const waits = render.scheduler.running.map((job) => overdueAt - job.age).filter((ms) => ms > -1);
    if (hasLiveClock(render)) waits.push(1000 - (Date.now() % 1000));
    if (waits.length === 0) return;
    this.timer = setTimeout(
      () => {
        if (hasLiveClock(render)) {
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
    this.isReusable = false;
  }
}

function hasLiveClock(render: Render): boolean {
  return render.jobs.some((job) => job.options.live === true);
}

/** Sets the reply's `more`, which tells the shell whether updates are to come. */
function withMore(reply: PromptReply, render: Render): PromptReply {
  reply.more = toSwitch(render.scheduler.running.length > 0 || hasLiveClock(render) || isChangeAwaited());
  return reply;
}
