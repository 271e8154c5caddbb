import { describeProblem } from "../../config/problem.ts";
import { checkConfig } from "../engine/check-config.ts";
import { findNotes } from "../notes/index.ts";
import { type Check, note, ok, problem } from "./check.ts";

export const config: Check = (env, loaded) => {
  const problems = checkConfig(loaded);
  const found = problems.map((each) => (each.quiet ? note : problem)(describeProblem(each), "edit that line"));
  if (problems.length === 0) found.push(ok(loaded.source.path ?? "none, so the default preset applies"));
  if (findNotes(loaded, env).length === 0) return found;
  return [...found, note("some of it may not do what you meant", 'run "prompt config check"')];
};
