import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { EXECUTABLE } from "../../scripts/build.ts";
import type { Sandbox } from "./sandbox.ts";

export const IS_ROOT = process.geteuid() === 0;

/**
 * Permissions and limits do not bind root, so root hands the sandbox, as it now is, to another user. Gives the words
 * that run a command as the sandbox's owner. `prompt` is on its PATH.
 */
export function asOrdinaryUser(box: Sandbox, id = 65534) {
  // A copy, since the other user may not be able to reach the build.
  rmSync(join(box.bin, "prompt"), { force: true });
  copyFileSync(EXECUTABLE, join(box.bin, "prompt"));
  if (!IS_ROOT) return [];
  box.sh(`chown -hR ${id}:${id} ~`);
  return ["setpriv", `--reuid=${id}`, `--regid=${id}`, "--clear-groups"];
}
