import { detectVariables, type Environment } from "../../src/system/environment.ts";

/** Whether `detect_env_vars` lets a segment show. An empty list does. */
export function allowedByVariables(env: Environment, names: readonly string[]): boolean {
  const verdict = detectVariables(env, names);
  return verdict === "found" || verdict === "unasked";
}

/** The last `count` parts of an environment named by its path; all of it for 0. */
export function lastParts(path: string, count: number): string {
  const parts = path.split("/").filter(Boolean);
  return count > 0 && parts.length > count ? parts.slice(-count).join("/") : path;
}
