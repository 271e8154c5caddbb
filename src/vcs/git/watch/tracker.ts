// The status of one work tree, kept up to date from what has changed. It lives in a shell's resident, or in a keeper.
import { inBackground } from "../../../context/background.ts";
import type { Context } from "../../../context/context.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { currentInputs, recordAcrossAwaits, unrecorded } from "../../../system/files/recording.ts";
import { AFTER_PROMPT_MS } from "../answers.ts";
import type { Status } from "../changes.ts";
import { scanInFull } from "../full-scan.ts";
import { indexPath } from "../index-file.ts";
import { isAtRest, isUndisturbed, type Shift } from "../ledger/basis.ts";
import { Doubts } from "../ledger/doubts.ts";
import { Ledger } from "../ledger/ledger.ts";
import type { Repository } from "../repository.ts";
import type { GitCall } from "../run.ts";
import type { ScanOptions } from "../scan.ts";
import { Lookout, type Sighting } from "./lookout.ts";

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
const GENTLY: GitCall = { overrides: new Map([["core.preloadIndex", "false"]]) };

interface Known {
  status: Status;
  /** Nothing when the status can only be found again by a full scan. */
  ledger: Ledger | undefined;
  scannedAt: number;
}

export interface Asker {
  context: Context;
  repository: Repository;
}

/** For a resident. When both HEAD and the index have moved, as at a switch, the ledger has two questions for git. */
function isScanQuicker({ before, after, entries }: Shift): boolean {
  const filesForEntries = entries.size * FILES_SCANNED_FOR_AN_ENTRY;
  if (before.commit !== after.commit && entries.size > 0)
    return after.index.count < filesForEntries + FILES_SCANNED_FOR_A_PROCESS;
  return after.index.count < filesForEntries - FEW_ENTRIES * FILES_SCANNED_FOR_AN_ENTRY;
}

export class Tracker {
  /** Taken away for as long as it is being worked on, so that work cut short leaves nothing to be believed. */
  private known: Known | undefined;
  private readonly lookout: Lookout;
  private latest: Asker | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private turnsWaiting = 0;
  /** While a rescan is under way: what has changed since it began. */
  private sinceRescan: Doubts | undefined;
  private cancelRescan: (() => void) | undefined;
  private followUpTimer: Timer | undefined;
  private readonly cancels = new Set<() => void>();
  private isClosed = false;

  /** A keeper sets its watches before its first answer, and is signalled at each change. A resident answers first. */
  constructor(
    private readonly options: ScanOptions,
    private readonly isKeeper: boolean,
  ) {
    recordAcrossAwaits();
    this.lookout = new Lookout(options);
  }

  /** The status, if it is known without waiting. It is the same object for as long as nothing changes. */
  standing(): Status | undefined {
    const { known } = this;
    if (!known || !this.lookout.isQuiet()) return undefined;
    this.rescanIfDue();
    return known.status;
  }

  /** Git's own files join the work's other inputs, so that those which both need are looked at once. */
  relyOn(status: Status): void {
    const [inputs, { basis }] = [currentInputs(), this.lookout];
    if (basis) inputs?.include(basis.inputs);
    inputs?.addCondition(() => {
      if (this.known?.status !== status || !this.lookout.isWorkTreeQuiet()) return false;
      this.rescanIfDue();
      return true;
    });
  }

  /** The status, with every change made before the call. */
  async refresh(asker: Asker): Promise<Status> {
    const { context, repository } = asker;
    await context.admit();
    this.latest = asker;
    try {
      const status = await this.inTurn(() => this.update(asker, { mayWatch: this.isKeeper, mayScan: true }));
      return status ?? (await scanInFull(context, repository, this.options));
    } finally {
      this.followUp(MOST_FOLLOW_UPS);
      this.rescanIfDue();
    }
  }

  signalChanges(isOn: boolean): void {
    this.lookout.observer?.signalChanges?.(isOn);
  }

  /** Between prompts: takes in the changes so far, and works off a large batch of them, as from a build. */
  catchUp(): void {
    const { observer } = this.lookout;
    observer?.drain?.();
    if (!this.latest || !this.known || !observer || observer.doubts.isTotal) return;
    if (observer.doubts.paths.size < WORTH_CATCHING_UP) return;
    // Git is at work, and its new index will settle most of them.
    if (calls.linkStat(`${indexPath(this.latest.context, this.latest.repository)}.lock`)) return;
    this.inBackground("catch up", (asker) =>
      this.inTurn(() => this.update(asker, { mayWatch: false, mayScan: false })),
    );
  }

  close(): void {
    this.isClosed = true;
    this.known = undefined;
    clearTimeout(this.followUpTimer);
    for (const cancel of this.cancels) cancel();
    this.lookout.close();
  }

