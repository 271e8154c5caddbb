import type { Config, SegmentOptions } from "../../config/config.ts";
import { REPOSITORY_STATES } from "../../config/layout-options.ts";
import { styleReaderFor } from "../../config/terminal.ts";
import type { Role, Segment } from "../../segments/define.ts";
import { segmentIn } from "../../segments/index.ts";
import { Context, type RequestState } from "../context/context.ts";
import { releaseUnwanted } from "../context/held-resources.ts";
import { evaluate } from "../format/evaluate.ts";
import { namesIn, nodesOf, type RootFormat } from "../format/root-format.ts";
import type { Span } from "../format/span.ts";
import { fromSpans } from "../format/value.ts";
import type { Request } from "../request/request.ts";
import { Inputs } from "../system/files/inputs.ts";
import { record } from "../system/files/recording.ts";
import { terminalHas, terminalTakes } from "../system/terminal-features.ts";
import { EXTRAS } from "./groups.ts";
import type { Job, JobSettings } from "./job.ts";
import { presentJob } from "./present.ts";
import { Scheduler } from "./scheduler.ts";

/** A late value is dimmed once it is this many milliseconds past the budget. */
export const OVERDUE_MS = 100;

export interface RenderSettings extends JobSettings {
  resident: boolean;
  /** Whether a later reply can replace this one. If not, what is late is overdue at once. */
  repaints?: boolean;
  /** The only segments to run. */
  only?: ReadonlySet<string>;
  /** The formats whose segments `$all`, `$custom` and `$env_var` leave out. */
  naming: readonly RootFormat[];
}

/** Turns root formats into spans for one request, running each segment that they name once. */
export class Render {
  readonly scheduler: Scheduler;
  readonly readStyle: Config["readStyle"];
  /** The options of the composing segment, such as `vcs`, that named a segment. */
  readonly composers = new Map<string, SegmentOptions>();
  /** Set while a prompt is drawn for the last time: nothing will replace what is late, so it is overdue at once. */
  isFinal = false;
  private requestState: RequestState;
  private readonly named: ReadonlySet<string>;
  /** What stands behind a name: the names of a group, or the format of a composing segment. */
  private readonly expansions = new Map<string, readonly string[] | string>();
  /** The files that decided which segments run. Each job records its own files. */
  private readonly inputs: Inputs | undefined;
  /** One test of `inputs` and of every job's inputs. It is kept because it runs at every Enter. */
  private testAllInputs: (() => boolean) | undefined;
  private readonly shown = new Set<string>();

  constructor(
    request: Request,
    readonly config: Config,
    private readonly settings: RenderSettings,
    keptJobs?: Map<string, Job>,
  ) {
    this.requestState = { request, config, sharedResults: new Map(), resident: settings.resident };
    this.inputs = settings.resident ? new Inputs() : undefined;
    this.readStyle = styleReaderFor(config, request.env);
    if (settings.resident) releaseUnwanted(new Context(this.requestState, "held resources"));
    this.scheduler = new Scheduler(this.requestState, settings, keptJobs);
    this.named = new Set(settings.naming.flatMap(namesIn));
  }

  get request(): Request {
    return this.requestState.request;
  }

  /** The jobs of the formats that have been started, in the order in which they were named. */
  get jobs(): Job[] {
    return [...this.shown].flatMap((name) => this.scheduler.jobs.get(name) ?? []);
  }

  /** Starts the segments that a format names. */
  start(format: RootFormat): void {
    this.testAllInputs = undefined;
    record(this.inputs, () => {
      for (const name of namesIn(format)) this.startName(name);
    });
  }

  /** Whether the same segments would run in this place now, and those that depend on files would give the same. */
  isCurrent(): boolean {
    this.prepareCheck();
    return this.testAllInputs?.() ?? false;
  }

  /** Builds the test behind `isCurrent` ahead of time. It looks at no file. */
  prepareCheck(): void {
    if (this.testAllInputs) return;
    const jobs = [...this.scheduler.jobs.values()].filter((job) => job.segment.dependsOn === "files");
    const parts = [this.inputs, ...jobs.map((job) => job.keptWhile)];
    if (parts.every((part) => part !== undefined)) this.testAllInputs = Inputs.testAll(parts);
  }

  /** Changes the request within one prompt, as for a vi mode, and forgets the stale jobs: start the formats again. */
  revise(changes: Partial<Request>, isStale: (job: Job) => boolean = (job) => !job.slow): void {
    this.requestState.request = { ...this.request, ...changes };
    this.scheduler.drop(isStale);
    this.expansions.clear();
    this.shown.clear();
  }

  /** Goes on to the next prompt in the same place, which `isCurrent` must allow. */
  repeat(request: Request): void {
    this.requestState = { request, config: this.config, sharedResults: new Map(), resident: this.settings.resident };
    this.scheduler.repeat(this.requestState);
  }

