import type { Environment } from "../environment.ts";
import { decodePath } from "../files/path-bytes.ts";
import { libc } from "../libc.ts";
import { KIB, LimitError } from "../limits.ts";
import { safePath } from "./executables.ts";
import { guard, isGuarded } from "./guardian.ts";
import { withRawBytes } from "./raw-launch.ts";

export interface RunOptions {
  directory: string;
  env: Environment;
  input?: string;
  /** Bytes of output, on each stream, past which the command is ended. */
  limit?: number;
  /** Stay in this process's session, for a command whose answer depends on the terminal. It must never read from it. */
  inSession?: boolean;
}

export interface Finished {
  /** The exit status, or 128 plus the signal's number for a command that a signal ended. */
  code: number;
  stdout: string;
  stderr: string;
  bytes: Buffer;
}

export interface Running {
  finished: Promise<Finished>;
  end: () => void;
}

const OUTPUT_LIMIT = 64 * KIB;
const GRACE_MS = 100;
const EXIT_GRACE_MS = 15;
/** How long a command runs before a guardian is started for it. Most end sooner, which saves that process. */
const UNGUARDED_MS = 20;
/** A detached command that hangs is ended after this long, if this process is still there to do it. */
const DETACHED_TIMEOUT_MS = 30_000;
const liveGroups = new Map<number, Promise<unknown>>();

const SIG_SETMASK = process.platform === "darwin" ? 3 : 2;
let mayBlockSignals = true;

/**
 * Clears the signal mask, which commands inherit from the shell through us. One with TERM blocked could not tidy up.
 */
function unblockSignals(): void {
  if (!mayBlockSignals) return;
  mayBlockSignals = false;
  const calls = libc({ sigprocmask: { args: ["i32", "ptr", "ptr"], returns: "i32" } });
  calls?.sigprocmask(SIG_SETMASK, new Uint8Array(128), null);
}

export function signalProcess(target: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(target, signal);
  } catch {
    return false;
  }
}

function signalGroup(leader: number, signal: NodeJS.Signals): void {
  // A command left in our session leads no group.
  if (!signalProcess(-leader, signal) && liveGroups.has(leader)) signalProcess(leader, signal);
}

/** Starts a command in a session of its own, with no terminal. Nothing in its process group outlives it. */
export function startProcess(command: readonly string[], options: RunOptions): Running {
  unblockSignals();
  const env = { ...options.env, PATH: safePath(options.env).join(":") || "/dev/null" };
  const plain = { cmd: [...command], cwd: options.directory, env };
  const raw = withRawBytes(plain);
  const child = Bun.spawn({
    ...(raw ?? plain),
    stdin: options.input === undefined ? "ignore" : Buffer.from(options.input),
    stdout: "pipe",
    stderr: "pipe",
    detached: !options.inSession,
  });
  liveGroups.set(child.pid, child.exited);
  const guardTimer = setTimeout(() => guard([...liveGroups.keys()]), UNGUARDED_MS);
  const readers = [child.stdout.getReader(), child.stderr.getReader()] as const;
  let killTimer: Timer | undefined;

  // TERM comes first, so that a tool can remove its lock files.
  const end = (): void => {
    if (killTimer || !liveGroups.has(child.pid)) return;
    signalGroup(child.pid, "SIGTERM");
    killTimer = setTimeout(() => signalGroup(child.pid, "SIGKILL"), GRACE_MS);
  };

  const drain = async (reader: (typeof readers)[number]): Promise<Buffer | LimitError> => {
    const limit = options.limit ?? OUTPUT_LIMIT;
    const chunks: Uint8Array[] = [];
    let length = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      length += next.value.length;
      if (length > limit) {
        end();
        await reader.cancel();
        return new LimitError(`the output of ${command[0]}`, limit);
      }
      chunks.push(next.value);
    }
    return Buffer.concat(chunks);
  };

  const finish = async (): Promise<Finished> => {
    const output = Promise.all([drain(readers[0]), drain(readers[1])]);
    const code = await child.exited;
    clearTimeout(killTimer);
    liveGroups.delete(child.pid);
    signalGroup(child.pid, "SIGKILL");
    clearTimeout(guardTimer);
    if (isGuarded()) guard([...liveGroups.keys()]);
    // A daemon that left the group may still hold the pipes.
    const deadline = setTimeout(() => Promise.allSettled(readers.map((reader) => reader.cancel())), GRACE_MS);
    const [bytes, errors] = await output.finally(() => clearTimeout(deadline));
    if (bytes instanceof LimitError) throw bytes;
    if (errors instanceof LimitError) throw errors;
    return {
      code,
      bytes,
      get stdout() {
        // What was given such a path may print it.
        return raw ? decodePath(bytes) : bytes.toString();
      },
      stderr: errors.toString(),
    };
  };
  return { finished: finish(), end };
}

/** Ends every command that is still running. It must be awaited before this process exits. */
export async function endAllProcesses(): Promise<void> {
  if (liveGroups.size === 0) return;
  for (const leader of liveGroups.keys()) signalGroup(leader, "SIGTERM");
  await Promise.race([Promise.all(liveGroups.values()), Bun.sleep(EXIT_GRACE_MS)]);
  for (const leader of liveGroups.keys()) signalGroup(leader, "SIGKILL");
  guard([]);
}

/** Starts a command that may outlive this process, with no terminal and no output. Resolves when it has ended. */
export function startDetached(command: readonly string[], shellEnv: Environment): Promise<unknown> {
  unblockSignals();
  const env = { ...shellEnv, PATH: safePath(shellEnv).join(":") || "/dev/null" };
  const plain = { cmd: [...command], cwd: "/", env };
  return Bun.spawn({
    ...(withRawBytes(plain) ?? plain),
    stdio: ["ignore", "ignore", "ignore"],
    detached: true,
    timeout: DETACHED_TIMEOUT_MS,
  }).exited;
}

/** The file that this program starts from, for a `Worker` or for Bun itself. */
export function selfEntry(): string {
  return Bun.isStandaloneExecutable ? Bun.main : `${import.meta.dir}/../../main.ts`;
}

/** The command line that runs this program again. */
export function selfCommand(args: readonly string[]): string[] {
  return [process.execPath, ...(Bun.isStandaloneExecutable ? [] : [selfEntry()]), ...args];
}

/** Starts this executable again, to outlive this process. It gets no terminal and none of Bun's own variables. */
export function startDetachedSelf(args: readonly string[], input: string): Bun.Subprocess {
  const started = Bun.spawn(selfCommand(args), {
    cwd: "/",
    env: {},
    stdio: [Buffer.from(input), "ignore", "ignore"],
    detached: true,
  });
  started.unref();
  return started;
}
