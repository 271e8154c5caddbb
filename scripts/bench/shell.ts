import { dirname } from "node:path";
import { EXECUTABLE } from "../build.ts";

/** zsh and bash turn bracketed paste on as the line editor starts. */
export const READY = "\x1b[?2004h";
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
  private seen = "";
  private lastOutput = 0;
  private onOutput: (() => void) | undefined;

  constructor(command: string[], home: string, cwd: string) {
    const data = (_: unknown, bytes: Uint8Array): void => {
      this.lastOutput = performance.now();
      this.seen += Buffer.from(bytes).toString("latin1");
      this.onOutput?.();
    };
    this.child = Bun.spawn(command, { cwd, env: cleanEnvironment(home), terminal: { cols: 160, rows: 40, data } });
  }

  /** Milliseconds from `since` until the mark is drawn. */
  drawn(mark: string, since: number): Promise<number> {
    const bytes = Buffer.from(mark).toString("latin1");
    return new Promise((resolve, reject) => {
      const failure = (): Error =>
        new Error(`never drew ${JSON.stringify(mark)}: ${JSON.stringify(this.seen.slice(-300))}`);
      const timer = setTimeout(() => reject(failure()), LIMIT_MS);
      this.onOutput = () => {
        if (!this.seen.includes(bytes)) return;
        clearTimeout(timer);
        this.onOutput = undefined;
        resolve(this.lastOutput - since);
      };
    });
  }

  /** Waits until nothing has been drawn for this long. */
  async settle(quiet: number): Promise<void> {
    do await Bun.sleep(quiet);
    while (performance.now() - this.lastOutput < quiet);
  }

  /** Types a line, and times it from Enter. */
  async run(line: string, mark: string = READY): Promise<number> {
    if (line) {
      this.child.terminal?.write(line);
      await this.settle(30);
    }
    this.seen = "";
    const drawn = this.drawn(mark, performance.now());
    this.child.terminal?.write("\r");
    return drawn;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.child.kill("SIGHUP");
    this.child.terminal?.close();
    await this.child.exited;
  }
}
