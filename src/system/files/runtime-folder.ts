// A folder for sockets and short-lived files, which no other user can enter or replace.
import type { Environment } from "../environment.ts";
import { nodeFs, orNothing } from "./file-calls.ts";
import { isAbsolute } from "./paths.ts";
import { calls } from "./platform-calls.ts";

/** The longest XDG_RUNTIME_DIR that is used, since a socket's whole path must fit in about a hundred bytes. */
const LONGEST_BASE = 64;

export function isPrivateFolder(path: string): boolean {
  const found = calls.linkStat(path);
  return Boolean(found?.isDirectory() && found.uid === process.geteuid?.() && (found.mode & 0o077) === 0);
}

/**
 * The runtime folder's path, which may not exist yet. TMPDIR is not used, since it differs between one user's shells.
 */
export function runtimeFolder({ XDG_RUNTIME_DIR: named }: Environment): string {
  const isUsable = named && isAbsolute(named) && Buffer.byteLength(named) <= LONGEST_BASE && isPrivateFolder(named);
  return isUsable ? `${named}/prompt-git` : `/tmp/prompt-git-${process.geteuid?.()}`;
}

/** Makes the runtime folder if it is missing. Throws when it cannot be made, or is not private. */
export function prepareRuntimeFolder(env: Environment): string {
  const folder = runtimeFolder(env);
  if (!calls.linkStat(folder)) orNothing(() => nodeFs().mkdirSync(folder, 0o700));
  if (!isPrivateFolder(folder)) throw new Error(`${folder} is not a private folder`);
  return folder;
}
