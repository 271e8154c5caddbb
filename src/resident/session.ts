import type { Config } from "../../config/config.ts";
import { loadConfig } from "../../config/load.ts";
import { Cache } from "../engine/cache.ts";
import { forgetRemembered } from "../engine/context.ts";
import { type History, historyInMemory } from "../engine/history.ts";
import { OVERDUE_MS, Render } from "../engine/render.ts";
import type { Request } from "../engine/request.ts";
import { type Reports, terminalReports } from "../shell/terminal-reports.ts";
import type { Frame, Message } from "./protocol.ts";
import { Scene } from "./scene.ts";
import { shellSettings } from "./settings.ts";
import type { ShellState } from "./shell-state.ts";

/** What magic enter prints cannot be repainted, so it is waited for. */
const MAGIC_ENTER_MS = 400;

export interface Listener {
  /** The answer to a message. */
  reply: (frame: Frame, config: Config) => void;
  /** A change to the prompt on the screen. Absent for a shell that cannot repaint. */
  update?: (frame: Frame) => void;
}

interface Showing {
  render: Render;
  scene: Scene;
  reports: Reports;
  /** The last frame sent, to tell whether another is needed. */
  drawn?: string;
}

/** One shell's prompts, one after another: a first frame at once, and later ones as slow segments finish. */
export class Session {
  private history: History = historyInMemory();
  private showing: Showing | undefined;
  /** False from the end of a line until the next prompt, when nobody reads frames. */
  private live = false;
  private timer: Timer | undefined;
  private updateQueued = false;

  constructor(
    private readonly state: ShellState,
    private readonly listener: Listener,
  ) {}

  /** Whether frames are still to come without being asked for. */
  get busy(): boolean {
    return this.timer !== undefined;
  }

  get config(): Config | undefined {
    return this.showing?.render.config;
  }

  /** Must not be called again before it resolves. */
  async handle(message: Message): Promise<void> {
    this.rest();
    if (message.verb === "rest") return;
    this.state.take(message);
    const isNew = message.verb === "prompt" || !this.showing;
    const request = this.state.request(isNew ? Date.now() : (this.showing?.render.request.now ?? 0));
    const config = loadConfig(request);
    if (isNew && this.state.emptyEnters > 0 && this.state.emptyEnters === config.root.clear_cache_after) {
      this.clearCaches(request);
    }
    if (!isNew && config === this.showing?.render.config) this.showing.render.revise(request);
    else this.showing = this.begin(request, config, isNew);
    const { render, scene, reports } = this.showing;
    scene.start(render);
    if (isNew && scene.magic !== undefined) await render.scheduler.settle(performance.now() + MAGIC_ENTER_MS, true);
    else await render.scheduler.settle(performance.now() + this.budget(config));
    const modes = this.state.field("modes") ? scene.drawModes(render, reports) : undefined;
    const once = isNew ? { before: reports.before, magic: scene.drawMagic(render) } : undefined;
    const frame = this.draw(this.showing);
    this.showing.drawn = JSON.stringify(frame);
    this.listener.reply({ ...frame, ...modes, ...once }, config);
    this.live = this.listener.update !== undefined;
    render.scheduler.openAll();
    this.scheduleWake();
  }

  private budget({ root }: Config): number {
    return this.listener.update ? root.paint_budget : root.latency_budget;
  }

  private begin(request: Request, config: Config, isNew: boolean): Showing {
    this.showing?.render.scheduler.retire();
    const scene = new Scene(config, request, isNew && this.state.emptyEnters > 0);
    const render = new Render(request, config, {
      history: this.history,
      budget: this.budget(config),
      onSettled: () => this.queueUpdate(),
      resident: true,
      repaints: this.listener.update !== undefined,
      naming: [scene.main.left, scene.main.right],
    });
    return { render, scene, reports: terminalReports(config, request, this.state.field("hooks")) };
  }

  private draw({ render, scene, reports }: Showing): Frame {
    return {
      id: this.state.field("id"),
      ...scene.draw(render, reports),
      ...shellSettings(render.config),
      running: reports.running,
      title: reports.title,
      more: render.scheduler.running.length > 0 || ticks(render) ? "1" : "",
    };
  }

  private rest(): void {
    this.live = false;
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** Results that arrive together make one frame. */
  private queueUpdate(): void {
    if (this.updateQueued) return;
    this.updateQueued = true;
    setImmediate(() => {
      this.updateQueued = false;
      if (!this.live || !this.showing) return;
      const frame = this.draw(this.showing);
      const drawn = JSON.stringify(frame);
      if (drawn !== this.showing.drawn) this.listener.update?.(frame);
      this.showing.drawn = drawn;
      this.scheduleWake();
    });
  }

  /** Wakes to dim what has become overdue, and at each second for a ticking clock. */
  private scheduleWake(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.live || !this.showing) return;
    const { render, scene } = this.showing;
    const overdueAt = this.budget(render.config) + OVERDUE_MS;
    const waits = render.scheduler.running.map((job) => overdueAt - job.age).filter((ms) => ms > -1);
    if (ticks(render)) waits.push(1000 - (Date.now() % 1000));
    if (waits.length === 0) return;
    this.timer = setTimeout(
      () => {
        if (ticks(render)) {
          render.revise({ now: Date.now() }, (job) => job.options.live === true);
          scene.start(render);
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
  }
}

function ticks(render: Render): boolean {
  return render.jobs.some((job) => job.options.live === true);
}
