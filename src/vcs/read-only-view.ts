// Some programs that we run cannot be told not to write. On Linux, they can be given a mount namespace of their own, in
// which the repository is read-only.
import type { Context } from "../context/context.ts";
import { stat } from "../system/files/files.ts";
import { isOthersUnderRoot } from "../system/files/own-files.ts";
import { isWithin } from "../system/files/paths.ts";
import { isRoot } from "../system/identity.ts";
import { Recent } from "../system/recent.ts";

/** Takes folders, `--` and a command. The `cd` is needed since the current folder is still on the writable mount. */
const SCRIPT = `while [ "$1" != -- ]; do mount -n --rbind "$1" "$1"; mount -n -o remount,bind,ro "$1"; shift; done
shift; cd "$PWD"; exec "$@"`;

/** Whether each launcher works. Many containers and some distributions forbid a new namespace. */
const verdicts = new Recent<string, boolean>(16);

function launcherFor(folders: readonly string[]): string[] | undefined {
  const mounting = ["--mount", "/bin/sh", "-ec", SCRIPT, "sh", ...folders, "--"];
  if (isRoot()) return ["unshare", ...mounting];
  const [uid, gid] = [process.geteuid?.(), process.getegid?.()];
  // In a user namespace other owners show as nobody, so git would take each of their files for touched, and read it.
  if (folders.map(stat).some((found) => found?.uid !== uid || found?.gid !== gid)) return undefined;
  return ["unshare", "--map-root-user", ...mounting, "unshare", `--map-user=${uid}`, `--map-group=${gid}`];
}

async function works(context: Context, launcher: readonly string[]): Promise<boolean> {
  const key = launcher.join("\0");
  const known = verdicts.get(key);
  return known ?? verdicts.set(key, (await context.run([...launcher, "true"], { directory: "/" }))?.code === 0);
}

/**
 * The words that run a command with these folders read-only, and under root a user's home too. Undefined where the
 * system cannot do that.
 */
export async function readOnlyLauncher(context: Context, folders: readonly string[]): Promise<string[] | undefined> {
  const all = [...new Set(context.home && isOthersUnderRoot(context.home) ? [...folders, context.home] : folders)];
  const outermost = all.filter((folder) => !all.some((other) => other !== folder && isWithin(folder, other)));
  const launcher = process.platform === "linux" ? launcherFor(outermost) : undefined;
  return launcher && (await works(context, launcher)) ? launcher : undefined;
}
