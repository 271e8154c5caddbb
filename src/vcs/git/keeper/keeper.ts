// One tracker, answering for all the shells in a work tree.
import { Config } from "../../../../config/config.ts";
import { inBackground } from "../../../context/background.ts";
import { Context } from "../../../context/context.ts";
import { makeRequest } from "../../../request/request.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import type { Status } from "../changes.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";
import { folderIdentity, statusIdentity } from "../watch/identity.ts";
import { Tracker } from "../watch/tracker.ts";
import type { Question, Reply } from "./protocol.ts";

/** The time limit of a refresh. It is longer than a prompt waits, so that a slow scan still serves the next prompt. */
const TIMEOUT_MS = 60_000;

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
  /** The refresh that is queued but has not begun. All questions that come before it begins can share it. */
  private next: Promise<Status> | undefined;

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
      return this.replyWith(this.tracker.cached() ?? (await this.refresh(this.contextFor(question))));
    } catch {
      return { is: "failure" };
    }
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
  private refresh(caller: Context): Promise<Status> {
    if (this.identityOf(caller) !== this.identity) throw new Error("the question is for another keeper");
    this.next ??= inBackground(caller, "git keeper", TIMEOUT_MS, async (context) => {
      await context.admit().finally(() => {
        this.next = undefined;
      });
      return this.tracker.refresh({ context, repository: this.repository });
    });
    return this.next;
  }

  private replyWith(status: Status): Reply {
    const edition = this.editions.get(status) ?? Math.random().toString(36).slice(2);
    this.editions.set(status, edition);
    return { is: "status", edition, status };
  }
}
