import { dirname } from "node:path";
import { EXECUTABLE } from "../build.ts";

/** zsh and bash turn bracketed paste on as the line editor starts. */
export const READY = "\x1b[?2004h";
const COLOR = /\x1b\[[\d;]*m/g;
const LIMIT_MS = 30_000;

export function cleanEnvironment(home: string): Record<string, string> {
  const identity = { NAME: "bench", EMAIL: "bench@example.com" };
  const git = Object.entries(identity).flatMap(([key, value]) =>
    ["AUTHOR", "COMMITTER"].map((role) => [`GIT_${role}_${key}`, value]),
  );
  const PATH = `${dirname(EXECUTABLE)}:${process.env.PATH}`;
  return { HOME: home, ZDOTDIR: home, PATH, TERM: "xterm-256color", LANG: "C.UTF-8", ...Object.fromEntries(git) };
}

/** An interactive shell on a real pty, timed by what it draws. */
export class TimedShell {
  readonly started = performance.now();
  private readonly child: Bun.Subprocess;
  /** The output since the last line was entered, a byte a character. */
  private seen = "";
  /** How much had been seen at each moment when output came. */
  private arrivals: { time: number; length: number }[] = [];
  private lastOutput = 0;
  private readonly listeners = new Set<() => void>();

  constructor(command: string[], home: string, cwd: string) {
    const data = (_: unknown, bytes: Uint8Array): void => {
      this.lastOutput = performance.now();
      this.seen += Buffer.from(bytes).toString("latin1");
      this.arrivals.push({ time: this.lastOutput, length: this.seen.length });
      for (const listener of this.listeners) listener();
    };
    this.child = Bun.spawn(command, { cwd, env: cleanEnvironment(home), terminal: { cols: 160, rows: 40, data } });
  }

  /** Milliseconds from `since` until the mark is drawn. */
  async drawn(mark: string, since: number): Promise<number> {
    return (await this.arrivalOf(mark, 0)).time - since;
  }

  /** Milliseconds until the mark is drawn, from another mark or else from the shell's start. */
  async drawnAfter(mark: string, first: string | undefined): Promise<number> {
    if (first === undefined) return this.drawn(mark, this.started);
    const { time } = await this.arrivalOf(first, 0);
    return (await this.arrivalOf(mark, this.seen.indexOf(first))).time - time;
  }

  /** Waits until nothing has been drawn for this long. */
  async settle(quiet: number): Promise<void> {
    do await Bun.sleep(quiet);
    while (performance.now() - this.lastOutput < quiet);
  }

  /** Types a line and presses Enter. Gives the time of that. */
  async enter(line: string): Promise<number> {
    if (line) {
      this.child.terminal?.write(line);
      await this.settle(30);
    }
    [this.seen, this.arrivals] = ["", []];
    const pressed = performance.now();
    this.child.terminal?.write("\r");
    return pressed;
  }

  /** Types a line, and times it from Enter. */
  async run(line: string, mark: string = READY): Promise<number> {
    return this.drawn(mark, await this.enter(line));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.child.kill("SIGHUP");
    this.child.terminal?.close();
    await this.child.exited;
  }

  /** The moment at which the mark was whole in the output past `from`, whatever colours are within it. */
  private arrivalOf(mark: string, from: number): Promise<{ time: number }> {
    const bytes = Buffer.from(mark).toString("latin1");
    const holdsMark = ({ length }: { length: number }): boolean =>
      this.seen.slice(from, length).replace(COLOR, "").includes(bytes);
    return new Promise((resolve, reject) => {
      const fail = (): void =>
        reject(new Error(`never drew ${JSON.stringify(mark)}: ${JSON.stringify(this.seen.slice(-300))}`));
      const timer = setTimeout(fail, LIMIT_MS);
      const look = (): void => {
        const arrival = this.arrivals.find(holdsMark);
        if (!arrival) return;
        clearTimeout(timer);
        this.listeners.delete(look);
        resolve(arrival);
      };
      this.listeners.add(look);
      look();
    });
  }
}
