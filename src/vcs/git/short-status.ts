import type { Context } from "../../context/context.ts";
import type { Audit } from "./audit.ts";
import { UNSURE } from "./changes.ts";
import { runStatus, scan, statusFlags } from "./scan.ts";

/**
 * Returns the first lines of `git status --short`, and how many there are in all. A path that cannot be judged gets
 * `UNSURE`.
 */
export async function listChanges(
  context: Context,
  audit: Audit,
  most: number,
): Promise<{ lines: string[]; total: number }> {
  const args = ["--porcelain", ...statusFlags(audit, true)];
  const { stdout } = await runStatus(context, audit, args, { overrides: new Map([["core.quotePath", "false"]]) });
  const all = stdout.split("\n").filter(Boolean);
  const judged =
    audit.withheldFilters.size > 0 ? await scan(context, audit, { untracked: false, submodules: true }) : undefined;
  const unsure = [...(judged?.unstaged ?? [])].filter(([, letter]) => letter === UNSURE).map(([path]) => path);
  const judge = (line: string): string =>
    line[1] === "M" && unsure.some((path) => [path, JSON.stringify(path)].some((name) => line.endsWith(` ${name}`)))
      ? line[0] + UNSURE + line.slice(2)
      : line;
  return { lines: all.slice(0, most).map(judge), total: all.length };
}
