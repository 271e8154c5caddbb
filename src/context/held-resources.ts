// What a resident holds for the place that the shell is in must go when the shell does, even if no segment then runs.
import type { Context } from "./context.ts";

export interface Holding {
  isStillWanted(context: Context): boolean;
  release(): void;
}

const holdings = new Set<Holding>();

export function hold(holding: Holding): void {
  holdings.add(holding);
}

/** Called as each of a resident's requests begins. */
export function releaseUnwanted(context: Context): void {
  for (const holding of holdings) {
    if (holding.isStillWanted(context)) continue;
    holdings.delete(holding);
    holding.release();
  }
}
