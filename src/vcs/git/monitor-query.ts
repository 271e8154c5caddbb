// Asks git's own fsmonitor daemon what has changed, as git does: a token goes in, and a new token and the paths come out.
import { MIB } from "../../system/limits.ts";
import { fieldsOf } from "./fields.ts";

/** The token for the first query. The daemon does not know it, and answers "/", for "anything may have changed". */
export const FIRST_TOKEN = "builtin:fake";
const FLUSH_PACKET = "0000";
const LENGTH_DIGITS = 4;
const REPLY_LIMIT = 64 * MIB;
/** The daemon can hang, and the one in Apple's git lacks the fixes for that. */
const REPLY_TIMEOUT_MS = 1000;

export interface MonitorAnswer {
  token: string;
  paths: string[];
}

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

function toAnswer(reply: Buffer): MonitorAnswer | "failed" {
  const [token, ...paths] = fieldsOf(reply);
  return token?.startsWith("builtin:") ? { token, paths } : "failed";
}

/** Asks the daemon at a socket for the paths that have changed since a token. */
export async function queryMonitor(unix: string, token: string): Promise<MonitorAnswer | "failed" | "silent"> {
  const { promise, resolve } = Promise.withResolvers<MonitorAnswer | "failed" | "silent">();
  const chunks: Buffer[] = [];
  let size = 0;
  const fail = (): void => resolve("failed");
  const timer = setTimeout(() => resolve("silent"), REPLY_TIMEOUT_MS);
  const header = (Buffer.byteLength(token) + LENGTH_DIGITS).toString(16).padStart(LENGTH_DIGITS, "0");
  const connected = Bun.connect({
    unix,
    socket: {
      open: (socket) => void socket.write(header + token + FLUSH_PACKET),
      data: (_, chunk) => {
        chunks.push(Buffer.from(chunk));
        size += chunk.length;
        const reply = chunk.at(-1) === FLUSH_PACKET.charCodeAt(0) ? unpack(Buffer.concat(chunks)) : undefined;
        if (reply) resolve(toAnswer(reply));
        else if (size > REPLY_LIMIT) fail();
      },
      close: fail,
    },
  }).catch(fail);
  const answer = await promise;
  clearTimeout(timer);
  connected.then((socket) => socket?.terminate());
  return answer;
}

export async function monitorAnswers(unix: string): Promise<boolean> {
  return typeof (await queryMonitor(unix, FIRST_TOKEN)) === "object";
}
