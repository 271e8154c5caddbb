import { describeProblem } from "../../../config/problem.ts";
import { checkConfig } from "../../engine/check-config.ts";
import { type Check, note, ok, problem } from "./check.ts";

export const config: Check = (_, loaded) => {
  const problems = checkConfig(loaded);
  if (problems.length === 0) return [ok(loaded.source.path ?? "none, so the default preset applies")];
  return problems.map((each) => (each.quiet ? note : problem)(describeProblem(each), "edit that line"));
};
