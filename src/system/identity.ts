import type { Environment } from "./environment.ts";
import { readBytes } from "./files/files.ts";
import { MIB } from "./limits.ts";

let own: { name: string | undefined } | undefined;

export function isRoot(): boolean {
  return process.geteuid?.() === 0;
}

/** The name of a user in the password file under `root`. */
export function accountName(uid: number, root = ""): string | undefined {
  const accounts = readBytes(`${root}/etc/passwd`, 64 * MIB)?.toString() ?? "";
  for (let at = accounts.indexOf(`:${uid}:`); at >= 0; at = accounts.indexOf(`:${uid}:`, at + 1)) {
    const [name, ...between] = accounts.slice(accounts.lastIndexOf("\n", at) + 1, at).split(":");
    if (name && between.length === 1 && !"#+-".includes(name.charAt(0))) return name;
  }
  return undefined;
}

/**
 * The effective user. `su` can leave USER behind, so the password file comes first; USER serves for accounts kept in a
 * directory service, as on macOS, which could take a network round trip to ask.
 */
export function userName(env: Environment): string {
  const uid = process.geteuid?.() ?? -1;
  own ??= { name: accountName(uid) };
  return own.name ?? (env.USER || env.LOGNAME || String(uid));
}

export function hostName(): string {
  return (
    readBytes("/proc/sys/kernel/hostname")?.toString().trimEnd() ??
    require<typeof import("node:os")>("node:os").hostname()
  );
}

export function matchesName(name: string, globs: readonly string[]): boolean {
  return globs.some((glob) => new Bun.Glob(glob).match(name));
}
