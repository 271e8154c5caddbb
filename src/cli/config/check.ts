// `prompt config check`.
import { describeProblem } from "../../../config/problem.ts";
import { checkConfig } from "../../engine/check-config.ts";
import { loadConfig } from "../../engine/load-config.ts";
import { printable } from "../../format/text.ts";
import { describeNote, findNotes } from "../../notes/index.ts";
import type { Request } from "../../request/request.ts";
import { write } from "../../system/stdio/output.ts";

const counted = (count: number, noun: string): string => `${count || "No"} ${noun}${count === 1 ? "" : "s"}`;

/** Prints a config's problems and notes, and gives the exit status. Only a problem makes that 1. */
export function reportOnConfig(request: Request): number {
  const config = loadConfig(request);
  const problems = checkConfig(config);
  const notes = findNotes(config, request.env);
  const name = printable(config.source.path ?? "the default preset");
  const more = notes.length > 0 ? `, ${problems.length > 0 ? "and" : "but"} ${counted(notes.length, "note")}` : "";
  const verdict = `${counted(problems.length, "problem")} in ${name}${more}`;
  write(
    `${[...problems.map(describeProblem), ...notes.map((note) => describeNote(note, request)), verdict].join("\n")}\n`,
  );
  return problems.length > 0 ? 1 : 0;
}
