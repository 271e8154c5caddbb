// Unix sockets straight from the C library, for what Bun's cannot do: an answer without a turn of the event loop.
import { libc } from "../libc.ts";
import { KIB } from "../limits.ts";

const IS_MAC = process.platform === "darwin";
const [UNIX, STREAM, READABLE] = [1, 1, 1];
const LINUX = { nonBlocking: 0o4000, closeOnExec: 0o2000000, socketLevel: 1, peerCredentials: 17, noSignal: 0x4000 };
const MAC = { closeOnExec: 0x20006601, socketLevel: 0xffff, sendTimeout: 0x1005, noSignal: 0x1022 };
/** The most bytes in a socket's path, on every system. */
const LONGEST_PATH = 103;

const SIGNATURES = {
  socket: { args: ["i32", "i32", "i32"], returns: "i32" },
  bind: { args: ["i32", "ptr", "u32"], returns: "i32" },
  connect: { args: ["i32", "ptr", "u32"], returns: "i32" },
  getsockopt: { args: ["i32", "i32", "i32", "ptr", "ptr"], returns: "i32" },
  setsockopt: { args: ["i32", "i32", "i32", "ptr", "u32"], returns: "i32" },
  ioctl: { args: ["i32", "u64"], returns: "i32" },
  send: { args: ["i32", "ptr", "usize", "i32"], returns: "i32" },
  poll: { args: ["ptr", "usize", "i32"], returns: "i32" },
  read: { args: ["i32", "ptr", "usize"], returns: "i32" },
  close: { args: ["i32"], returns: "i32" },
} as const;
/** The C functions. They are loaded with the first socket, since the first prompt in a repository needs none. */
let calls: ReturnType<typeof libc<typeof SIGNATURES>>;
const received = Buffer.allocUnsafeSlow(16 * KIB);

/** Opens a socket that no child inherits, and on which a send neither blocks nor raises SIGPIPE. */
function openSocket(c: NonNullable<typeof calls>): number {
  if (!IS_MAC) return c.socket(UNIX, STREAM | LINUX.nonBlocking | LINUX.closeOnExec, 0);
  // `fcntl` is of no use here: on arm64 it looks for its last argument on the stack, where FFI does not put it.
  const [descriptor, millisecond, on] = [c.socket(UNIX, STREAM, 0), BigInt64Array.of(0n, 1000n), Int32Array.of(1)];
  const isReady =
    c.ioctl(descriptor, MAC.closeOnExec) === 0 &&
    c.setsockopt(descriptor, MAC.socketLevel, MAC.sendTimeout, millisecond, millisecond.byteLength) === 0 &&
    c.setsockopt(descriptor, MAC.socketLevel, MAC.noSignal, on, on.byteLength) === 0;
  if (!isReady) c.close(descriptor);
  return isReady ? descriptor : -1;
}

/** A `struct sockaddr_un`. On macOS it starts with its own length. */
function socketAddress(name: string): Buffer {
  const path = Buffer.from(name);
  return Buffer.concat([Buffer.from(IS_MAC ? [2 + path.length, UNIX] : [UNIX, 0]), path]);
}

export class LocalSocket {
  /** The `struct pollfd` with which `receive` waits. */
  private readonly polled: Int32Array;

  private constructor(private descriptor: number) {
    this.polled = Int32Array.of(descriptor, READABLE);
  }

  /** Connects to the socket at a path. Undefined when nobody listens there. */
  static connect(path: string): LocalSocket | undefined {
    return LocalSocket.open("connect", path);
  }

  /** Whether a process listens at a path. Undefined if the path is too long to try. */
  static isListening(path: string): boolean | undefined {
    if (Buffer.byteLength(path) > LONGEST_PATH) return undefined;
    const socket = LocalSocket.connect(path);
    socket?.close();
    return socket !== undefined;
  }

  /** Binds a name in Linux's abstract namespace, as a lock. Undefined when another process holds it. */
  static holdName(name: string): LocalSocket | undefined {
    return LocalSocket.open("bind", `\0${name}`);
  }

  private static open(call: "bind" | "connect", name: string): LocalSocket | undefined {
    calls ??= libc(SIGNATURES);
    const descriptor = calls ? openSocket(calls) : -1;
    if (descriptor < 0) return undefined;
    const socket = new LocalSocket(descriptor);
    const address = socketAddress(name);
    if (calls?.[call](descriptor, address, address.length) === 0) return socket;
    socket.close();
    return undefined;
  }

  /** The process that listens at the other end, as Linux knows it. */
  peer(): number | undefined {
    if (IS_MAC) return undefined;
    const credentials = new Int32Array(3);
    calls?.getsockopt(
      this.descriptor,
      LINUX.socketLevel,
      LINUX.peerCredentials,
      credentials,
      Uint32Array.of(credentials.byteLength),
    );
    return credentials[0] || undefined;
  }

  /** Sends text without blocking, and returns whether all of it was sent. */
  send(text: string): boolean {
    const bytes = Buffer.from(text);
    return calls?.send(this.descriptor, bytes, bytes.length, IS_MAC ? 0 : LINUX.noSignal) === bytes.length;
  }

  /** Waits up to `ms` for bytes. They are valid only until the next call, which reuses the buffer. */
  receive(ms: number): Buffer | "nothing yet" | "closed" {
    if ((calls?.poll(this.polled, 1, Math.max(0, Math.ceil(ms))) ?? 0) <= 0) return "nothing yet";
    const length = calls?.read(this.descriptor, received, received.length) ?? 0;
    return length > 0 ? received.subarray(0, length) : "closed";
  }

  close(): void {
    if (this.descriptor >= 0) calls?.close(this.descriptor);
    this.descriptor = -1;
  }
}
