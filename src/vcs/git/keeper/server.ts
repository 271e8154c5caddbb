// The keeper's process: its socket, and how long it lives.
import type { Socket } from "bun";
import { isTable } from "../../../system/documents/tables.ts";
import type { Environment } from "../../../system/environment.ts";
import { removeQuietly } from "../../../system/files/own-files.ts";
import { prepareRuntimeFolder } from "../../../system/files/runtime-folder.ts";
import { type Address, buildIdentity } from "./address.ts";
import { claim } from "./claim.ts";
import { Keeper } from "./keeper.ts";
import { HEARTBEAT_MS, LineReader, LineWriter, type Message, type Question } from "./protocol.ts";

/**
 * How long a new keeper waits for its first question. The shell that started it asks at once, unless it has ended or
 * moved on.
 */
const FIRST_QUESTION_MS = 5000;
/** How often the kernel's event queue is read while files are changing. */
const CATCH_UP_MS = 20;
const GC_DELAY_MS = 1000;

export interface KeeperTask {
  address: Address;
  build: string;
  /** The variables that decide the socket's folder. */
  env: Environment;
}

interface Connection {
  reader: LineReader;
  writer: LineWriter;
}

class Server {
  readonly ended = Promise.withResolvers<void>();
  isAddressOurs: () => boolean = () => false;
  private keeper: Keeper | undefined;
  /** The connections that have sent this keeper's name, and so keep it alive. */
  private readonly clients = new Set<Socket<Connection>>();
  private leaveTimer: Timer | undefined;
  private catchUpTimer: Timer | undefined;
  private gcTimer: Timer | undefined;

  constructor(private readonly name: string) {
    this.leaveWhenUnused();
  }

  listen(unix: string): void {
    Bun.listen<Connection>({
      unix,
      socket: {
        open: (socket) => {
          socket.data = { reader: new LineReader(), writer: new LineWriter(socket) };
        },
        data: (socket, bytes) => {
          for (const value of socket.data.reader.read(bytes)) if (!this.take(socket, value)) return socket.terminate();
        },
        drain: (socket) => socket.data.writer.flush(),
        close: (socket) => void (this.clients.delete(socket) && this.leaveWhenUnused()),
        error: (socket) => socket.terminate(),
      },
    });
  }

  /**
   * Handles SIGIO. The signal stays off until the queue has been read, so that a build does not raise one for each
   * write.
   */
  onChange(): void {
    this.keeper?.tracker.signalChanges(false);
    this.catchUpTimer ??= setTimeout(() => {
      this.catchUpTimer = undefined;
      this.keeper?.tracker.signalChanges(true);
      this.keeper?.tracker.catchUp();
      this.leaveIfUseless();
      this.collectGarbageWhenIdle();
    }, CATCH_UP_MS);
  }

  close(): void {
    this.keeper?.tracker.close();
  }

  /** Handles one message. Returns false if it is malformed, or meant for another keeper. */
  private take(socket: Socket<Connection>, value: unknown): boolean {
    if (!isTable(value) || value.to !== this.name) return false;
    const { question, has } = value as unknown as Message;
    if (question) this.answer(socket, question).catch(() => socket.terminate());
    else socket.data.writer.write(this.keeper?.peek(has) ?? { is: "busy" });
    if (this.clients.size === 0) this.keeper?.setAttended(true);
    this.clients.add(socket);
    clearTimeout(this.leaveTimer);
    return true;
  }

  private async answer({ data: { writer } }: Socket<Connection>, question: Question): Promise<void> {
    if (!isTable(question.env)) throw new Error("the question has no environment");
    this.keeper ??= new Keeper(question);
    const heartbeat = setInterval(() => writer.write({ is: "busy" }), HEARTBEAT_MS);
    writer.write(await this.keeper.answer(question).finally(() => clearInterval(heartbeat)));
    this.leaveIfUseless();
    this.collectGarbageWhenIdle();
  }

  private collectGarbageWhenIdle(): void {
    clearTimeout(this.gcTimer);
    this.gcTimer = setTimeout(() => Bun.gc(true), GC_DELAY_MS);
  }

  private leaveWhenUnused(): void {
    if (this.clients.size > 0) return;
    this.keeper?.setAttended(false);
    this.leaveTimer = setTimeout(
      this.ended.resolve,
      this.keeper?.config.root.git.keeper_idle_timeout ?? FIRST_QUESTION_MS,
    );
  }

  private leaveIfUseless(): void {
    if (!this.isAddressOurs() || this.keeper?.isOrphaned) this.ended.resolve();
  }
}

/** Runs a keeper, and resolves when its process should exit. */
export async function keep({ address, build, env }: KeeperTask): Promise<void> {
  // After an upgrade, a shell that is still running starts the new executable.
  if (build !== buildIdentity() || prepareRuntimeFolder(env) !== address.folder) return;
  // Parsing an index is one long loop, so the JIT should compile it at once.
  Bun.unsafe.setJITPolicy(1);
  const server = new Server(address.name);
  process.on("SIGIO", () => server.onChange());
  for (const signal of ["SIGTERM", "SIGHUP", "SIGINT"]) process.on(signal, () => server.ended.resolve());
  const isOurs = claim(address, (path) => server.listen(path));
  if (!isOurs) return;
  server.isAddressOurs = isOurs;
  await server.ended.promise;
  if (isOurs()) removeQuietly(address.socket);
  server.close();
}
