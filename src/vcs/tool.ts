import type { Context } from "../context/context.ts";
import { MIB } from "../system/limits.ts";
import type { RunOptions } from "../system/processes/processes.ts";

/**
 * The output of a version control tool; throws with the reason when it is missing or fails. It starts in `/`, so that
 * neither it nor a version manager in front of it finds files of the repository through a relative path.
 */
export async function runTool(
  context: Context,
  command: readonly string[],
  { launcher = [], ...options }: Partial<RunOptions> & { launcher?: readonly string[] } = {},
): Promise<string> {
  const finished =
    context.which(command[0] ?? "") &&
    (await context.run([...launcher, ...command], { directory: "/", limit: 32 * MIB, ...options }));
  if (!finished) throw new Error(`${command[0]} is not installed`);
  if (finished.code === 0) return finished.stdout;
  const lines = finished.stderr.trim().split("\n");
  const reason =
    lines.find((line) => /^(abort|error|svn: E|\*\*\* failed to import extension "?promptanswers)/i.test(line)) ??
    lines.at(-1);
  throw new Error(`${command[0]} exited with ${finished.code}${reason ? `: ${reason.slice(0, 300)}` : ""}`);
}
