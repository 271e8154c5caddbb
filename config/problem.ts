import { printable } from "../src/format/text.ts";
import type { KeyPath } from "./options.ts";

export interface Problem {
  file: string;
  line?: number;
  column?: number;
  message: string;
  /** Harmless, and passed over by Starship too: only `prompt config check` speaks of it. */
  quiet?: boolean;
}

export function keyProblem(file: string, line: number | undefined, path: KeyPath, message: string): Problem {
  return { file, line, message: `${path.filter((key) => typeof key === "string").join(".")}: ${message}` };
}

export function describeProblem({ file, line, column, message }: Problem): string {
  return printable(`${[file, line, column].filter((part) => part !== undefined).join(":")}: ${message}`);
}

/** The one message shown above a prompt, however many problems there are. */
export function summarizeProblems(problems: readonly Problem[]): string | undefined {
  const [first, ...rest] = problems.filter((problem) => !problem.quiet);
  if (!first) return undefined;
  return describeProblem(first) + (rest.length > 0 ? ` (and ${rest.length} more: run "prompt config check")` : "");
}
