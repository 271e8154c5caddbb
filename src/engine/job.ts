import type { SegmentOptions } from "../../config/config.ts";
import type { Segment } from "../../segments/define.ts";
import { Context, type JobNotes, type RequestState } from "../context/context.ts";
import { Scope } from "../context/scope.ts";
import type { Variables } from "../format/value.ts";
import { messageOf } from "../system/errors.ts";
import { Inputs } from "../system/files/inputs.ts";
import { record } from "../system/files/recording.ts";
import { type History, KNOWN_SLOW, type Outcome } from "./history.ts";

export interface JobSettings {
  history: History;
  /** The milliseconds within which a job counts as quick. */
  budget: number;
  onSettled: (job: Job) => void;
}

/** One run of one segment. */
export class Job {
  state: "running" | "done" | "timeout" | "error" = "running";
  variables: Variables | undefined;
  error: string | undefined;
  /** Set when the job outlasted the first turn of the event loop, as one that waits for a command does. */
  slow = false;
  /** Set when `collect` returned its result at once, and not a promise. */
  readonly immediate: boolean;
  readonly notes: JobNotes = { onPartial: () => this.slow && this.settings.onSettled(this) };
  /** The files that the job looked at. Only a resident keeps results, so only a resident records them. */
  private readonly inputs: Inputs | undefined;
  private readonly scope = new Scope(() => this.key);
  readonly startedAt = performance.now();
  private endedAt: number | undefined;
  private ownTime = 0;
  private timer: Timer | undefined;

  constructor(
    readonly name: string,
    readonly segment: Segment,
    readonly options: SegmentOptions,
    private readonly requestState: RequestState,
    private readonly settings: JobSettings,
  ) {
    if (requestState.resident) this.inputs = segment.dependsOn === "files" ? new Inputs() : Inputs.DISCARDED;
    try {
      const context = new Context(requestState, name, this.scope, this.notes);
      const result = record(this.inputs, () => segment.collect?.(context, options));
      if (result instanceof Promise) {
        result.then(
          (variables) => this.settle("done", variables),
          (error) => this.settle("error", undefined, messageOf(error)),
        );
      } else this.settle("done", result);
    } catch (error) {
      this.settle("error", undefined, messageOf(error));
    }
    this.immediate = this.state !== "running";
    this.ownTime = performance.now() - this.startedAt;
  }

  /** The milliseconds since the job began. */
  get age(): number {
    return (this.endedAt ?? performance.now()) - this.startedAt;
  }

  /** The milliseconds that the job cost. A quick job is not charged for others that ran while it awaited its turn. */
  get ms(): number {
    return this.slow ? this.age : this.ownTime;
  }

  get timeout(): number {
    const general = Math.max(this.requestState.config.root.command_timeout, this.notes.minimumTimeout ?? 0);
    return this.segment.timeLimit?.(this.options) ?? this.options.timeout ?? general;
  }

  get last(): Outcome | undefined {
    return this.settings.history.get(this.key);
  }

  get knownSlow(): boolean {
    if (this.notes.leastMs !== undefined && this.notes.leastMs > this.settings.budget) return true;
    return !this.notes.isExpectedQuick && (this.last?.misses ?? 0) >= KNOWN_SLOW;
  }

  get key(): string {
    const { config, request } = this.requestState;
    return `last\0${this.name}\0${config.source.identity}\0${this.notes.place ?? (request.isReplaced ? "" : request.directory)}`;
  }

  /** The files whose being unchanged keeps the result valid. There are none after a command, which may read anything. */
  get keptWhile(): Inputs | undefined {
    return this.segment.dependsOn === "files" && this.state === "done" && !this.slow ? this.inputs : undefined;
  }

  /** Lets the job's commands start, and starts its timeout. */
  open(): void {
    if (this.state !== "running" || this.timer) return;
    this.scope.open();
    this.expireIn(this.timeout);
  }

  /** Ends a job whose request has been replaced. Work under way goes on into the history, and the rest is dropped. */
  retire(): void {
    if (this.state !== "running" || (this.timer && !this.scope.queued)) return;
    this.state = "error";
    this.release();
  }

  private expireIn(ms: number): void {
    this.timer = setTimeout(() => {
      // Time spent behind the same work of an earlier prompt does not count.
      const left = this.scope.queued ? this.timeout : this.scope.lastAdmitted + this.timeout - performance.now();
      if (left > 1) this.expireIn(left);
      else this.settle("timeout", undefined, `ended at its timeout of ${this.timeout} ms`);
    }, ms);
  }

  private release(): void {
    this.endedAt = performance.now();
    clearTimeout(this.timer);
    this.scope.end();
  }

  private settle(state: Job["state"], variables?: Variables, error?: string): void {
    if (this.state !== "running") return;
    this.state = state;
    this.variables = variables;
    this.error = error;
    this.release();
    if (this.slow || (this.notes.place !== undefined && this.requestState.resident)) {
      const missed = this.slow && this.age > this.settings.budget;
      this.settings.history.set(this.key, {
        variables,
        hiddenWhenOverdue: this.notes.hiddenWhenOverdue || state !== "done",
        lastSeen: state === "done" ? this.notes.lastSeen : this.notes.provisional,
        misses: missed ? Math.min(KNOWN_SLOW, (this.last?.misses ?? 0) + 1) : 0,
      });
    }
    if (this.slow) this.settings.onSettled(this);
  }
}
