// The state of a working copy in one symbol, under the same option names in every system.
import { format, type Option } from "../../config/options.ts";
import { nested, type Value } from "../../src/format/value.ts";

const SUMMARIES = {
  dirty: ["[⚑](red)", "there are uncommitted changes"],
  diverged: ["[◆](yellow)", "nothing is uncommitted, but the remote has other commits"],
  no_upstream: ["[◇](blue)", "nothing is uncommitted, and there is no remote to compare with"],
  clean: ["[●](green)", "nothing is uncommitted"],
  unknown: ["[⌀](yellow)", "the status is still being read, or could not be read"],
} as const;

export type Summary = keyof typeof SUMMARIES;
type Keys<State extends Summary> = `summary_${State}`;

function byState<State extends Summary, T>(
  states: readonly State[],
  make: (symbol: string, meaning: string) => T,
): Record<Keys<State>, T> {
  const entries = states.map((state) => [`summary_${state}`, make(SUMMARIES[state][0], SUMMARIES[state][1])]);
  return Object.fromEntries(entries);
}

/** The `summary_*` options for the states that a system can be in. */
export function summaryOptions<State extends Summary>(states: readonly State[]): Record<Keys<State>, Option<string>> {
  return byState(states, (symbol, meaning) => format(symbol, `\`$summary\` when ${meaning}`));
}

export function summaryLegend<State extends Summary>(states: readonly State[]): Record<Keys<State>, string> {
  return byState(states, (_, meaning) => meaning);
}

/** The `$summary` variable. */
export function summarize<State extends Summary>(state: State, options: Record<Keys<State>, string>): Value {
  return nested(options[`summary_${state}`]);
}
