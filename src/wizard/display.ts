import type { Action } from "./interview.ts";
import type { Page } from "./page.ts";

/** A way to put the questions to a person. */
export interface Display {
  /** The width to draw pictures for. */
  readonly columns: number;
  /** Shows the page, and waits. `page` is not called when the answer has been typed ahead. */
  ask(page: () => Promise<Page>): Promise<Action>;
  /** Leaves the terminal as it was found. It may be called twice. */
  close(): void;
}
