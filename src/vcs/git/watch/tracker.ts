// The status of one work tree, kept up to date from what has changed. It lives in a shell's resident, or in a keeper.

import { inBackground } from "../../../context/background.ts";
import type { Context } from "../../../context/context.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { currentInputs, recordAcrossAwaits, unrecorded } from "../../../system/files/recording.ts";
import { AFTER_PROMPT_MS } from "../answers.ts";
import { type BaselineDiff, hasSameIndexAndHead, matchesDisk } from "../cache/baseline.ts";
import type { Batch } from "../cache/batch.ts";
import { InvalidatedPaths } from "../cache/invalidated-paths.ts";
import { StatusCache } from "../cache/status-cache.ts";
import type { Status } from "../changes.ts";
import { FilterNeeded, filterPathOf, forbidFilters, suitsPath } from "../filters/filters.ts";
import { scanInFull } from "../full-scan.ts";
import { indexPath } from "../index-file.ts";
import { WITHOUT_MONITOR } from "../monitor.ts";
import type { Repository } from "../repository.ts";
import type { GitCall } from "../run.ts";
import type { ScanOptions } from "../scan.ts";
import { Backoff } from "./backoff.ts";
import { Faults } from "./faults.ts";
import { WatchSupervisor } from "./supervisor.ts";

const BACKGROUND_TIMEOUT_MS = 60_000;
/** The delay of a follow-up, after which the files that the last command wrote have timestamps that can be trusted. */
const FOLLOW_UP_MS = 25;
/** The delay before watching starts, which lets the shell draw the prompt first. */
const DRAWING_MS = 3;
const MOST_FOLLOW_UPS = 2;
/** How many invalidated paths are worth an update between prompts. Fewer are left for the next prompt. */
const WORTH_CATCHING_UP = 100;
/**
 * How many files git scans in the time that a resident takes over one changed index entry. It is so many because the
 * JIT is off there.
 */
const FILES_SCANNED_FOR_AN_ENTRY = 25;
/** How many changed index entries are always quicker to apply than a scan. */
const FEW_ENTRIES = 30;
/** How many files git scans in the time that it takes to start one more process. */
const FILES_SCANNED_FOR_A_PROCESS = 500;
/**
 * A rescan keeps to one thread, which leaves the other cores to prompts and the user's commands. It looks at every file
 * itself, since it is there to find what git's daemon, or any other watcher, has missed.
 */
const RESCAN: GitCall = { overrides: new Map([["core.preloadIndex", "false"], ...WITHOUT_MONITOR]) };

interface LastResult {
  status: Status;
  /** The cache behind the status. Undefined if none could be built, so that any change needs a full scan. */
  cache: StatusCache | undefined;
  scannedAt: number;
}

/** A full scan in the background that is scheduled or running. */
interface Rescan {
  /** The paths that have changed since it was scheduled, which its result may have missed. */
  invalidated: InvalidatedPaths;
  /** Ends its git process. Set once it is running. */
  cancel?: () => void;
}

interface Permissions {
  /** Whether watching may start, if the tree is not watched yet. */
  mayWatch: boolean;
  /** Whether the cache may be rebuilt, if it cannot be updated. */
  mayScan: boolean;
}

/** The prompt, or the background job, on whose behalf a status is worked out. */
export interface Caller {
  context: Context;
  repository: Repository;
}

/**
 * Whether a full scan is quicker for a resident than an update. When both HEAD and the index have moved, as after `git
 * switch`, an update runs git twice.
 */
function isScanQuicker({ before, after, entries }: BaselineDiff): boolean {
  const filesForEntries = entries.size * FILES_SCANNED_FOR_AN_ENTRY;
  if (before.commit !== after.commit && entries.size > 0)
    return after.index.count < filesForEntries + FILES_SCANNED_FOR_A_PROCESS;
  return after.index.count < filesForEntries - FEW_ENTRIES * FILES_SCANNED_FOR_AN_ENTRY;
}

