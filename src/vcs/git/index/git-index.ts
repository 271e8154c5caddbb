import { returnBuffer } from "./buffers.ts";
import { EXTENDED_FLAG, FIELD, FLAG, HASH_LENGTHS, type HashName, kindOf } from "./format.ts";

/** One entry of the index, decoded. */
export interface Entry {
  ctimeMs: number;
  mtimeMs: number;
  ino: number;
  mode: number;
  uid: number;
  gid: number;
  size: number;
  hash: string;
  isConflicted: boolean;
  /** Whether the file was added with `git add --intent-to-add`. */
  isIntentToAdd: boolean;
  /** Whether the entry is marked skip-worktree or assume-unchanged, so that git may not look at the file. */
  isNeverChecked: boolean;
}

/** A run of positions in the index, which includes `from` and excludes `to`. */
export type Range = readonly [from: number, to: number];

/** Git's index in memory: its entries, sorted by path, in the layout of version 3. They are decoded only on demand. */
export class GitIndex {
  private readonly flagsOffset: number;
  /** The positions of the paths that a comparison found changed, since each of them is then looked up several times. */
  private readonly noted = new Map<string, number>();

  constructor(
    public bytes: Buffer,
    /** Where each entry starts, and then where the last one ends. */
    readonly starts: Uint32Array,
    readonly hashName: HashName,
    /**
     * The second in which git wrote the index. A file as new as that is "racy": it may have changed and still match its
     * entry.
     */
    readonly writtenAt: number,
  ) {
    this.flagsOffset = FIELD.hash + HASH_LENGTHS[hashName];
  }

  get count(): number {
    return this.starts.length - 1;
  }

  /** Returns the index's buffer to the pool. Reading an entry afterwards throws. */
  release(): void {
    if (this.bytes.length > 0) returnBuffer(this.bytes);
    this.bytes = Buffer.alloc(0);
  }

  startOf(position: number): number {
    return this.starts[position] as number;
  }

  pathBytesAt(position: number): Buffer {
    const start = this.pathStart(position);
    return this.bytes.subarray(start, this.bytes.indexOf(0, start));
  }

  pathAt(position: number): string {
    const start = this.pathStart(position);
    return this.bytes.toString("utf8", start, this.bytes.indexOf(0, start));
  }

  flagsAt(position: number): number {
    return this.bytes.readUInt16BE(this.startOf(position) + this.flagsOffset);
  }

  kindAt(position: number): number {
    return kindOf(this.bytes.readUInt32BE(this.startOf(position) + FIELD.mode));
  }

  entryAt(position: number): Entry {
    const { bytes } = this;
    const start = this.startOf(position);
    const word = (offset: number): number => bytes.readUInt32BE(start + offset);
    const flags = this.flagsAt(position);
    const extended = flags & FLAG.extended ? bytes.readUInt16BE(start + this.flagsOffset + 2) : 0;
    return {
      ctimeMs: word(FIELD.ctime) * 1000 + word(FIELD.ctime + 4) / 1e6,
      mtimeMs: word(FIELD.mtime) * 1000 + word(FIELD.mtime + 4) / 1e6,
      ino: word(FIELD.ino),
      mode: word(FIELD.mode),
      uid: word(FIELD.uid),
      gid: word(FIELD.gid),
      size: word(FIELD.size),
      hash: bytes.toString("hex", start + FIELD.hash, start + this.flagsOffset),
      isConflicted: (flags & FLAG.stage) !== 0,
      isIntentToAdd: (extended & EXTENDED_FLAG.intentToAdd) !== 0,
      isNeverChecked: (flags & FLAG.assumeUnchanged) !== 0 || (extended & EXTENDED_FLAG.skipWorkTree) !== 0,
    };
  }

  /** Finds, by binary search, the first position whose path does not sort before `path`. */
  seek(path: Uint8Array): number {
    let low = 0;
    let high = this.count;
    // Every path between the bounds shares the prefix that both share with `path`, so comparing can start after it.
    let sharedLow = 0;
    let sharedHigh = 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      const start = this.pathStart(middle);
      const shared = this.sharedLength(start, path, Math.min(sharedLow, sharedHigh));
      if (shared < path.length && (this.bytes[start + shared] as number) < (path[shared] as number)) {
        low = middle + 1;
        sharedLow = shared;
      } else {
        high = middle;
        sharedHigh = shared;
      }
    }
    return low;
  }

  notePosition(path: string, position: number): void {
    if ((this.flagsAt(position) & FLAG.stage) === 0) this.noted.set(path, position);
  }

  has(path: string): boolean {
    const [from, to] = this.rangeOf(path);
    return from < to;
  }

  /** The positions of one path's entries. A path in conflict has several. */
  rangeOf(path: string): Range {
    const noted = this.noted.get(path);
    if (noted !== undefined) return [noted, noted + 1];
    const bytes = Buffer.from(`${path}\0`);
    const from = this.seek(bytes);
    let to = from;
    while (this.startsWith(to, bytes)) to++;
    return [from, to];
  }

  rangeBelow(folder: string): Range {
    // "0" is the character after "/".
    return folder ? [this.seek(Buffer.from(`${folder}/`)), this.seek(Buffer.from(`${folder}0`))] : [0, this.count];
  }

  find(path: string): Entry | undefined {
    const [from, to] = this.rangeOf(path);
    return from < to ? this.entryAt(from) : undefined;
  }

  /** Whether any entry is below the folder. */
  hasFolder(folder: string): boolean {
    const prefix = Buffer.from(`${folder}/`);
    return folder === "" || this.startsWith(this.seek(prefix), prefix);
  }

  /** The names of the files and folders directly in a folder. */
  *namesIn(folder: string): Generator<string> {
    const skipped = folder ? Buffer.byteLength(folder) + 1 : 0;
    for (let [position, end] = this.rangeBelow(folder); position < end; ) {
      const path = this.pathBytesAt(position);
      const slash = path.indexOf("/", skipped);
      yield path.toString("utf8", skipped, slash < 0 ? path.length : slash);
      const afterFolder = slash < 0 ? 0 : this.seek(Buffer.concat([path.subarray(0, slash), Buffer.from("0")]));
      position = Math.max(position + 1, afterFolder);
    }
  }

  private pathStart(position: number): number {
    const flags = this.startOf(position) + this.flagsOffset;
    const highByte = this.bytes[flags];
    if (highByte === undefined) throw new RangeError("the index has no such entry");
    return flags + (highByte & (FLAG.extended >> 8) ? 4 : 2);
  }

  /**
   * The length of the prefix that the bytes at `start` share with `path`. The first `known` bytes are not compared
   * again.
   */
  private sharedLength(start: number, path: Uint8Array, known: number): number {
    let length = known;
    while (length < path.length && this.bytes[start + length] === path[length]) length++;
    return length;
  }

  private startsWith(position: number, prefix: Uint8Array): boolean {
    return position < this.count && this.sharedLength(this.pathStart(position), prefix, 0) === prefix.length;
  }
}
