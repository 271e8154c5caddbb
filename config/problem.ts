import { printable } from "../src/format/text.ts";
import type { KeyPath } from "./options.ts";

export type ProblemKind =
  /** A file that is missing, cannot be opened, or is not UTF-8. */
  | "file"
  /** A file that is not valid TOML. */
  | "syntax"
  /** A key or table that no option or segment has. */
  | "unknown-key"
  /** A key that only an older Starship reads. */
  | "old-key"
  /** A value that its option does not take. */
  | "wrong-value"
  /** A value that names a segment, colour, variable, palette or preset that does not exist. */
  | "unknown-name"
  /** A format that names a segment of the user's own, such as `custom.build`, which has no table yet. */
  | "missing-table";

/** Where a key is written. */
export interface Location {
  /** The file's path, or "preset NAME". */
  file: string;
  /** The preset's name, when the file is one. */
  preset?: string;
  line?: number;
  /** The key's path from the top of that file, through any `[[when]]` that holds it. Empty for the whole file. */
  path: KeyPath;
}

/** A fault in a config. Code goes by its `kind` and `path`; the `message` is for people. */
export interface Problem extends Location {
  kind: ProblemKind;
  column?: number;
  message: string;
  /** Whether only `prompt config check` reports it: it is harmless, and Starship passes over it too. */
  quiet?: boolean;
}

/** A path without its places in lists. */
export function keysOf(path: KeyPath): string[] {
  return path.filter((key) => typeof key === "string");
}

/** A problem whose message begins with the key, as `shown` gives it. */
export function keyProblem(
  kind: ProblemKind,
  location: Location,
  reason: string,
  shown: KeyPath = location.path,
): Problem {
  return { ...location, kind, message: `${keysOf(shown).join(".")}: ${reason}` };
}

/** Whether a list has the same problem, on whatever line. */
export function isAmong(problem: Problem, others: readonly Problem[]): boolean {
  return others.some(({ kind, message }) => kind === problem.kind && message === problem.message);
}

export function describeProblem({ file, line, column, message }: Omit<Problem, "kind" | "path">): string {
  return printable(`${[file, line, column].filter((part) => part !== undefined).join(":")}: ${message}`);
}

/** The one message shown above a prompt, however many problems there are. */
export function summarizeProblems(problems: readonly Problem[]): string | undefined {
  const [first, ...rest] = problems.filter((problem) => !problem.quiet);
  if (!first) return undefined;
  return describeProblem(first) + (rest.length > 0 ? ` (and ${rest.length} more: run "prompt config check")` : "");
}