export class Tracker {
  /**
   * The last result. It is unset during an update, so that an update that is cut short leaves no half-changed cache.
   */
  private known: LastResult | undefined;
  private readonly supervisor: WatchSupervisor;
  /** The last caller, whose variables and config the background work uses. */
  private latest: Caller | undefined;
  private lastQueued: Promise<unknown> = Promise.resolve();
  private queueLength = 0;
  private rescan: Rescan | undefined;
  /** True if the last rescan that was due did not finish, because no shell stayed in the work tree. */
  private hasMissedRescan = false;
  private readonly faults = new Faults();
  private followUpTimer: Timer | undefined;
  private readonly cancels = new Set<() => void>();
  private readonly backoff = new Backoff();
  /** True once an update between prompts has stopped at a file that needs a filter. Only a prompt can finish it. */
  private needsPrompt = false;
  /** False while no shell is in the work tree, when no work is done in the background. */
  private isAttended = true;
  private isClosed = false;

  /** In a keeper, watching starts before the first answer, and each change raises SIGIO. A resident answers first. */
  constructor(
    private readonly options: ScanOptions,
    private readonly isKeeper: boolean,
  ) {
    recordAcrossAwaits();
    this.supervisor = new WatchSupervisor(options, isKeeper, (error) => this.faults.note(error));
  }

  /** The status, if it is known to be current without waiting. It is the same object for as long as nothing changes. */
  cached(): Status | undefined {
    const { known } = this;
    if (!known || this.needsPrompt || !this.supervisor.isQuiet()) return undefined;
    this.rescanIfDue();
    return known.status;
  }

  /**
   * Makes the running segment's result valid only while `status` stays current. The baseline's files join the segment's
   * other inputs, so that a file that both need is checked once.
   */
  addToInputs(status: Status): void {
    const [inputs, { baseline }] = [currentInputs(), this.supervisor];
    if (baseline) inputs?.include(baseline.inputs);
    inputs?.addCondition(() => {
      if (this.known?.status !== status || this.needsPrompt || !this.supervisor.isWorkTreeQuiet()) return false;
      this.rescanIfDue();
      return true;
    });
  }

  /** Brings the status up to date with every change made before the call. */
  async refresh(caller: Caller): Promise<Status> {
    const { context, repository } = caller;
    await context.admit();
    this.latest = caller;
    this.backoff.reset();
    try {
      const status = await this.enqueue(async () => {
        await this.supervisor.look(context);
        return this.update(caller, { mayWatch: this.isKeeper, mayScan: true });
      });
      if (status && this.supervisor.watcher?.mayLag) return { ...status, isProvisional: true };
      return status ?? this.faults.mark(await scanInFull(context, repository, this.options));
    } finally {
      this.followUp(MOST_FOLLOW_UPS);
      this.rescanIfDue();
    }
  }

  signalChanges(isOn: boolean): void {
    this.supervisor.watcher?.signalChanges?.(isOn);
  }

  /** Says whether any shell is in the work tree. When the last one leaves, the work in the background is ended. */
  setAttended(isAttended: boolean): void {
    this.isAttended = isAttended;
    if (isAttended) return;
    if (this.rescan) this.missRescan();
    for (const cancel of this.cancels) cancel();
  }

  /**
   * Reads the pending events between prompts, and updates the cache if many paths changed, as in a build. The longer
   * the changes go on, the less often it does.
   */
  catchUp(): void {
    const { watcher } = this.supervisor;
    watcher?.drain?.();
    if (!this.latest || !this.known || !watcher || watcher.invalidated.needsFullScan) return;
    if (!this.isAttended || this.needsPrompt || watcher.invalidated.paths.size < WORTH_CATCHING_UP) return;
    // Git is writing a new index, which will settle most of these paths.
    if (calls.linkStat(`${indexPath(this.latest.context, this.latest.repository)}.lock`)) return;
    const update = (caller: Caller): Promise<unknown> =>
      this.enqueue(() => this.update(caller, { mayWatch: false, mayScan: false }));
    this.backoff.run(
      () => this.inBackground("catch up", update),
      () => this.catchUp(),
    );
  }

  close(): void {
    this.isClosed = true;
    this.known = undefined;
    clearTimeout(this.followUpTimer);
    this.backoff.reset();
    for (const cancel of this.cancels) cancel();
    this.supervisor.close();
  }

