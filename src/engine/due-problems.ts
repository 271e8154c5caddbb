import { keysOf, type Problem } from "../../config/problem.ts";
import type { Render } from "./render.ts";

/**
 * The faulty formats of segments that have something to show. Starship parses a format only to draw it, so in its
 * files such a fault is quiet until then.
 */
export function dueProblems({ config, jobs }: Render): Problem[] {
  return config.advice.flatMap((problem) => {
    if (problem.kind !== "wrong-value") return [];
    const key = keysOf(problem.path)
      .join(".")
      .replace(/^when\./, "");
    return jobs.some((job) => job.variables && key === `${job.name}.format`) ? [{ ...problem, quiet: false }] : [];
  });
}
