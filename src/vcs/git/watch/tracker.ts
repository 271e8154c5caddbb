// The resident's status of the repository that the shell is in, kept up to date from what the watcher saw.
import { inBackground } from "../../../context/background.ts";
import type { Context } from "../../../context/context.ts";

import type { Answer } from "../answers.ts";
import { type Changes, type Status, tally } from "../changes.ts";
import { isTrue } from "../config-file.ts";
import type { Repository } from "../repository.ts";
import { listsUntracked, type ScanOptions, scan } from "../scan.ts";
import { type Survey, surveyRepository } from "../survey.ts";
import { patchChanges } from "./patch.ts";
import { Unwatchable, Watcher } from "./watcher.ts";

const BACKGROUND_TIMEOUT_MS = 60_000;
/** Setting up watches can fail by a race with a command; after this many failures in a row, it is not that. */
const FAILURE_LIMIT = 3;

interface Known {
  changes: Changes;
  status: Status;
  /** All that it depends on outside the work tree. */
  stamp: string;
  scannedAt: number;
}

interface Asker {
  context: Context;
  repository: Repository;
  options: ScanOptions;
}

function stampFor({ stamp, value }: Answer<Survey>, { untracked, submodules }: ScanOptions): string {
  return `${stamp}\0${value.modules.map(({ settings }) => settings.identity).join()}\0${untracked}${submodules}`;
}

export class Tracker {
  /** Taken away for as long as it is being worked on, so that work cut short leaves nothing to be believed. */
  private known: Known | undefined;
  private watcher: Watcher | undefined;
  private isUnwatchable = false;
  private failures = 0;
  private closed = false;
  private cancelBackground: (() => void) | undefined;
  /** The newest request, until work in the background takes it up. */
  private waiting: Asker | undefined;
  private readonly lane: string;

  constructor(private readonly top: string) {
    this.lane = `git status ${top}`;
  }

  async status(context: Context, repository: Repository, options: ScanOptions): Promise<Status> {
    const stamp = stampFor(await surveyRepository(context, repository), options);
    const { known } = this;
    const stands = (): boolean =>
      known !== undefined && known === this.known && this.isCurrent(context, known, stamp) && !!this.watcher?.isQuiet;
    context.validWhile(stands);
    if (known && stands()) return known.status;

    return context.shared(this.lane, async (own) => {
      const status = await this.update({ context: own, repository, options }, false);
      if (!this.watcher?.isQuiet) this.prepare({ context, repository, options });
      return status;
    });
  }

  close(): void {
    this.closed = true;
    this.known = undefined;
    this.cancelBackground?.();
    this.dropWatcher();
  }

  /** Passes the barrier, and says whether what the watcher collected is all that happened. */
  private isCurrent(context: Context, known: Known, stamp: string): boolean {
    this.watcher?.drain();
    const isRecent = Math.abs(Date.now() - known.scannedAt) < context.config.root.git.rescan_interval;
    return known.stamp === stamp && isRecent && !this.watcher?.needsFullScan && !this.watcher?.lost;
  }

  /** Gets the watches ready for the next prompt, once this one has its answer. */
  private prepare(asker: Asker): void {
    const isQueued = this.waiting !== undefined;
    if (this.closed || this.isUnwatchable) return;
    this.waiting = asker;
    if (isQueued) return;
    inBackground(asker.context, this.lane, BACKGROUND_TIMEOUT_MS, async (own, cancel) => {
      // The prompt is drawn first.
      const latest = await own
        .admit()
        .then(() => new Promise(setImmediate))
        .then(() => this.waiting)
        .finally(() => {
          this.waiting = undefined;
        });
      this.cancelBackground = cancel;
      if (latest && !this.closed && !this.isUnwatchable) await this.update({ ...latest, context: own }, true);
    }).catch(() => {
      // Nothing is known now, so the next prompt scans, and reports the fault if it is still there.
    });
  }

  private async update({ context, repository, options }: Asker, mayStartWatching: boolean): Promise<Status> {
    await context.admit();
    const answer = await surveyRepository(context, repository);
    const [survey, stamp] = [answer.value, stampFor(answer, options)];
    await context.admit();
    let known = this.known && this.isCurrent(context, this.known, stamp) ? this.known : undefined;
    this.known = undefined;
    if (!known) {
      this.watcher?.drain();
      if (this.watcher?.lost) this.dropWatcher();
      this.watcher?.startOver();
    }
    if ((known && this.watcher) || mayStartWatching) await this.settleWatcher(context, survey, options);
    const { watcher } = this;
    const changed = new Map(watcher?.changed);
    watcher?.changed.clear();
    // In the background the scan is only a starting point for the watches, so without them the last one stands.
    if (!watcher && !mayStartWatching) known = undefined;
    if (known && watcher && changed.size > 0) {
      const isPatched = await patchChanges(context, known.changes, {
        survey,
        options,
        tracked: watcher.tracked,
        changed,
      })
        // Git refuses some paths that a race can leave, such as one beyond a symbolic link.
        .catch(() => false);
      known = isPatched ? { ...known, status: tally(known.changes) } : undefined;
    }
    if (!known) {
      const scannedAt = Date.now();
      const changes = await scan(context, survey, options);
      known = { changes, status: tally(changes), stamp, scannedAt };
    }
    await context.admit();
    if (!this.closed) this.known = known;
    return known.status;
  }

  private async settleWatcher(context: Context, survey: Survey, options: ScanOptions): Promise<void> {
    let { watcher } = this;
    // Work that is cut short may still be unwinding when the next begins, and must share nothing with it.
    this.watcher = undefined;
    try {
      if (survey.modules.some(({ settings }) => isTrue(settings.all.get("core.ignorecase")))) {
        throw new Unwatchable("core.ignoreCase is set, so a path on disk may not be the one in the index");
      }
      watcher ??= new Watcher(this.top, context.config.root.git.watch_limit);
      await watcher.settle(context, survey, listsUntracked(survey, options));
      await context.admit();
      this.failures = 0;
      if (this.closed) watcher.close();
      else this.watcher = watcher;
    } catch (error) {
      watcher?.close();
      if (error instanceof Unwatchable || ++this.failures >= FAILURE_LIMIT) this.isUnwatchable = true;
    }
  }

  private dropWatcher(): void {
    this.watcher?.close();
    this.watcher = undefined;
  }
}
