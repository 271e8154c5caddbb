// Asks on the terminal's second screen, one key at a time.

import type { Colors } from "../console/colors.ts";
import { write } from "../system/stdio/output.ts";
import type { Display } from "./display.ts";
import type { Action } from "./interview.ts";
import { type Key, readKeys } from "./keys.ts";
import type { Page } from "./page.ts";
import { layOut, type Size } from "./page-layout.ts";

/** Switches to the alternate screen, hides the cursor, and turns wrapping off and bracketed paste on. */
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h";
/** Undoes `ENTER`. It clears the screen first, for a terminal that has no alternate screen. */
const LEAVE = "\x1b[0m\x1b[H\x1b[J\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l";
/** How long the rest of a key's sequence may take to follow its Escape. */
const SEQUENCE_MS = 200;

export class FullScreen implements Display {
  private readonly typed: Action[] = [];
  private unfinished = "";
  private timer: Timer | undefined;
  private wake: (() => void) | undefined;
  private isOpen = false;

  constructor(private readonly colors: Colors) {
    process.stdin.setEncoding("utf8");
    this.open();
    process.stdin.on("data", (input: string) => this.receive(input, false));
    for (const end of ["end", "error"]) process.stdin.on(end, () => this.press("quit"));
    process.stdout.on("resize", () => this.press("redraw"));
    process.on("SIGTSTP", () => this.suspend());
    process.on("SIGCONT", () => this.resume());
  }

  get columns(): number {
    return this.size.columns;
  }

  /** The terminal's size, or 80 by 24 where it reports none, as on a serial line. */
  private get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  async ask(page: () => Promise<Page>): Promise<Action> {
    if (this.typed.length === 0) {
      // Drawing can take a while, as for a slow command in the user's config, and a key must not wait for it.
      const pressed = new Promise<undefined>((resolve) => {
        this.wake = () => resolve(undefined);
      });
      const ready = await Promise.race([page(), pressed]);
      if (ready) this.paint(layOut(ready, this.size, this.colors));
      await pressed;
    }
    return this.typed.shift() ?? "redraw";
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    write(LEAVE);
    process.stdin.setRawMode(false).pause();
  }

  private open(): void {
    this.isOpen = true;
    process.stdin.setRawMode(true).resume();
    write(ENTER);
  }

  /** Draws the screen. Each line is erased just before it is written, so the screen does not flash. */
  private paint(lines: readonly string[]): void {
    const rows = Array.from(
      { length: this.size.rows },
      (_, row) => `\x1b[${row + 1}H\x1b[2K${lines[row] ?? ""}\x1b[0m`,
    );
    if (this.isOpen) write(rows.join(""));
  }

  private receive(input: string, isEnd: boolean): void {
    clearTimeout(this.timer);
    const { keys, rest } = readKeys(this.unfinished + input, isEnd);
    this.unfinished = rest;
    if (rest) this.timer = setTimeout(() => this.receive("", true), SEQUENCE_MS);
    for (const key of keys) this.press(key);
  }

  private press(key: Key): void {
    // To the whole job, as the terminal would send them.
    if (key === "interrupt") process.kill(0, "SIGINT");
    else if (key === "suspend") process.kill(0, "SIGTSTP");
    else {
      this.typed.push(key);
      this.wake?.();
    }
  }

  private suspend(): void {
    this.close();
    process.removeAllListeners("SIGTSTP");
    process.kill(process.pid, "SIGTSTP");
    process.on("SIGTSTP", () => this.suspend());
    // Where no shell could bring us back, the signal does not stop us.
    this.resume();
  }

  /** Sets the terminal up again after a suspension, during which its modes and size may have changed. */
  private resume(): void {
    this.close();
    this.open();
    process.kill(process.pid, "SIGWINCH");
    this.press("redraw");
  }
}
