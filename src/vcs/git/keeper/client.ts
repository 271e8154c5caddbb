// A resident's side of a keeper. It holds one connection open, which keeps the keeper alive and carries the peeks.
import { inBackground } from "../../../context/background.ts";
import type { Context } from "../../../context/context.ts";
import { currentInputs } from "../../../system/files/recording.ts";
import { LocalSocket } from "../../../system/processes/local-socket.ts";
import type { Status } from "../changes.ts";
import { scanInFull } from "../full-scan.ts";
import type { ScanOptions } from "../scan.ts";
import type { StatusSource } from "../watch/current.ts";
import type { Caller } from "../watch/tracker.ts";
import { type Address, addressOf, hasSocket } from "./address.ts";
import { askKeeper, questionFor } from "./ask.ts";
import { launchKeeper } from "./launch.ts";
import { LineReader, type Reply, serialize, toReply } from "./protocol.ts";

/** How long a peek may block the resident. After that, the keeper is asked a question instead. */
const PEEK_MS = 4;
const START_TIMEOUT_MS = 60_000;
/** After this many failed starts of a keeper in a row, the resident watches the tree itself. */
const MOST_FAILED_STARTS = 2;

export class KeeperClient implements StatusSource {
  private readonly address: Address;
  private connection: { socket: LocalSocket; reader: LineReader; pendingReplies: number } | undefined;
  private known: { edition: string; status: Status } | undefined;
  /** True after a peek that gave no status. More peeks would fail too, until a question has made the keeper update. */
  private mustAsk = true;
  private cancelStart: (() => void) | undefined;
  private failedStarts = 0;
  private latest: Caller | undefined;
  /** The resident's own tracker, which takes over when no keeper can be had. */
  private ownTracker: StatusSource | undefined;
  private isClosed = false;

  constructor(
    context: Context,
    identity: string,
    private readonly options: ScanOptions,
    private readonly openOwnTracker: () => StatusSource,
  ) {
    this.address = addressOf(context.env, identity);
  }

  cached(): Status | undefined {
    if (this.ownTracker) return this.ownTracker.cached();
    const status = this.mustAsk ? undefined : this.take(this.peek());
    this.mustAsk = status === undefined;
    return status;
  }

  addToInputs(status: Status): void {
    if (this.ownTracker) this.ownTracker.addToInputs(status);
    else currentInputs()?.addCondition(() => this.cached() === status);
  }

  async refresh(caller: Caller): Promise<Status> {
    if (this.ownTracker) return this.ownTracker.refresh(caller);
    const { context, repository } = caller;
    this.latest = caller;
    const reply = await askKeeper(context, this.address, questionFor(context, repository, this.options));
    const status = reply?.is !== "same" && this.take(reply);
    if (status) return status;
    // This throws if the prompt was cancelled, in which case the missing reply is not the keeper's fault.
    await context.admit();
    // Enters pile up while a keeper is stuck, and only the last needs a scan.
    if (this.latest !== caller) throw new Error("no longer needed");
    if (!reply) this.disconnect();
    const scanned = await scanInFull(context, repository, this.options);
    if (!reply) this.start(caller);
    return scanned;
  }

  close(): void {
    this.isClosed = true;
    this.stopStarting();
    this.ownTracker?.close();
    this.disconnect();
  }

  private take(reply: Reply | undefined): Status | undefined {
    // Whatever it replied, the keeper must know that a shell is here.
    if (reply && !this.connection) this.connect();
    if (reply?.is !== "status" && reply?.is !== "same") return undefined;
    if (reply.is === "status" && reply.edition !== this.known?.edition) this.known = reply;
    [this.mustAsk, this.failedStarts] = [false, 0];
    this.stopStarting();
    return this.known?.status;
  }

  private connect(): void {
    const socket = !this.isClosed && hasSocket(this.address) ? LocalSocket.connect(this.address.socket) : undefined;
    // The keeper stays alive only for connections that have sent its name.
    if (socket?.send(serialize({ to: this.address.name })))
      this.connection = { socket, reader: new LineReader(), pendingReplies: 1 };
    else socket?.close();
  }

  private disconnect(): undefined {
    this.connection?.socket.close();
    this.connection = undefined;
  }

  private peek(): Reply | undefined {
    const { connection } = this;
    if (!connection?.socket.send(serialize({ to: this.address.name, has: this.known?.edition })))
      return this.disconnect();
    connection.pendingReplies++;
    for (const deadline = performance.now() + PEEK_MS; performance.now() < deadline; ) {
      const bytes = connection.socket.receive(deadline - performance.now());
      if (bytes === "closed") return this.disconnect();
      // Replies to peeks that were given up on come first.
      for (const value of bytes === "nothing yet" ? [] : connection.reader.read(bytes)) {
        if (--connection.pendingReplies === 0) return toReply(value);
      }
    }
    return undefined;
  }

  /** Starts a keeper in the background. The prompt does not wait, since a scan has already answered it. */
  private start({ context, repository }: Caller): void {
    if (this.cancelStart || this.isClosed) return;
    inBackground(context, `git keeper ${this.address.name}`, START_TIMEOUT_MS, async (own, cancel) => {
      this.cancelStart = cancel;
      const question = { ...questionFor(own, repository, this.options), isBetweenPrompts: true };
      const reply = await launchKeeper(own, this.address, question).catch(() => undefined);
      // Meanwhile a prompt has reached the keeper, or the shell has left.
      if (this.cancelStart !== cancel) return;
      this.cancelStart = undefined;
      if (reply) this.take(reply);
      else if (++this.failedStarts >= MOST_FAILED_STARTS) this.ownTracker = this.openOwnTracker();
    });
  }

  private stopStarting(): void {
    this.cancelStart?.();
    this.cancelStart = undefined;
  }
}
