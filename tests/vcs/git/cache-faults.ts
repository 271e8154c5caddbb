// What `prompt explain` says of unexpected errors in the status cache. A full scan hides them from the prompt itself.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import type { Resident } from "../../support/resident.ts";

export const CACHE_FAULT = /the status cache failed[^"\n]*/;

/** Asks a resident about its last prompt, as `prompt explain` does, and returns the line about a fault, if any. */
export async function cacheFaultOf(shell: Resident) {
  const folder = mkdtempSync(`${tmpdir()}/explain-`);
  const { promise: ended, resolve } = Promise.withResolvers<void>();
  let report = "";
  const data = (_: unknown, chunk: Buffer) => {
    report += chunk;
  };
  using _listener = Bun.listen({ unix: `${folder}/socket`, socket: { data, close: () => resolve() } });
  shell.send(`\0@explain\0to=${folder}/socket\0@end\0`);
  await ended;
  rmSync(folder, { recursive: true });
  if (!report.includes("git_status")) throw new Error(`the resident's report lacks git_status: ${report}`);
  return CACHE_FAULT.exec(report)?.[0];
}
