import type { SegmentOptions } from "../../config/config.ts";
import type { Segment } from "../../segments/define.ts";
import type { RequestState } from "../context/context.ts";
import type { Inputs } from "../system/files/inputs.ts";
import { Job, type JobSettings } from "./job.ts";

/** Runs the segments of one request side by side. */
export class Scheduler {
  readonly jobs = new Map<string, Job>();
  private wake: (() => void) | undefined;
  private readonly settings: JobSettings;

  constructor(
    private requestState: RequestState,
    settings: JobSettings,
    /** Jobs of the last prompt whose results still stand. */
    private readonly kept: Map<string, Job> = new Map(),
  ) {
    const onSettled = (job: Job): void => {
      this.wake?.();
      settings.onSettled(job);
    };
    this.settings = { ...settings, onSettled };
  }

  get running(): Job[] {
    return [...this.jobs.values()].filter((job) => job.state === "running");
  }

  start(name: string, segment: Segment, options: SegmentOptions): void {
    if (this.jobs.has(name)) return;
    this.jobs.set(name, this.kept.get(name) ?? new Job(name, segment, options, this.requestState, this.settings));
    this.kept.delete(name);
  }

  /** Moves on to another request, and runs each job again unless it depends only on files. */
  repeat(requestState: RequestState): void {
    this.requestState = requestState;
    for (const job of this.jobs.values()) {
      if (job.segment.dependsOn === "files") continue;
      job.retire();
      this.jobs.set(job.name, new Job(job.name, job.segment, job.options, requestState, this.settings));
    }
  }

  /** Forgets jobs, so that they run again when next started. */
  drop(isStale: (job: Job) => boolean): void {
    for (const [name, job] of this.jobs) if (isStale(job)) this.jobs.delete(name);
  }

  /**
   * Waits until the jobs are done or `deadline` passes, on the clock of `performance.now()`. A job known to be slow is
   * neither waited for nor allowed to start its commands, until `openAll`, unless `awaitsSlow` is set.
   */
  async settle(deadline?: number, awaitsSlow: boolean = deadline === undefined): Promise<void> {
    if (this.running.length === 0) return;
    await new Promise(setImmediate);
    const fresh = this.running.filter((job) => !job.slow);
    for (const job of fresh) job.slow = true;
    const awaited = awaitsSlow ? this.running : fresh.filter((job) => !job.knownSlow);
    if (awaited.length === 0) return;
    for (const job of awaited) job.open();
    let timer: Timer | undefined;
    await new Promise<void>((resolve) => {
      this.wake = () => awaited.every((job) => job.state !== "running") && resolve();
      if (deadline !== undefined) timer = setTimeout(resolve, Math.max(0, deadline - performance.now()));
    });
    clearTimeout(timer);
  }

  openAll(): void {
    for (const job of this.running) job.open();
  }

  /** Ends the request's jobs. With `keepsCurrent`, it returns those that need not run again. */
  retire(keepsCurrent: boolean): Map<string, Job> {
    for (const job of this.running) job.retire();
    const verdicts = new Map<Inputs, boolean>();
    const current = new Map(keepsCurrent ? [...this.jobs].filter(([, job]) => job.keptWhile?.hold(verdicts)) : []);
    // A kept job refers to its scheduler, which must not in turn keep all earlier prompts alive.
    this.jobs.clear();
    this.kept.clear();
    return current;
  }
}
