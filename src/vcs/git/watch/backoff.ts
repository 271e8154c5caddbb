const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [100, 30_000];
/** A pause is at least this many times as long as the work before it. */
const PAUSE_FOR_WORK = 10;

/** Spaces out work that keeps being asked for. The pause after it doubles each time, until `reset`. */
export class Backoff {
  private pause = FIRST_PAUSE_MS;
  /** The work that is running, or whose pause is not over. */
  private current: { timer?: Timer; next?: () => void } | undefined;

  /** Does the work now. During a pause, calls `retry` once that is over instead. */
  async run(work: () => Promise<void>, retry: () => void): Promise<void> {
    if (this.current) {
      this.current.next = retry;
      return;
    }
    const [current, began]: [NonNullable<Backoff["current"]>, number] = [{}, performance.now()];
    this.current = current;
    await work();
    if (this.current !== current) return;
    const pause = Math.min(LONGEST_PAUSE_MS, Math.max(this.pause, PAUSE_FOR_WORK * (performance.now() - began)));
    this.pause = 2 * pause;
    current.timer = setTimeout(() => {
      this.current = undefined;
      current.next?.();
    }, pause);
  }

  reset(): void {
    clearTimeout(this.current?.timer);
    [this.current, this.pause] = [undefined, FIRST_PAUSE_MS];
  }
}
