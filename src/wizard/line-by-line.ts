// Asks with no escape sequence, for a terminal that cannot move its cursor, or when the output goes elsewhere.

import type { Colors } from "../console/colors.ts";
import { write } from "../system/stdio/output.ts";
import { terminalColumns } from "../system/stdio/terminal.ts";
import type { Display } from "./display.ts";
import type { Action } from "./interview.ts";
import { readAnswer } from "./keys.ts";
import type { Page } from "./page.ts";
import { layOut } from "./page-layout.ts";

export class LineByLine implements Display {
  /** The lines of standard input. A blocking read would leave signals unanswered. */
  private readonly lines = console[Symbol.asyncIterator]();

  constructor(private readonly colors: Colors) {}

  get columns(): number {
    return terminalColumns(1) || terminalColumns(0) || 80;
  }

  async ask(page: () => Promise<Page>): Promise<Action> {
    const shown = await page();
    const size = { columns: this.columns, rows: Number.POSITIVE_INFINITY };
    write(`\n${layOut(shown, size, this.colors, true).join("\n")}\n`);
    for (;;) {
      write("Type your answer, then Enter: ");
      const { done, value } = await this.lines.next();
      if (done) {
        write("\n");
        return "quit";
      }
      const action = readAnswer(
        value,
        shown.choices.map(({ label }) => label),
      );
      if (action !== undefined) return action;
      write("That is not one of the answers.\n");
    }
  }

  close(): void {}
}
