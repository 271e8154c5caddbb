import type { Cache } from "../context/cache.ts";
import type { Variables } from "../format/value.ts";
import { Recent } from "../system/recent.ts";

/** How a segment last turned out in one place. */
export interface Outcome {
  variables?: Variables;
  hiddenWhenOverdue?: boolean;
  /** What stands in for a hidden result where no repaint will bring the new one. */
  lastSeen?: Variables;
  /** How many runs in a row missed the budget, counted up to KNOWN_SLOW. */
  misses: number;
}

/** The misses in a row after which a segment is no longer waited for. A single miss may be only a cold disk. */
export const KNOWN_SLOW = 2;

export interface History {
  get(key: string): Outcome | undefined;
  set(key: string, outcome: Outcome): void;
}

export function historyInMemory(): History {
  return new Recent<string, Outcome>(256);
}

/** A history kept in the cache, for one-shot mode, where the next prompt is another process. */
export function historyOnDisk(cache: Cache): History {
  const known = new Map<string, Outcome | undefined>();
  const get = (key: string): Outcome | undefined => {
    if (!known.has(key)) known.set(key, cache.read<Outcome>(key)?.value);
    return known.get(key);
  };
  return {
    get,
    set: (key, outcome) => {
      if (JSON.stringify(get(key)) !== JSON.stringify(outcome)) cache.write(key, outcome);
      known.set(key, outcome);
    },
  };
}
