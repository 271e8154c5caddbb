// The wrong results of releases that have been corrected since. Each file in corrections/ lists some.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Correction {
  /** Why the released result was wrong. */
  reason: string;
  /** A regular expression for the cases, whose names are "RELEASE: SCENE: CONFIG". */
  cases: string;
  /** A regular expression for the wrong part of their results, and what now stands in its place. */
  was: string;
  now: string;
}

const FOLDER = join(import.meta.dir, "corrections");

/** They apply in the order of their files' names. */
export const CORRECTIONS: Correction[] = [...new Bun.Glob("*.toml").scanSync(FOLDER)]
  .sort()
  .flatMap((file) => Bun.TOML.parse(readFileSync(join(FOLDER, file), "utf8")).correction);

/** A recorded result as it should be today, and the corrections that changed it. */
export function correct(name: string, recorded: string) {
  let result = recorded;
  const used = CORRECTIONS.filter(({ cases, was, now }) => {
    const before = result;
    if (new RegExp(cases).test(name)) result = result.replace(new RegExp(was, "gsu"), now);
    return result !== before;
  });
  return { result, used };
}
