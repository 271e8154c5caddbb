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

/** Cases that a later release drew otherwise by design. Only that release's recording of them is compared. */
export interface Superseded {
  reason: string;
  cases: string;
  by: string;
}

const FOLDER = join(import.meta.dir, "corrections");

/** They apply in the order of their files' names. */
const FILES = [...new Bun.Glob("*.toml").scanSync(FOLDER)]
  .sort()
  .map((file) => Bun.TOML.parse(readFileSync(join(FOLDER, file), "utf8")));
export const CORRECTIONS: Correction[] = FILES.flatMap(({ correction = [] }) => correction);
export const SUPERSEDED: Superseded[] = FILES.flatMap(({ superseded = [] }) => superseded);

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
