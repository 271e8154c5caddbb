import { KINDS, type Outcome } from "./operations.ts";

/** How much of the comparison with git has really compared something. */
export class StepCounts {
  /** Steps after which the prompt agreed with git. */
  compared = 0;
  /** Steps after which there was no status to compare. */
  dropped = 0;
  operations = 0;
  failedOperations = 0;
  /** For each kind of operation, how often it worked in a step that was compared. */
  private readonly worked = new Map(KINDS.map((kind) => [kind, 0]));

  addCompared(outcomes: readonly Outcome[]) {
    this.compared++;
    for (const { kind, worked } of outcomes) {
      this.operations++;
      if (worked) this.worked.set(kind, this.worked.get(kind) + 1);
      else this.failedOperations++;
    }
  }

  hasCompared(kind: string) {
    return this.worked.get(kind) > 0;
  }

  toString() {
    const [rarest, times] = [...this.worked].sort(([, one], [, other]) => one - other)[0];
    return (
      `${this.compared} steps agreed with git, and ${this.dropped} had no status to compare; ` +
      `${this.failedOperations} of ${this.operations} operations failed; the rarest to work was "${rarest}" (${times})`
    );
  }
}