  /** A format as it stands now, before layout. `hidden` segments count as empty. */
  spans(format: RootFormat, hidden: ReadonlySet<string> = new Set(), within: readonly string[] = []): Span[] {
    const spans = evaluate(nodesOf(format), {
      variable: (name) => fromSpans(this.spansOf(name, hidden, within)),
      styleVariable: () => undefined,
      readStyle: this.readStyle,
    });
    return spans.filter((span) => span.kind !== "escape" || terminalTakes(this.request.env, span.text));
  }

  /** The role that a running or finished segment declares. */
  roleOf(name: string | undefined): Role | undefined {
    return name === undefined ? undefined : this.scheduler.jobs.get(name)?.segment.role;
  }

  jobSpans(job: Job): Span[] {
    const spans = presentJob(job, this.isOverdue(job), this.readStyle, this.settings.repaints ?? false);
    const mustUnlink = spans.some((span) => span.link) && !terminalHas(this.request.env, "links");
    return mustUnlink ? spans.map((span) => ({ ...span, link: undefined })) : spans;
  }

  isOverdue(job: Job): boolean {
    const mayBeReplaced = this.settings.repaints && !this.isFinal;
    return job.state === "running" && (!mayBeReplaced || job.age >= this.settings.budget + OVERDUE_MS);
  }

  /** Runs layout work that looks at files, so that the prompt is current only while those files stay the same. */
  lookAtFiles<T>(look: () => T): T {
    this.testAllInputs = undefined;
    return record(this.inputs, look);
  }

  private spansOf(name: string, hidden: ReadonlySet<string>, within: readonly string[]): Span[] {
    if (hidden.has(name)) return [];
    const expansion = within.includes(name) ? undefined : this.expansions.get(name);
    if (expansion === undefined) {
      const job = this.shown.has(name) ? this.scheduler.jobs.get(name) : undefined;
      return job ? this.jobSpans(job) : [];
    }
    const inside = [...within, name];
    if (typeof expansion === "string") return this.spans(expansion, hidden, inside);
    return expansion.flatMap((member) => this.spansOf(member, hidden, inside));
  }

  private startName(name: string): void {
    if (this.expansions.has(name)) return;
    if (EXTRAS.includes(name)) {
      const extras = require<typeof import("./placement.ts")>("./placement.ts").extrasOf(this.config, name);
      this.expansions.set(name, extras);
      for (const extra of extras) this.startSegment(extra);
      return;
    }
    const isFamily = segmentIn(this.config, name)?.family && !name.includes(".");
    if (name !== "all" && !isFamily) {
      this.startSegment(name);
      return;
    }
    const candidates = isFamily ? this.config.members(name) : this.possibleInAll();
    const members = candidates.filter((member) => member === name || !this.named.has(member));
    this.expansions.set(name, members);
    for (const member of members) {
      if (member === name) this.startSegment(name);
      else this.startName(member);
    }
  }

  private possibleInAll(): readonly string[] {
    const { possibleInAll } = require<
      typeof import("../../segments/all-candidates.ts")
    >("../../segments/all-candidates.ts");
    return possibleInAll(new Context(this.requestState, "all"));
  }

  private startSegment(name: string): void {
    const segment = segmentIn(this.config, name);
    if (!segment) return;
    const options = this.config.options(name, segment);
    if (!this.isEnabled(name, options)) return;
    if (segment.compose) this.startComposed(name, segment, options);
    else this.startJob(name, segment, options);
    const modes = segment.compose ? undefined : (options.style_when ?? this.composers.get(name)?.style_when);
    if (modes && REPOSITORY_STATES.some((state) => modes[state] !== undefined)) this.startStatus();
  }

  /** A style that follows the repository's state needs git's status, even where no format shows it. */
  private startStatus(): void {
    const segment = segmentIn(this.config, "git_status") as Segment;
    this.scheduler.start(segment.name, segment, this.config.options(segment.name, segment));
  }

  private startJob(name: string, segment: Segment, options: SegmentOptions): void {
    this.shown.add(name);
    this.scheduler.start(name, segment, options);
  }

  private startComposed(name: string, segment: Segment, options: SegmentOptions): void {
    let source: string;
    try {
      source = segment.compose?.(new Context(this.requestState, name), options) ?? "";
    } catch (error) {
      // As a failed job it costs only itself, and `prompt explain` has the reason.
      this.startJob(name, { ...segment, collect: () => Promise.reject(error) }, options);
      return;
    }
    this.expansions.set(name, source);
    for (const member of namesIn(source)) this.composers.set(member, options);
    this.start(source);
  }

  private isEnabled(name: string, options: SegmentOptions): boolean {
    if (options.disabled !== this.request.toggled.includes(name)) return false;
    if (this.settings.only?.has(name) === false) return false;
    const awaited = options.show_on_command;
    if (awaited.length > 0 && !awaited.some((command) => this.request.typedCommands.includes(command))) return false;
    if (options.only_in.length + options.not_in.length === 0) return true;
    const context = new Context(this.requestState, name);
    return (options.only_in.length === 0 || context.isIn(options.only_in)) && !context.isIn(options.not_in);
  }
}
