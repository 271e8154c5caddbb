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
import { scanInFull } from "../full-scan.ts";
import { indexPath } from "../index-file.ts";
import type { Repository } from "../repository.ts";
import type { GitCall } from "../run.ts";
import type { ScanOptions } from "../scan.ts";
import { Faults } from "./faults.ts";
import { WatchSupervisor } from "./supervisor.ts";

const BACKGROUND_TIMEOUT_MS = 60_000;
/** By then the files that the last command wrote have timestamps that can be relied on. */
const FOLLOW_UP_MS = 25;
const DRAWING_MS = 3;
const MOST_FOLLOW_UPS = 2;
/** Fewer paths than this are left for the next prompt. */
const WORTH_CATCHING_UP = 100;
/** A resident compiles no code, so git scans this many files in the time that one changed entry takes it. */
const FILES_SCANNED_FOR_AN_ENTRY = 25;
const FEW_ENTRIES = 30;
/** And this many in the time that it takes to start a second process. */
const FILES_SCANNED_FOR_A_PROCESS = 500;
/** One thread, so that a prompt or a command that comes meanwhile has the others. */
const ONE_THREAD: GitCall = { overrides: new Map([["core.preloadIndex", "false"]]) };

interface LastResult {
  status: Status;
  /** Nothing when the status can only be found again by a full scan. */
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

export interface Caller {
  context: Context;
  repository: Repository;
}

/** For a resident. When both HEAD and the index have moved, as at a switch, the ledger has two questions for git. */
function isScanQuicker({ before, after, entries }: BaselineDiff): boolean {
  const filesForEntries = entries.size * FILES_SCANNED_FOR_AN_ENTRY;
  if (before.commit !== after.commit && entries.size > 0)
    return after.index.count < filesForEntries + FILES_SCANNED_FOR_A_PROCESS;
  return after.index.count < filesForEntries - FEW_ENTRIES * FILES_SCANNED_FOR_AN_ENTRY;
}

export class Tracker {
  /** Taken away for as long as it is being worked on, so that work cut short leaves nothing to be believed. */
  private known: LastResult | undefined;
  private readonly supervisor: WatchSupervisor;
  private latest: Caller | undefined;
  private lastQueued: Promise<unknown> = Promise.resolve();
  private queueLength = 0;
  private rescan: Rescan | undefined;
  private readonly faults = new Faults();
  private followUpTimer: Timer | undefined;
  private readonly cancels = new Set<() => void>();
  private isClosed = false;

  /** A keeper sets its watches before its first answer, and is signalled at each change. A resident answers first. */
  constructor(
    private readonly options: ScanOptions,
    private readonly isKeeper: boolean,
  ) {
    recordAcrossAwaits();
    this.supervisor = new WatchSupervisor(options, (error) => this.faults.note(error));
  }

  /** The status, if it is known without waiting. It is the same object for as long as nothing changes. */
  cached(): Status | undefined {
    const { known } = this;
    if (!known || !this.supervisor.isQuiet()) return undefined;
    this.rescanIfDue();
    return known.status;
  }

  /** Git's own files join the work's other inputs, so that those which both need are looked at once. */
  addToInputs(status: Status): void {
    const [inputs, { baseline }] = [currentInputs(), this.supervisor];
    if (baseline) inputs?.include(baseline.inputs);
    inputs?.addCondition(() => {
      if (this.known?.status !== status || !this.supervisor.isWorkTreeQuiet()) return false;
      this.rescanIfDue();
      return true;
    });
  }

  /** The status, with every change made before the call. */
  async refresh(caller: Caller): Promise<Status> {
    const { context, repository } = caller;
    await context.admit();
    this.latest = caller;
    try {
      const status = await this.enqueue(() => this.update(caller, { mayWatch: this.isKeeper, mayScan: true }));
      return status ?? this.faults.mark(await scanInFull(context, repository, this.options));
    } finally {
      this.followUp(MOST_FOLLOW_UPS);
      this.rescanIfDue();
    }
  }

  signalChanges(isOn: boolean): void {
    this.supervisor.watcher?.signalChanges?.(isOn);
  }

  /** Between prompts: takes in the changes so far, and works off a large batch of them, as from a build. */
  catchUp(): void {
    const { watcher } = this.supervisor;
    watcher?.drain?.();
    if (!this.latest || !this.known || !watcher || watcher.invalidated.needsFullScan) return;
    if (watcher.invalidated.paths.size < WORTH_CATCHING_UP) return;
    // Git is at work, and its new index will settle most of them.
    if (calls.linkStat(`${indexPath(this.latest.context, this.latest.repository)}.lock`)) return;
    this.inBackground("catch up", (caller) =>
      this.enqueue(() => this.update(caller, { mayWatch: false, mayScan: false })),
    );
  }

  close(): void {
    this.isClosed = true;
    this.known = undefined;
    clearTimeout(this.followUpTimer);
    for (const cancel of this.cancels) cancel();
    this.supervisor.close();
  }

  /** Work that is cut short may still be unwinding when the next is ready, and must share nothing with it. */
  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    this.queueLength++;
    const turn = this.lastQueued.then(work).finally(() => {
      this.queueLength--;
      if (this.isClosed) this.close();
    });
    this.lastQueued = turn.catch(() => {});
    return turn;
  }