  /** Work that is cut short may still be unwinding when the next is ready, and must share nothing with it. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    this.turnsWaiting++;
    const turn = this.lastTurn.then(work).finally(() => {
      this.turnsWaiting--;
      if (this.isClosed) this.close();
    });
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  /** A failure leaves nothing known, so the next prompt scans, and reports the fault if it is still there. */
  private async inBackground(
    purpose: string,
    work: (asker: Asker, cancel: () => void) => Promise<unknown>,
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
        if (this.turnsWaiting > 0 || this.standing()) return;
        const prepare = (asker: Asker): Promise<unknown> =>
          this.inTurn(() => this.update(asker, { mayWatch: true, mayScan: true }));
        await this.inBackground("follow up", prepare);
        if (this.known) this.followUp(times - 1);
      },
      this.lookout.observer ? FOLLOW_UP_MS : DRAWING_MS,
    );
  }

  /** Nothing when the tree is not watched, or a scan is needed and not allowed. */
  private async update(asker: Asker, may: { mayWatch: boolean; mayScan: boolean }): Promise<Status | undefined> {
    await asker.context.admit();
    const { known } = this;
    this.known = undefined;
    const sighting = await this.lookout.look(asker.context, asker.repository, may.mayWatch && !this.isClosed);
    if (!sighting) return undefined;
    const began = performance.now();
    try {
      const { before, after } = sighting.shift;
      if (before.index !== after.index || before.commit !== after.commit) this.dropRescan();
      this.sinceRescan?.addAll(sighting.doubts);
      const advanced = known && (await this.advance(known, sighting).catch(() => undefined));
      this.known = advanced ?? (may.mayScan ? await this.startOver(sighting) : undefined);
      return this.known?.status;
    } finally {
      this.lookout.observer?.doubtUnsteady?.(sighting.searched, began);
      this.lookout.releasePrevious();
      if (this.isKeeper) this.signalChanges(true);
    }
  }

  private async advance(known: Known, sighting: Sighting): Promise<Known | undefined> {
    const { context, basis, shift, doubts } = sighting;
    if (!this.isKeeper && isScanQuicker(shift)) return undefined;
    known.ledger?.widen(shift, doubts);
    if (doubts.isEmpty && isAtRest(shift)) return known;
    await known.ledger?.advance(sighting, shift);
    return known.ledger && { ...known, status: await known.ledger.status(context, basis) };
  }

  private async startOver({ context, basis, searched }: Sighting): Promise<Known> {
    searched.add("");
    this.dropRescan();
    const scannedAt = Date.now();
    try {
      const ledger = await Ledger.open(context, basis, this.options);
      return { status: await ledger.status(context, basis), ledger, scannedAt };
    } catch {
      return { status: await scanInFull(context, basis.repository, this.options), ledger: undefined, scannedAt };
    }
  }

  /** For what no observer sees, such as a write through a hard link. Prompts are answered meanwhile. */
  private rescanIfDue(): void {
    const interval = this.latest?.context.config.root.git.rescan_interval ?? 0;
    if (!this.known || this.sinceRescan || Math.abs(Date.now() - this.known.scannedAt) < interval) return;
    const since = new Doubts();
    this.sinceRescan = since;
    const start = async (): Promise<void> => {
      await this.inBackground("rescan", (asker, cancel) => this.rescan(asker, since, cancel));
      if (this.sinceRescan === since) this.sinceRescan = undefined;
    };
    setTimeout(start, AFTER_PROMPT_MS).unref();
  }

  /** After a new index or HEAD it is of no use, and would only take a core from the answer. The next prompt starts another. */
  private dropRescan(): void {
    this.cancelRescan?.();
    [this.sinceRescan, this.cancelRescan] = [undefined, undefined];
  }

  private async rescan(asker: Asker, since: Doubts, cancel: () => void): Promise<void> {
    const [{ context }, { basis }, scannedAt] = [asker, this.lookout, Date.now()];
    if (!basis || this.sinceRescan !== since) return;
    this.cancelRescan = cancel;
    const began = performance.now();
    const ledger = await Ledger.open(context, basis, this.options, GENTLY).catch(() => undefined);
    await this.inTurn(async () => {
      if (this.sinceRescan !== since || !(await isUndisturbed(context, basis)) || !this.known) return;
      const last = this.known.status;
      [this.known, this.sinceRescan, this.cancelRescan] = [undefined, undefined, undefined];
      if (!ledger) return;
      const status = await ledger.status(context, basis);
      this.lookout.observer?.doubts.addAll(since);
      this.lookout.observer?.doubtUnsteady?.(new Set([""]), began);
      this.known = { status: Bun.deepEquals(status, last) ? last : status, ledger, scannedAt };
      await this.update(asker, { mayWatch: false, mayScan: false });
    });
  }
}
