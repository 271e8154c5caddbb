/** For each lane, the end of the last piece of work that queued in it. */
const lanes = new Map<string, Promise<void>>();

/**
 * The lifetime of one piece of work: one segment's, or what several share. Its commands wait until it
 * is opened, run after those of earlier work in the same lane, and are ended when nobody needs them.
 */
export class Scope {
  private readonly shared = new Set<Scope>();
  private readonly cleanups = new Set<() => void>();
  private holders = 0;
  private opened = false;
  private ended = false;
  private onOpen: (() => void) | undefined;
  private admission: Promise<void> | undefined;
  private admittedAt: number | undefined;

  constructor(private readonly lane: () => string) {}

  /** Resolves when slow work may begin, and rejects when it no longer should. */
  async admit(): Promise<void> {
    if (!this.ended) this.admission ??= this.queue();
    await this.admission;
    if (this.ended) throw new Error("no longer needed");
  }

  private async queue(): Promise<void> {
    if (!this.opened) {
      await new Promise<void>((resolve) => {
        this.onOpen = resolve;
      });
    }
    if (this.ended) return;
    const lane = this.lane();
    const before = lanes.get(lane);
    const over = new Promise<void>((resolve) => this.cleanups.add(resolve)).then(() => before);
    lanes.set(lane, over);
    over.then(() => lanes.get(lane) === over && lanes.delete(lane));
    await before;
    this.admittedAt = performance.now();
  }

  open(): void {
    this.opened = true;
    this.onOpen?.();
    for (const scope of this.shared) scope.open();
  }

  /** Keeps shared work alive for as long as this is. */
  hold(scope: Scope): void {
    if (this.ended || this.shared.has(scope)) return;
    this.shared.add(scope);
    scope.holders++;
    if (this.opened) scope.open();
  }

  /** Registers a cleanup, and returns a function that withdraws it. */
  onEnd(cleanup: () => void): () => void {
    if (this.ended) cleanup();
    else this.cleanups.add(cleanup);
    return () => this.cleanups.delete(cleanup);
  }

  end(): void {
    if (this.ended) return;
    this.ended = true;
    this.onOpen?.();
    for (const cleanup of this.cleanups) cleanup();
    for (const scope of this.shared) if (--scope.holders === 0) scope.end();
  }

  /** Whether the work is waiting for its turn, rather than running. */
  get queued(): boolean {
    if (this.ended) return false;
    return (this.admission !== undefined && this.admittedAt === undefined) || [...this.shared].some((s) => s.queued);
  }

  /** When the work last got its turn, or 0. */
  get lastAdmitted(): number {
    return Math.max(this.admittedAt ?? 0, ...[...this.shared].map((scope) => scope.lastAdmitted));
  }
}
