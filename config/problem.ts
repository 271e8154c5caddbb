import { printable } from "../src/format/text.ts";

export interface Problem {
  file: string;
  line?: number;
  column?: number;
  message: string;
}

export function describeProblem({ file, line, column, message }: Problem): string {
  return printable(`${[file, line, column].filter((part) => part !== undefined).join(":")}: ${message}`);
}

/** The one message shown above a prompt, however many problems there are. */
export function summarizeProblems(problems: readonly Problem[]): string | undefined {
  const [first, ...rest] = problems;
  if (!first) return undefined;
  return describeProblem(first) + (rest.length > 0 ? ` (and ${rest.length} more: run "prompt config check")` : "");
}
