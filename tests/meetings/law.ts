import { expect, test } from "bun:test";
import fc from "fast-check";

const SCALE = Number(process.env.TEST_SCALE ?? 1);
const MS_FOR_EACH_SCALE = 200_000;

export interface Law<Case> {
  cases: fc.Arbitrary<Case>;
  runs: number;
  /** The least share of the runs that must reach each of these points, so that the law cannot hold for want of cases. */
  reaches?: Record<string, number>;
  holds: (example: Case, reach: (point: string) => void) => Promise<void>;
}

export function law<Case>(name: string, { cases, runs, reaches = {}, holds }: Law<Case>) {
  const numRuns = Math.ceil(runs * SCALE);
  const check = async () => {
    const counts: Record<string, number> = {};
    const property = fc.asyncProperty(cases, async (example) => {
      const reached = new Set<string>();
      await holds(example, (point) => reached.add(point));
      for (const point of reached) counts[point] = (counts[point] ?? 0) + 1;
    });
    // With one seed, every law would meet the same configs.
    const seed = fc.readConfigureGlobal().seed ^ Bun.hash.crc32(name);
    await fc.assert(property, { numRuns, seed, unbiased: true });
    console.log(`${name}: of ${numRuns} cases, ${JSON.stringify(counts)}`);
    for (const [point, share] of Object.entries(reaches)) {
      expect(counts[point] ?? 0, `the cases that reached "${point}"`).toBeGreaterThanOrEqual(share * numRuns);
    }
  };
  test(name, check, MS_FOR_EACH_SCALE * Math.max(1, SCALE));
}
