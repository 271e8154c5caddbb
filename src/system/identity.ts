import type { Environment } from "./environment.ts";
import { orNothing } from "./files/file-calls.ts";
import { readBytes } from "./files/files.ts";
import { MIB } from "./limits.ts";

/** Less than the time that a shell waits for a reply. */
const DIRECTORY_TIMEOUT_MS = 400;

const answers = new Map<string, string>();
let own: { name: string | undefined } | undefined;

export function isRoot(): boolean {
  return process.geteuid?.() === 0;
}

function passwordFile(root: string): string {
  return readBytes(`${root}/etc/passwd`, 64 * MIB)?.toString() ?? "";
}

/** The name of a user in the password file under `root`. */
export function accountName(uid: number, root = ""): string | undefined {
  const accounts = passwordFile(root);
  for (let at = accounts.indexOf(`:${uid}:`); at >= 0; at = accounts.indexOf(`:${uid}:`, at + 1)) {
    const [name, ...between] = accounts.slice(accounts.lastIndexOf("\n", at) + 1, at).split(":");
    if (name && between.length === 1 && !"#+-".includes(name.charAt(0))) return name;
  }
  return undefined;
}

/** What a program says of an account. It asks the directory service too, which may be slow, so it is run only once. */
function askSystem([name = "", ...args]: readonly string[], env: Environment): string | undefined {
  const key = [name, ...args].join("\0");
  if (!answers.has(key)) {
    const { findExecutable } = require<typeof import("./processes/executables.ts")>("./processes/executables.ts");
    const program = findExecutable(name, env) ?? `/usr/bin/${name}`;
    const options = { cwd: "/", env, timeout: DIRECTORY_TIMEOUT_MS, killSignal: "SIGKILL", stderr: "ignore" } as const;
    const finished = orNothing(() => Bun.spawnSync([program, ...args], options));
    answers.set(key, finished?.success ? finished.stdout.toString().trim() : "");
  }
  return answers.get(key) || undefined;
}

/**
 * The effective user. `su` can leave USER behind, so the password file comes first. For an account that is kept in a
 * directory service, as on macOS or with LDAP, USER spares a round trip, unless it names one of the file's accounts.
 */
export function userName(env: Environment): string {
  const uid = process.geteuid?.() ?? -1;
  own ??= { name: accountName(uid) };
  if (own.name) return own.name;
  const claimed = env.USER || env.LOGNAME;
  if (claimed && !`\n${passwordFile("")}`.includes(`\n${claimed}:`)) return claimed;
  return askSystem(["id", "-un"], env) ?? (claimed || String(uid));
}

/** An account's line, as in the password file, if the system also keeps accounts elsewhere, as with LDAP or SSSD. */
export function accountInDirectory(name: string, env: Environment, root = ""): string | undefined {
  const sources = /^passwd:([^#\n]*)/m.exec(readBytes(`${root}/etc/nsswitch.conf`)?.toString() ?? "")?.[1] ?? "";
  const isLocal = sources.replace(/\b(files|compat|systemd)\b|\[.*?\]/g, "").trim() === "";
  return isLocal ? undefined : askSystem(["getent", "passwd", name], env);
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
