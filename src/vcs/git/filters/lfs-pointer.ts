// A stand-in for git-lfs's clean filter, which stores a copy of each file that it reads, and writes hooks and config.
// This one only works out the pointer. It speaks git's protocol for long-running filters, as gitattributes(5) gives it.
import { nodeFs } from "../../../system/files/file-calls.ts";

const LENGTH_DIGITS = 4;
const LONGEST_PACKET = 65_520;
const FLUSH = "0000";
/** git-lfs takes only content shorter than this for a pointer. */
const POINTER_LIMIT = 1024;
/** A pointer, in any version that git-lfs has written. A file that was never downloaded holds its own. */
const POINTER = new RegExp(
  `^${[
    String.raw`version (https://(git-lfs|hawser)\.github\.com/spec/v1|http://git-media\.io/v/2)`,
    String.raw`(ext-\d-\w+ sha256:[0-9a-f]{64}[\r\n]+)*oid sha256:[0-9a-f]{64}`,
    String.raw`size \d+`,
  ].join(String.raw`[\r\n]+`)}$`,
);

/** Fills a buffer from standard input. Returns false at the end of the input. */
function fill(buffer: Buffer): boolean {
  for (let at = 0; at < buffer.length; ) {
    const count = nodeFs().readSync(0, buffer.subarray(at));
    if (count === 0) return false;
    at += count;
  }
  return true;
}

/** Visits each packet up to the next flush. Returns false if the input ends first. */
function readPackets(room: Buffer, visit: (packet: Buffer) => void = () => {}): boolean {
  while (fill(room.subarray(0, LENGTH_DIGITS))) {
    const length = Number.parseInt(room.toString("latin1", 0, LENGTH_DIGITS), 16);
    if (length === 0) return true;
    const packet = room.subarray(LENGTH_DIGITS, length);
    if (!fill(packet)) break;
    visit(packet);
  }
  return false;
}

/** Writes the packets that are not empty, and a flush. Each character stands for a byte. */
function writePackets(...packets: string[]): void {
  const header = (packet: string): string => (packet.length + LENGTH_DIGITS).toString(16).padStart(LENGTH_DIGITS, "0");
  const framed = packets.map((packet) => packet && header(packet) + packet);
  nodeFs().writeSync(1, Buffer.from(framed.join("") + FLUSH, "latin1"));
}

/** Reads a file's content, and returns what git-lfs would give for it. */
function clean(room: Buffer): string | undefined {
  const hasher = new Bun.CryptoHasher("sha256");
  let [size, start] = [0, ""];
  const isWhole = readPackets(room, (packet) => {
    hasher.update(packet);
    size += packet.length;
    if (size < POINTER_LIMIT) start += packet.toString("latin1");
  });
  if (!isWhole) return undefined;
  if (size === 0 || (size < POINTER_LIMIT && POINTER.test(start.trim()))) return start;
  return `version https://git-lfs.github.com/spec/v1\noid sha256:${hasher.digest("hex")}\nsize ${size}\n`;
}

/** Answers git on standard input and output, until git has no more files. */
export function servePointers(): void {
  const room = Buffer.alloc(LONGEST_PACKET);
  readPackets(room);
  writePackets("git-filter-server\n", "version=2\n");
  readPackets(room);
  writePackets("capability=clean\n");
  while (readPackets(room)) {
    const pointer = clean(room);
    if (pointer === undefined) return;
    writePackets("status=success\n");
    writePackets(pointer);
    writePackets();
  }
}
