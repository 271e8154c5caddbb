// A resident's side of a keeper. It holds one connection open, which keeps the keeper alive and carries the peeks.
import { inBackground } from "../../../context/background.ts";
import type { Context } from "../../../context/context.ts";
import { currentInputs } from "../../../system/files/recording.ts";
import { LocalSocket } from "../../../system/processes/local-socket.ts";
import type { Status } from "../changes.ts";
import { scanInFull } from "../full-scan.ts";
import type { ScanOptions } from "../scan.ts";
import type { StatusSource } from "../watch/current.ts";
import { isOnLocalDisk } from "../watch/mounts.ts";
import type { Asker } from "../watch/tracker.ts";
import { type Address, addressOf, hasSocket } from "./address.ts";
import { askKeeper, questionFor } from "./ask.ts";
import { launchKeeper } from "./launch.ts";
import { LineReader, type Reply, serialize, toReply } from "./protocol.ts";

/** The resident is blocked meanwhile. A keeper that takes longer is asked in the usual way. */
const PEEK_MS = 4;
const START_TIMEOUT_MS = 60_000;
/** After this many starts in a row that came to nothing, the shell watches the tree itself. */
const MOST_FAILED_STARTS = 2;

export class KeeperLink implements StatusSource {
  private readonly address: Address;
  private line: { socket: LocalSocket; reader: LineReader; repliesOwed: number } | undefined;
  private known: { edition: string; status: Status } | undefined;
  /** The last peek was in vain, so others would be until a question has been put. */
  private mustAsk = true;
  private cancelStart: (() => void) | undefined;
  private failedStarts = 0;
  private substitute: StatusSource | undefined;
  private isClosed = false;

  constructor(
    context: Context,
    identity: string,
    private readonly options: ScanOptions,
    private readonly openSubstitute: () => StatusSource,
  ) {
    this.address = addressOf(context.env, identity);
  }

  standing(): Status | undefined {
    if (this.substitute) return this.substitute.standing();
    const status = this.mustAsk ? undefined : this.take(this.peek());
    this.mustAsk = status === undefined;
    return status;
  }

  relyOn(status: Status): void {
    if (this.substitute) this.substitute.relyOn(status);
    else currentInputs()?.addCondition(() => this.standing() === status);
  }

  async refresh(asker: Asker): Promise<Status> {
    if (this.substitute) return this.substitute.refresh(asker);
    const { context, repository } = asker;
    const reply = await askKeeper(context, this.address, questionFor(context, repository, this.options));
    const status = reply?.is === "status" && this.take(reply);
    if (status) return status;
    // A question that was merely dropped says nothing against the keeper.
    await context.admit();
    if (!reply) this.hangUp();
    const scanned = await scanInFull(context, repository, this.options);
    if (!reply) this.start(asker);
    return scanned;
  }

  close(): void {
    this.isClosed = true;
    this.stopStarting();
    this.substitute?.close();
    this.hangUp();
  }

  private take(reply: Reply | undefined): Status | undefined {
    if (reply?.is !== "status" && reply?.is !== "same") return undefined;
    if (reply.is === "status" && reply.edition !== this.known?.edition) this.known = reply;
    [this.mustAsk, this.failedStarts] = [false, 0];
    this.stopStarting();
    if (!this.line) this.connect();
    return this.known?.status;
  }

  private connect(): void {
    const socket = !this.isClosed && hasSocket(this.address) ? LocalSocket.connect(this.address.socket) : undefined;
    // The keeper stays only for those who have said its name.
    if (socket?.send(serialize({ to: this.address.name })))
      this.line = { socket, reader: new LineReader(), repliesOwed: 1 };
    else socket?.close();
  }

  private hangUp(): undefined {
    this.line?.socket.close();
    this.line = undefined;
  }

  private peek(): Reply | undefined {
    const { line } = this;
    if (!line?.socket.send(serialize({ to: this.address.name, has: this.known?.edition }))) return this.hangUp();
    line.repliesOwed++;
    for (const deadline = performance.now() + PEEK_MS; performance.now() < deadline; ) {
      const bytes = line.socket.receive(deadline - performance.now());
      if (bytes === "closed") return this.hangUp();
      // Replies to peeks that were given up on come first.
      for (const value of bytes === "nothing yet" ? [] : line.reader.read(bytes)) {
        if (--line.repliesOwed === 0) return toReply(value);
      }
    }
    return undefined;
  }

  /** Nothing waits for it: the prompt has had its answer from a scan. */
  private start({ context, repository }: Asker): void {
    if (this.cancelStart || this.isClosed) return;
    if (!isOnLocalDisk(repository.workTree ?? repository.gitDir)) {
      this.substitute = this.openSubstitute();
      return;
    }
    inBackground(context, `git keeper ${this.address.name}`, START_TIMEOUT_MS, async (own, cancel) => {
      this.cancelStart = cancel;
      const question = questionFor(own, repository, this.options);
      const reply = await launchKeeper(own, this.address, question).catch(() => undefined);
      // Meanwhile a prompt has reached the keeper, or the shell has left.
      if (this.cancelStart !== cancel) return;
      this.cancelStart = undefined;
      if (reply) this.take(reply);
      else if (++this.failedStarts >= MOST_FAILED_STARTS) this.substitute = this.openSubstitute();
    });
  }

  private stopStarting(): void {
    this.cancelStart?.();
    this.cancelStart = undefined;
  }
}
