import type { Environment } from "../environment.ts";
import { fingerprint } from "../files/files.ts";
import { resolve } from "../files/paths.ts";
import { findExecutable } from "./executables.ts";

/**
 * What the user ran to start this process: a name to find on PATH, or a path with its links kept. Unlike
 * `process.execPath`, it leads to the new executable after a link or a PATH entry has been moved to one.
 */
export function launcher(): string {
  return process.argv0.includes("/") ? resolve(process.argv0) : process.argv0;
}

/** The path by which `runAs` reaches this executable, with its links kept. If it does not, the executable's own. */
export function lastingPath(env: Environment, runAs = launcher()): string {
  const path = findExecutable(runAs, env);
  return path && fingerprint(path) === fingerprint(process.execPath) ? path : process.execPath;
}