  /**
   * Runs work after all earlier work has ended. Cancelled work may still be unwinding, and must not overlap with the
   * next.
   */
  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    this.queueLength++;
    const turn = this.lastQueued.then(work).finally(() => {
      this.queueLength--;
      if (this.isClosed) this.close();
    });
    this.lastQueued = turn.catch(() => {});
    return turn;
  }

  /**
   * Runs work that no prompt waits for, with no filters. A failure is dropped: it leaves no result, so the next prompt
   * scans and meets it again.
   */
  private async inBackground(
    purpose: string,
    work: (caller: Caller, cancel: () => void) => Promise<unknown>,
  ): Promise<void> {
    if (!this.latest || !this.isAttended || this.isClosed) return;
    const { context, repository } = this.latest;
    const run = (own: Context, cancel: () => void): Promise<unknown> => {
      this.cancels.add(cancel);
      own.onEnd(() => this.cancels.delete(cancel));
      return own.admit().then(() => work({ context: forbidFilters(own), repository }, cancel));
    };
    const lane = `git ${purpose} ${repository.workTree}`;
    // The files that this reads must not become inputs of whichever prompt is running.
    await unrecorded(() => inBackground(context, lane, BACKGROUND_TIMEOUT_MS, run)).catch(() => {});
  }

  /**
   * Prepares for the next prompt once this one is answered: starts watching, and checks again files that were too fresh
   * to trust.
   */
  private followUp(times: number): void {
    clearTimeout(this.followUpTimer);
    if (times === 0 || this.isClosed) return;
    this.followUpTimer = setTimeout(
      async () => {
        if (this.queueLength > 0 || this.needsPrompt || this.cached()) return;
        const prepare = (caller: Caller): Promise<unknown> =>
          this.enqueue(() => this.update(caller, { mayWatch: true, mayScan: true }));
        await this.inBackground("follow up", prepare);
        if (this.known) this.followUp(times - 1);
      },
      this.supervisor.watcher ? FOLLOW_UP_MS : DRAWING_MS,
    );
  }

  /**
   * Polls for changes and returns the new status. Returns undefined if the tree is not watched, or needs a scan that
   * `may` forbids.
   */
  private async update(caller: Caller, may: Permissions): Promise<Status | undefined> {
    try {
      let status = await this.applyChanges(caller, may);
      if (this.faults.hasUnconfirmed) {
        status ??= await scanInFull(caller.context, caller.repository, this.options);
        this.faults.confirm(this.supervisor.isQuiet());
      }
      status &&= this.faults.mark(status);
      if (status && this.known) this.known.status = status;
      return status;
    } finally {
      this.faults.dropUnconfirmed();
    }
  }

  /** The work of `update`, which notes unexpected errors but leaves them unconfirmed. */
  private async applyChanges(caller: Caller, may: Permissions): Promise<Status | undefined> {
    await caller.context.admit();
    const known = this.known && suitsPath(caller.context, this.known.status) ? this.known : undefined;
    this.known = undefined;
    const batch = await this.supervisor.poll(caller.context, caller.repository, may.mayWatch && !this.isClosed);
    if (!batch) {
      this.needsPrompt = false;
      return undefined;
    }
    const began = performance.now();
    try {
      const { before, after } = batch.diff;
      if (before.index !== after.index || before.commit !== after.commit) this.dropRescan();
      this.rescan?.invalidated.addAll(batch.invalidated);
      const updated = known && (await this.updateCache(known, batch));
      this.known = updated ?? (may.mayScan ? await this.rebuildCache(batch) : undefined);
      return this.known?.status;
    } catch (error) {
      this.needsPrompt ||= error instanceof FilterNeeded;
      throw error;
    } finally {
      this.supervisor.watcher?.invalidateRacedFolders?.(batch.searched, began);
      this.supervisor.watcher?.invalidateRacedPaths?.(batch.invalidated, began);
      this.supervisor.releasePrevious();
      if (this.isKeeper) this.signalChanges(true);
    }
  }

  /** Updates the cache path by path. Returns undefined when it has to be rebuilt. */
  private async updateCache(known: LastResult, batch: Batch): Promise<LastResult | undefined> {
    const { context, baseline, diff, invalidated } = batch;
    if (!this.isKeeper && isScanQuicker(diff)) return undefined;
    try {
      known.cache?.invalidateDependents(diff, invalidated);
      if (invalidated.isEmpty && hasSameIndexAndHead(diff) && !this.needsPrompt) return known;
      if (!known.cache) return undefined;
      await known.cache.update(batch);
      const status = await known.cache.status(context, baseline);
      this.needsPrompt = false;
      return { ...known, status: { ...status, filterPath: filterPathOf(context) ?? known.status.filterPath } };
    } catch (error) {
      if (!(error instanceof FilterNeeded)) return this.faults.note(error);
      this.supervisor.watcher?.invalidated.addAll(invalidated);
      this.known = known;
      throw error;
    }
  }

  private async rebuildCache({ context, baseline, searched }: Batch): Promise<LastResult> {
    searched.add("");
    this.dropRescan();
    [this.needsPrompt, this.hasMissedRescan] = [false, false];
    const scannedAt = Date.now();
    const resultOf = (status: Status, cache?: StatusCache): LastResult => ({
      status: { ...status, filterPath: filterPathOf(context) },
      cache,
      scannedAt,
    });
    try {
      // A change that git's daemon reports late would be lost, unless that daemon is also our watcher.
      const call = this.supervisor.watcher?.mayLag ? {} : { overrides: WITHOUT_MONITOR };
      const cache = await StatusCache.fromScan(context, baseline, this.options, call);
      return resultOf(await cache.status(context, baseline), cache);
    } catch (error) {
      if (error instanceof FilterNeeded) throw error;
      this.faults.note(error);
      return resultOf(await scanInFull(context, baseline.repository, this.options));
    }
  }

  /**
   * Schedules a full scan every `git.rescan_interval`, for changes that no watcher sees, such as a write through a hard
   * link.
   */
  private rescanIfDue(): void {
    const interval = this.latest?.context.config.root.git.rescan_interval ?? 0;
    if (!this.known || this.rescan || Math.abs(Date.now() - this.known.scannedAt) < interval) return;
    const rescan: Rescan = { invalidated: new InvalidatedPaths() };
    this.rescan = rescan;
    const start = async (): Promise<void> => {
      if (!this.isAttended && this.rescan === rescan) this.missRescan();
      await this.inBackground("rescan", (caller, cancel) => this.runRescan(caller, rescan, cancel));
      if (this.rescan === rescan) this.rescan = undefined;
    };
    setTimeout(start, AFTER_PROMPT_MS).unref();
  }

  /**
   * Cancels the rescan, which a new index or HEAD makes useless, to free its core. The next prompt schedules another.
   */
  private dropRescan(): void {
    this.rescan?.cancel?.();
    this.rescan = undefined;
  }

  /**
   * Gives up a rescan for want of a shell. The cache is kept once, for a shell that comes back and stays. One-shot
   * prompts never stay, so after a second miss the next prompt makes the scan itself.
   */
  private missRescan(): void {
    this.dropRescan();
    if (this.hasMissedRescan) this.known = undefined;
    this.hasMissedRescan = true;
  }

  private async runRescan(caller: Caller, rescan: Rescan, cancel: () => void): Promise<void> {
    const [{ context }, { baseline }, scannedAt] = [caller, this.supervisor, Date.now()];
    if (!baseline || this.rescan !== rescan) return;
    rescan.cancel = cancel;
    const began = performance.now();
    const cache = await StatusCache.fromScan(context, baseline, this.options, RESCAN).catch(() => undefined);
    await this.enqueue(async () => {
      if (this.rescan !== rescan || !(await matchesDisk(context, baseline)) || !this.known) return;
      const last = this.known.status;
      [this.known, this.rescan, this.hasMissedRescan] = [undefined, undefined, false];
      // The next prompt then rebuilds the cache itself. It runs a filter that was needed, or notes the error again.
      if (!cache) return;
      const status = this.faults.mark(await cache.status(context, baseline));
      this.supervisor.watcher?.invalidated.addAll(rescan.invalidated);
      this.supervisor.watcher?.invalidateRacedFolders?.(new Set([""]), began);
      this.known = { status: Bun.deepEquals(status, last) ? last : status, cache, scannedAt };
      await this.update(caller, { mayWatch: false, mayScan: false });
    });
  }
}
