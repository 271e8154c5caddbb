// One tracker, answering for all the shells in a work tree.
import { Config } from "../../../../config/config.ts";
import { inBackground } from "../../../context/background.ts";
import { Context } from "../../../context/context.ts";
import { makeRequest } from "../../../request/request.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import type { Status } from "../changes.ts";
import { forbidFilters, suitsPath } from "../filters/filters.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";
import { folderIdentity, statusIdentity } from "../watch/identity.ts";
import { Tracker } from "../watch/tracker.ts";
import type { Question, Reply } from "./protocol.ts";

/** The time limit of a refresh. It is longer than a prompt waits, so that a slow scan still serves the next prompt. */
const TIMEOUT_MS = 60_000;
/**
 * How long a refresh holds up the question that began it, and how long any later one. It then goes on, since it may be
 * slow and not stuck in a filter, but shells scan for themselves meanwhile.
 */
const [FIRST_PATIENCE_MS, LATER_PATIENCE_MS] = [5000, 2000];
/** How long a refresh goes on with no shell. A one-shot prompt hands its question on to another process in that time. */
const HANDOVER_MS = 300;

/** Builds the keeper's config from the few settings that all its shells share. The rest of their configs may differ. */
function configFor({ settings, isTrusted }: Question): Config {
  const values = { git: settings, trusted_paths: isTrusted ? ["/"] : [] };
  const source = {
    values,
    identity: "keeper",
    applied: [],
    layers: [],
    problems: [],
    locate: () => ({ file: "", path: [] }),
  };
  return new Config(source, { has: () => false, names: () => [], find: () => undefined });
}

export class Keeper {
  readonly tracker: Tracker;
  readonly config: Config;
  private readonly repository: Repository;
  private readonly workTree: string;
  private readonly options: ScanOptions;
  private readonly identity: string;
  /** A random id for each status, by which a client says which one it has. */
  private readonly editions = new WeakMap<Status, string>();
  /** The refreshes that are queued but have not begun. A question can share one that would run the same filters. */
  private readonly queued = new Map<string, Promise<Status>>();
  /** When each unfinished refresh was asked for, oldest first, by the function that cancels it. */
  private readonly unfinished = new Map<() => void, number>();
  private handoverTimer: Timer | undefined;

  constructor(first: Question) {
    this.tracker = new Tracker(first.options, true);
    this.config = configFor(first);
    this.repository = { ...first.repository, config: new Map(first.repository.config) };
    this.workTree = folderIdentity(this.repository.workTree);
    this.options = first.options;
    this.identity = this.identityOf(this.contextFor(first));
  }

  /** Whether the repository has been removed, moved or unmounted. */
  get isOrphaned(): boolean {
    return folderIdentity(this.repository.workTree) !== this.workTree || !calls.linkStat(this.repository.gitDir);
  }

  /** Replies at once from the cached status. `has` is the edition that the client holds. */
  peek(has: string | undefined): Reply {
    const status = this.tracker.cached();
    if (!status) return { is: "busy" };
    return this.editions.get(status) === (has ?? "") ? { is: "same" } : this.replyWith(status);
  }

  async answer(question: Question): Promise<Reply> {
    try {
      const [caller, cached] = [this.contextFor(question), this.tracker.cached()];
      if (cached && suitsPath(caller, cached)) return this.replyWith(cached);
      return this.replyWith(await this.unlessOverdue(() => this.refresh(caller, question.isBetweenPrompts ?? false)));
    } catch {
      return { is: "failure" };
    }
  }

  /** Says whether any shell is in the work tree. With none, git is not run, since it would keep the volume busy. */
  setAttended(isAttended: boolean): void {
    this.tracker.setAttended(isAttended);
    clearTimeout(this.handoverTimer);
    if (isAttended) return;
    this.handoverTimer = setTimeout(() => {
      for (const cancel of this.unfinished.keys()) cancel();
    }, HANDOVER_MS);
  }

  private unlessOverdue(refresh: () => Promise<Status>): Promise<Status> {
    const [oldest] = this.unfinished.values();
    const patience = oldest === undefined ? FIRST_PATIENCE_MS : oldest + LATER_PATIENCE_MS - performance.now();
    const status = refresh();
    const { promise: overdue, reject } = Promise.withResolvers<never>();
    const timer = setTimeout(reject, Math.max(0, patience));
    return Promise.race([status, overdue]).finally(() => clearTimeout(timer));
  }

  private contextFor({ env }: Question): Context {
    const request = makeRequest({ directory: "/", env });
    return new Context({ request, config: this.config, sharedResults: new Map(), resident: true }, "git keeper");
  }

  private identityOf(context: Context): string {
    return statusIdentity(context, this.repository, this.options);
  }

  /**
   * Brings the status up to date. Git runs with the caller's variables, so a caller whose variables would change the
   * status is refused.
   */
  private refresh(caller: Context, isBetweenPrompts: boolean): Promise<Status> {
    if (this.identityOf(caller) !== this.identity) throw new Error("the question is for another keeper");
    const key = `${isBetweenPrompts} ${caller.env.PATH}`;
    const work = async (context: Context, cancel: () => void): Promise<Status> => {
      this.unfinished.set(cancel, performance.now());
      context.onEnd(() => this.unfinished.delete(cancel));
      if (isBetweenPrompts) forbidFilters(context);
      await context.admit().finally(() => this.queued.delete(key));
      return this.tracker.refresh({ context, repository: this.repository });
    };
    const refresh = this.queued.get(key) ?? inBackground(caller, "git keeper", TIMEOUT_MS, work);
    this.queued.set(key, refresh);
    return refresh;
  }

  private replyWith(status: Status): Reply {
    const edition = this.editions.get(status) ?? Math.random().toString(36).slice(2);
    this.editions.set(status, edition);
    return { is: "status", edition, status };
  }
}
