// The stamps of a work tree, in memory that threads share. Each folder has a block in it: the number of its names, a
// stamp for each, and then the folder's path and the names as C strings.
import { hasSettled } from "../../../../system/files/inputs.ts";
import { decodePath, pathBytes } from "../../../../system/files/path-bytes.ts";
import { CTIME, MTIME, openStampReader, STAMP_LENGTH } from "../../../../system/files/stamp-reader.ts";

const NUMBER_SIZE = Float64Array.BYTES_PER_ELEMENT;

/** Where a folder's stamps are. Both numbers count in eights of bytes, and `start` moves when the table is packed. */
export interface Block {
  start: number;
  length: number;
}

const reader = openStampReader();
const stamp = new Float64Array(STAMP_LENGTH);

function stampPosition(start: number, entry: number): number {
  return start + 1 + entry * STAMP_LENGTH;
}

function afterString(bytes: Buffer, start: number): number {
  let end = start;
  while (bytes[end]) end++;
  return end + 1;
}

function isStoredAt(numbers: Float64Array, position: number): boolean {
  for (let field = 0; field < STAMP_LENGTH; field++) if (numbers[position + field] !== stamp[field]) return false;
  return true;
}

/** One thread's view of a table's memory. */
export class StampMemory {
  readonly bytes: Buffer;
  readonly numbers: Float64Array;

  constructor(readonly shared: SharedArrayBuffer) {
    this.bytes = Buffer.from(shared);
    this.numbers = new Float64Array(shared);
  }

  /** Takes a block's stamps again, and returns the names of those that differ. */
  restamp(start: number): string[] {
    const { bytes, numbers } = this;
    const [changed, now] = [[] as string[], Date.now()];
    const end = stampPosition(start, numbers[start] as number);
    let name = afterString(bytes, end * NUMBER_SIZE);
    reader.enter(bytes, end * NUMBER_SIZE);
    for (let position = stampPosition(start, 0); position < end; position += STAMP_LENGTH) {
      const next = afterString(bytes, name);
      if (!reader.read(name, stamp)) stamp.fill(0);
      if (!isStoredAt(numbers, position)) {
        // A file this fresh could change again unseen, so it gets a stamp that matches none.
        if (!hasSettled({ ctimeMs: stamp[CTIME] as number, mtimeMs: stamp[MTIME] as number }, now))
          stamp.fill(Number.NaN);
        numbers.set(stamp, position);
        changed.push(decodePath(bytes, name, next - 1));
      }
      name = next;
    }
    reader.leave();
    return changed;
  }
}

/** Lays the blocks out. It must not be changed while threads are sweeping its memory. */
export class StampTable {
  memory: StampMemory = new StampMemory(new SharedArrayBuffer(0));
  /** How many stamps it holds. */
  size = 0;
  private readonly blocks = new Set<Block>();
  private used = 0;

  /** Adds a folder's block. A name keeps the stamp that it has in `previous`, and any other gets that of a missing file. */
  add(path: string, names: readonly string[], previous?: Block): Block {
    const strings = pathBytes(`${path}\0${names.join("\0")}\0`);
    const block = this.allocate(stampPosition(0, names.length) + Math.ceil(strings.length / NUMBER_SIZE));
    const { bytes, numbers } = this.memory;
    numbers[block.start] = names.length;
    strings.copy(bytes, stampPosition(block.start, names.length) * NUMBER_SIZE);
    this.size += names.length;
    if (!previous) return block;
    const positions = new Map(
      this.namesIn(previous).map((name, entry) => [name, stampPosition(previous.start, entry)]),
    );
    for (const [entry, name] of names.entries()) {
      const from = positions.get(name);
      if (from !== undefined) numbers.copyWithin(stampPosition(block.start, entry), from, from + STAMP_LENGTH);
    }
    return block;
  }

  remove(block: Block): void {
    if (this.blocks.delete(block)) this.size -= this.countIn(block);
  }

  namesIn(block: Block): string[] {
    const count = this.countIn(block);
    const [from, to] = [stampPosition(block.start, count), block.start + block.length];
    return decodePath(this.memory.bytes, from * NUMBER_SIZE, to * NUMBER_SIZE)
      .split("\0")
      .slice(1, count + 1);
  }

  private countIn({ start }: Block): number {
    return this.memory.numbers[start] as number;
  }

  private allocate(length: number): Block {
    if (this.used + length > this.memory.numbers.length) this.pack(length);
    const block = { start: this.used, length };
    this.used += length;
    this.blocks.add(block);
    return block;
  }

  /** Moves the blocks to new memory, without the gaps that removed ones left, and with room for as much again. */
  private pack(wanted: number): void {
    const old = this.memory.numbers;
    const needed = this.blocks.values().reduce((sum, { length }) => sum + length, wanted);
    this.memory = new StampMemory(new SharedArrayBuffer(2 * needed * NUMBER_SIZE));
    this.used = 0;
    for (const block of this.blocks) {
      this.memory.numbers.set(old.subarray(block.start, block.start + block.length), this.used);
      block.start = this.used;
      this.used += block.length;
    }
  }
}
