// fish cannot watch a descriptor, so a signal tells it of an update. SIGURG is harmless to a program that replaces fish.
import { signalProcess } from "../system/processes/processes.ts";

const FIRST_WAIT_MS = 60;
const LONGEST_WAIT_MS = 250;
const MAX_REPEATS = 500;

/** Tells fish of an update. fish cannot always repaint at once, so the signal is repeated until it sends a request. */
export class UpdateSignal {
  private timer: Timer | undefined;

  constructor(private readonly pid: number) {}

  send(repeats = 0): void {
    this.stop();
    if (!signalProcess(this.pid, "SIGURG") || repeats === MAX_REPEATS) return;
    this.timer = setTimeout(() => this.send(repeats + 1), Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** repeats));
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
