import type { Environment } from "../../../system/environment.ts";
import { readLink } from "../../../system/files/file-calls.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { isPrivateFolder, runtimeFolder } from "../../../system/files/runtime-folder.ts";
import { VERSION } from "../../../system/version.ts";

const NAME_LENGTH = 24;

/** Where a keeper listens. */
export interface Address {
  /** A digest of all that two shells must have in common to share a keeper. */
  name: string;
  folder: string;
  socket: string;
}

/** Where there is no /proc, this is the file as it was when first needed, and the version tells the releases apart. */
const executable = calls.stat("/proc/self/exe") ?? calls.stat(process.execPath);

/** Identifies the executable that this process runs, even after an upgrade has put another at its path. */
export function buildIdentity(): string {
  return [VERSION, executable?.dev, executable?.ino, executable?.size, executable?.mtimeMs].join();
}

/**
 * The address of the keeper for a status. It includes the mount namespace, since a path may name other files in a
 * container.
 */
export function addressOf(env: Environment, statusIdentity: string): Address {
  const identity = [buildIdentity(), readLink("/proc/self/ns/mnt"), statusIdentity].join("\0");
  const name = Bun.CryptoHasher.hash("sha256", identity, "base64url").slice(0, NAME_LENGTH);
  const folder = runtimeFolder(env);
  return { name, folder, socket: `${folder}/${name}` };
}

/** Whether a keeper's socket exists, in a folder where no other user could have put it. */
export function hasSocket({ folder, socket }: Address): boolean {
  return calls.linkStat(socket) !== undefined && isPrivateFolder(folder);
}
