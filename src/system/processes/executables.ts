import type { Environment } from "../environment.ts";
import { readBytes, stat } from "../files/files.ts";
import { isAbsolute } from "../files/paths.ts";

const WINDOWS_DRIVE = /^\/mnt\/[a-z](\/|$)/;
let isWslKernel: boolean | undefined;

/** PATH less its relative and empty entries, which would find programs in the folder being visited. */
export function safePath(env: Environment): string[] {
  return (env.PATH ?? "/usr/bin:/bin").split(":").filter(isAbsolute);
}

function isWsl(env: Environment): boolean {
  if (env.WSL_DISTRO_NAME || env.WSL_INTEROP) return true;
  isWslKernel ??= /microsoft/i.test(readBytes("/proc/sys/kernel/osrelease")?.toString() ?? "");
  return isWslKernel;
}

/**
 * The folders in which to look for a program. WSL appends Windows's own PATH, where each look takes a millisecond or more
 * and finds only Windows programs. An entry before the system's, such as a virtual environment, is the user's own.
 */
export function foldersToSearch(name: string, env: Environment): string[] {
  const folders = safePath(env);
  if (!env.PATH?.includes("/mnt/") || /\.(exe|com|bat|cmd)$/i.test(name) || !isWsl(env)) return folders;
  const firstOfLinux = folders.findIndex((folder) => !WINDOWS_DRIVE.test(folder));
  const system = Math.max(folders.indexOf("/usr/bin"), firstOfLinux);
  return folders.filter((folder, at) => at < system || !WINDOWS_DRIVE.test(folder));
}

export function findExecutable(name: string, env: Environment): string | undefined {
  const paths = name.includes("/") ? [name] : foldersToSearch(name, env).map((folder) => `${folder}/${name}`);
  const found = paths.find(
    (path) => isAbsolute(path) && isExecutable(path) && toolsBehindStub(path, env)?.length !== 0,
  );
  return found && name === "git" && process.platform === "darwin" ? appleStubs().gitBehindStub(found, env) : found;
}

function appleStubs(): typeof import("./apple-stubs.ts") {
  return require<typeof import("./apple-stubs.ts")>("./apple-stubs.ts");
}

/** On macOS, the folders behind one of its stubs. */
export function toolsBehindStub(path: string, env: Environment): string[] | undefined {
  if (process.platform !== "darwin") return undefined;
  return appleStubs().behindAppleStub(path, env);
}

function isExecutable(path: string): boolean {
  const found = stat(path);
  return Boolean(found?.isFile() && found.mode & 0o111);
}
