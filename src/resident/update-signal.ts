// fish cannot watch a descriptor, so it is told to ask again. SIGURG is ignored by whatever may have replaced it.
import { signalProcess } from "../system/processes/processes.ts";

const FIRST_WAIT_MS = 60;
const LONGEST_WAIT_MS = 250;
const MOST_REPEATS = 500;

/** fish cannot always repaint at once, so the signal is repeated until it has answered. */
export class UpdateSignal {
  private timer: Timer | undefined;

  constructor(private readonly pid: number) {}

  send(repeats = 0): void {
    this.stop();
    if (!signalProcess(this.pid, "SIGURG") || repeats === MOST_REPEATS) return;
    this.timer = setTimeout(() => this.send(repeats + 1), Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** repeats));
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
