// Unix sockets straight from Linux's C library, for what Bun's cannot do: an answer without a turn of the event loop.
import { libc } from "../libc.ts";
import { KIB } from "../limits.ts";

const [UNIX, STREAM, NON_BLOCKING, CLOSE_ON_EXEC] = [1, 1, 0o4000, 0o2000000];
const [SOCKET_LEVEL, PEER_CREDENTIALS, NO_SIGNAL, READABLE] = [1, 17, 0x4000, 1];

const SIGNATURES = {
  socket: { args: ["i32", "i32", "i32"], returns: "i32" },
  bind: { args: ["i32", "ptr", "u32"], returns: "i32" },
  connect: { args: ["i32", "ptr", "u32"], returns: "i32" },
  getsockopt: { args: ["i32", "i32", "i32", "ptr", "ptr"], returns: "i32" },
  send: { args: ["i32", "ptr", "usize", "i32"], returns: "i32" },
  poll: { args: ["ptr", "usize", "i32"], returns: "i32" },
  read: { args: ["i32", "ptr", "usize"], returns: "i32" },
  close: { args: ["i32"], returns: "i32" },
} as const;
/** The C functions. They are loaded with the first socket, since the first prompt in a repository needs none. */
let calls: ReturnType<typeof libc<typeof SIGNATURES>>;
const received = Buffer.allocUnsafeSlow(16 * KIB);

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

  /** Binds a name in Linux's abstract namespace, as a lock. Undefined when another process holds it. */
  static holdName(name: string): LocalSocket | undefined {
    return LocalSocket.open("bind", `\0${name}`);
  }

  private static open(call: "bind" | "connect", name: string): LocalSocket | undefined {
    calls ??= libc(SIGNATURES);
    const descriptor = calls?.socket(UNIX, STREAM | NON_BLOCKING | CLOSE_ON_EXEC, 0) ?? -1;
    if (descriptor < 0) return undefined;
    const socket = new LocalSocket(descriptor);
    const address = Buffer.concat([Buffer.from(Uint16Array.of(UNIX).buffer), Buffer.from(name)]);
    if (calls?.[call](descriptor, address, address.length) === 0) return socket;
    socket.close();
    return undefined;
  }

  /** The process that listens at the other end, as the kernel knows it. */
  peer(): number | undefined {
    const credentials = new Int32Array(3);
    calls?.getsockopt(
      this.descriptor,
      SOCKET_LEVEL,
      PEER_CREDENTIALS,
      credentials,
      Uint32Array.of(credentials.byteLength),
    );
    return credentials[0] || undefined;
  }

  /** Sends text without blocking, and returns whether all of it was sent. */
  send(text: string): boolean {
    const bytes = Buffer.from(text);
    return calls?.send(this.descriptor, bytes, bytes.length, NO_SIGNAL) === bytes.length;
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
