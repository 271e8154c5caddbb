// Puts one question to a keeper. Whatever goes wrong, the caller scans for itself.
import type { Context } from "../../../context/context.ts";
import { isTrusted } from "../../discover.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";
import { portableVariables, statusIdentity } from "../watch/identity.ts";
import { type Address, addressOf, hasSocket } from "./address.ts";
import { HEARTBEAT_MS, LineReader, LineWriter, type Question, type Reply, toReply } from "./protocol.ts";

/** How often to check on a keeper that has not answered yet. */
const CHECK_MS = 25;
const LONGEST_SILENCE_MS = 5 * HEARTBEAT_MS;

export function questionFor(context: Context, repository: Repository, options: ScanOptions): Question {
  const config = [...repository.config].filter(([key]) => key.startsWith("extensions."));
  return {
    env: portableVariables(context),
    repository: { ...repository, config },
    options,
    settings: context.config.root.git,
    isTrusted: isTrusted(context, repository.anchor),
  };
}

/** Asks a keeper for the status. Returns undefined if there is none, or it is stopped, silent or sends a bad reply. */
export async function askKeeper(context: Context, address: Address, question: Question): Promise<Reply | undefined> {
  if (!hasSocket(address)) return undefined;
  const { promise, resolve } = Promise.withResolvers<Reply | undefined>();
  const giveUp = (): void => resolve(undefined);
  const reader = new LineReader();
  let writer: LineWriter | undefined;
  // Silence is counted in checks and not by the clock, so that a pause of this process is not blamed on the keeper.
  let silentChecks = 0;
  const timer = setInterval(() => {
    const { isListenerStopped } = require<typeof import("./stopped.ts")>("./stopped.ts");
    const isFirst = silentChecks++ % (HEARTBEAT_MS / CHECK_MS) === 0;
    if (silentChecks * CHECK_MS > LONGEST_SILENCE_MS || (isFirst && isListenerStopped(address.socket))) giveUp();
  }, CHECK_MS);
  const connected = Bun.connect({
    unix: address.socket,
    socket: {
      open: (socket) => {
        writer = new LineWriter(socket);
        writer.write({ to: address.name, question });
      },
      drain: () => writer?.flush(),
      data: (_, bytes) => {
        silentChecks = 0;
        for (const reply of reader.read(bytes).map(toReply)) if (reply?.is !== "busy") resolve(reply);
      },
      close: giveUp,
    },
  }).catch(giveUp);
  context.onEnd(giveUp);
  const reply = await promise;
  clearInterval(timer);
  connected.then((socket) => socket?.terminate());
  return reply;
}

/** Finds the address of a running keeper, for a one-shot prompt, which never starts one. */
export function findKeeper(context: Context, repository: Repository, options: ScanOptions): Address | undefined {
  const address = addressOf(context.env, statusIdentity(context, repository, options));
  return hasSocket(address) ? address : undefined;
}