  /** A failure leaves nothing known, so the next prompt scans, and reports the fault if it is still there. */
  private async inBackground(
    purpose: string,
    work: (caller: Caller, cancel: () => void) => Promise<unknown>,
  ): Promise<void> {
    if (!this.latest || this.isClosed) return;
    const { context, repository } = this.latest;
    const run = (own: Context, cancel: () => void): Promise<unknown> => {
      this.cancels.add(cancel);
      own.onEnd(() => this.cancels.delete(cancel));
      return own.admit().then(() => work({ context: own, repository }, cancel));
    };
    const lane = `git ${purpose} ${repository.workTree}`;
    // No prompt's result is to depend on what this looks at.
    await unrecorded(() => inBackground(context, lane, BACKGROUND_TIMEOUT_MS, run)).catch(() => {});
  }

  /** Gets ready for the next prompt, once this one has its answer: sets the watches, and looks again at fresh files. */
  private followUp(times: number): void {
    clearTimeout(this.followUpTimer);
    if (times === 0 || this.isClosed) return;
    this.followUpTimer = setTimeout(
      async () => {
        if (this.queueLength > 0 || this.cached()) return;
        const prepare = (caller: Caller): Promise<unknown> =>
          this.enqueue(() => this.update(caller, { mayWatch: true, mayScan: true }));
        await this.inBackground("follow up", prepare);
        if (this.known) this.followUp(times - 1);
      },
      this.supervisor.watcher ? FOLLOW_UP_MS : DRAWING_MS,
    );
  }

  /** Nothing when the tree is not watched, or a scan is needed and not allowed. */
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

  private async applyChanges(caller: Caller, may: Permissions): Promise<Status | undefined> {
    await caller.context.admit();
    const { known } = this;
    this.known = undefined;
    const batch = await this.supervisor.poll(caller.context, caller.repository, may.mayWatch && !this.isClosed);
    if (!batch) return undefined;
    const began = performance.now();
    try {
      const { before, after } = batch.diff;
      if (before.index !== after.index || before.commit !== after.commit) this.dropRescan();
      this.rescan?.invalidated.addAll(batch.invalidated);
      const updated = known && (await this.updateCache(known, batch).catch((error) => this.faults.note(error)));
      this.known = updated ?? (may.mayScan ? await this.rebuildCache(batch) : undefined);
      return this.known?.status;
    } finally {
      this.supervisor.watcher?.invalidateRacedFolders?.(batch.searched, began);
      this.supervisor.releasePrevious();
      if (this.isKeeper) this.signalChanges(true);
    }
  }

  private async updateCache(known: LastResult, batch: Batch): Promise<LastResult | undefined> {
    const { context, baseline, diff, invalidated } = batch;
    if (!this.isKeeper && isScanQuicker(diff)) return undefined;
    known.cache?.invalidateDependents(diff, invalidated);
    if (invalidated.isEmpty && hasSameIndexAndHead(diff)) return known;
    await known.cache?.update(batch);
    return known.cache && { ...known, status: await known.cache.status(context, baseline) };
  }

  private async rebuildCache({ context, baseline, searched }: Batch): Promise<LastResult> {
    searched.add("");
    this.dropRescan();
    const scannedAt = Date.now();
    try {
      const cache = await StatusCache.fromScan(context, baseline, this.options);
      return { status: await cache.status(context, baseline), cache, scannedAt };
    } catch (error) {
      this.faults.note(error);
      return { status: await scanInFull(context, baseline.repository, this.options), cache: undefined, scannedAt };
    }
  }

  /** For what no observer sees, such as a write through a hard link. Prompts are answered meanwhile. */
  private rescanIfDue(): void {
    const interval = this.latest?.context.config.root.git.rescan_interval ?? 0;
    if (!this.known || this.rescan || Math.abs(Date.now() - this.known.scannedAt) < interval) return;
    const rescan: Rescan = { invalidated: new InvalidatedPaths() };
    this.rescan = rescan;
    const start = async (): Promise<void> => {
      await this.inBackground("rescan", (caller, cancel) => this.runRescan(caller, rescan, cancel));
      if (this.rescan === rescan) this.rescan = undefined;
    };
    setTimeout(start, AFTER_PROMPT_MS).unref();
  }

  /** After a new index or HEAD it is of no use, and would only take a core from the answer. The next prompt starts another. */
  private dropRescan(): void {
    this.rescan?.cancel?.();
    this.rescan = undefined;
  }

  private async runRescan(caller: Caller, rescan: Rescan, cancel: () => void): Promise<void> {
    const [{ context }, { baseline }, scannedAt] = [caller, this.supervisor, Date.now()];
    if (!baseline || this.rescan !== rescan) return;
    rescan.cancel = cancel;
    const began = performance.now();
    const cache = await StatusCache.fromScan(context, baseline, this.options, ONE_THREAD).catch(() => undefined);
    await this.enqueue(async () => {
      if (this.rescan !== rescan || !(await matchesDisk(context, baseline)) || !this.known) return;
      const last = this.known.status;
      [this.known, this.rescan] = [undefined, undefined];
      // The next prompt then rebuilds the cache itself, and notes the error if it comes again.
      if (!cache) return;
      const status = this.faults.mark(await cache.status(context, baseline));
      this.supervisor.watcher?.invalidated.addAll(rescan.invalidated);
      this.supervisor.watcher?.invalidateRacedFolders?.(new Set([""]), began);
      this.known = { status: Bun.deepEquals(status, last) ? last : status, cache, scannedAt };
      await this.update(caller, { mayWatch: false, mayScan: false });
    });
  }
}
