// Asks git's own fsmonitor daemon what has changed, as git does: a token goes in, and a new token and the paths come out.
// The daemon answers only once it has caught up with the file system.

import type { Context } from "../../../context/context.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { MIB } from "../../../system/limits.ts";
import type { Baseline } from "../cache/baseline.ts";
import { InvalidatedPaths } from "../cache/invalidated-paths.ts";
import { fieldsOf } from "../fields.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import { monitorSocket } from "../monitor.ts";
import type { Watcher } from "./watcher.ts";

/** The token for the first query. The daemon does not know it, and answers "/", for "anything may have changed". */
const FIRST_TOKEN = "builtin:fake";
const FLUSH_PACKET = "0000";
const LENGTH_DIGITS = 4;
const REPLY_LIMIT = 64 * MIB;
const REPLY_TIMEOUT_MS = 2000;

/** Joins the packets of git's pkt-line format. Returns undefined until the flush packet has come. */
function unpack(bytes: Buffer): Buffer | undefined {
  const parts: Buffer[] = [];
  for (let at = 0; at + LENGTH_DIGITS <= bytes.length; ) {
    const length = Number.parseInt(bytes.toString("latin1", at, at + LENGTH_DIGITS), 16);
    if (length === 0) return Buffer.concat(parts);
    if (!(length >= LENGTH_DIGITS)) return undefined;
    parts.push(bytes.subarray(at + LENGTH_DIGITS, at + length));
    at += length;
  }
  return undefined;
}

function query(context: Context, unix: string, token: string): Promise<Buffer> {
  const { promise, resolve, reject } = Promise.withResolvers<Buffer>();
  const chunks: Buffer[] = [];
  let size = 0;
  const fail = (): void => reject(new FullScanNeeded("git's fsmonitor daemon gave no answer"));
  const timer = setTimeout(fail, REPLY_TIMEOUT_MS);
  const header = (Buffer.byteLength(token) + LENGTH_DIGITS).toString(16).padStart(LENGTH_DIGITS, "0");
  const connected = Bun.connect({
    unix,
    socket: {
      open: (socket) => void socket.write(header + token + FLUSH_PACKET),
      data: (_, chunk) => {
        chunks.push(Buffer.from(chunk));
        size += chunk.length;
        const reply = chunk.at(-1) === FLUSH_PACKET.charCodeAt(0) ? unpack(Buffer.concat(chunks)) : undefined;
        if (reply) resolve(reply);
        else if (size > REPLY_LIMIT) fail();
      },
      close: fail,
    },
  }).catch(fail);
  context.onEnd(fail);
  return promise.finally(async () => {
    clearTimeout(timer);
    (await connected)?.terminate();
  });
}

/** A watcher that learns of changes from git's fsmonitor daemon. */
export class FsmonitorWatcher implements Watcher {
  invalidated = new InvalidatedPaths();
  readonly isLost = false;
  readonly skippedFolders: ReadonlySet<string> = new Set();
  private token = FIRST_TOKEN;
  /**
   * The folders that the daemon does not watch, which are invalidated at every poll. On Linux, git 2.55 misses those
   * that were moved in, and reports them without a final slash.
   */
  private readonly unwatched = new Set<string>();

  isQuiet(): boolean {
    return false;
  }

  async takeInvalidated(context: Context, baseline: Baseline): Promise<InvalidatedPaths> {
    const socket = monitorSocket(baseline.audit.modules[0]);
    if (!socket) throw new FullScanNeeded("git's fsmonitor daemon has stopped");
    const [token, ...paths] = fieldsOf(await query(context, socket, this.token));
    if (!token?.startsWith("builtin:")) throw new FullScanNeeded("git's fsmonitor daemon gave an unknown answer");
    const { invalidated } = this;
    [this.token, this.invalidated] = [token, new InvalidatedPaths()];
    // On Linux, the daemon reports a folder that has moved away as if it were a file.
    invalidated.hasUnmarkedFolders = true;
    for (const path of [...paths, ...this.unwatched]) {
      const isUnwatched = !path.endsWith("/") && !!calls.linkStat(`${baseline.top}/${path}`)?.isDirectory();
      if (isUnwatched) this.unwatched.add(path);
      else this.unwatched.delete(path);
      const nested = path.search(/\/\.git(\/|$)/);
      if (nested >= 0) invalidated.add(path.slice(0, nested), true);
      else invalidated.addChange(path.replace(/\/$/, ""), isUnwatched || path.endsWith("/"));
    }
    return invalidated;
  }

  close(): void {}
}
