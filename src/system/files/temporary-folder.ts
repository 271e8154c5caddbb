import type { Environment } from "../environment.ts";
import { messageOf } from "../errors.ts";
import { nodeFs } from "./file-calls.ts";
import { removeQuietly } from "./own-files.ts";
import { isAbsolute, join } from "./paths.ts";

/** Where the shells' scripts go too, when TMPDIR is gone or full. */
const FALLBACKS = ["/tmp", "/var/tmp", "/dev/shm"];
/** A full disk may still take an empty folder, so this much is written to try it. */
const TRIAL_BYTES = 64 * 1024;

function makeIn(base: string, prefix: string): string {
  const folder = nodeFs().mkdtempSync(join(base, prefix));
  try {
    const trial = join(folder, "trial");
    nodeFs().writeFileSync(trial, new Uint8Array(TRIAL_BYTES));
    nodeFs().unlinkSync(trial);
    return folder;
  } catch (error) {
    removeQuietly(folder, true);
    throw error;
  }
}

/** Makes a private, empty folder in the first place that has room. The caller removes it. */
export function makeTemporaryFolder({ TMPDIR }: Environment, prefix: string): string {
  const bases = [...new Set([...(TMPDIR && isAbsolute(TMPDIR) ? [TMPDIR] : []), ...FALLBACKS])];
  let firstError: unknown;
  for (const base of bases) {
    try {
      return makeIn(base, prefix);
    } catch (error) {
      firstError ??= error;
    }
  }
  throw new Error(`no temporary folder can be made in any of ${bases.join(", ")}: ${messageOf(firstError)}`);
}
