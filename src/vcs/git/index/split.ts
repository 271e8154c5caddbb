// A split index is a list of changes to a shared one: entries deleted, entries replaced, and entries added.
import { FullScanNeeded } from "../full-scan-needed.ts";
import { borrowBuffer } from "./buffers.ts";
import { FIELD, FLAG, HASH_LENGTHS, HEADER_LENGTH, padded } from "./format.ts";
import { GitIndex } from "./git-index.ts";

/** Reads an EWAH bitmap, and returns the positions of its set bits and its length in bytes. */
function readBitmap(bytes: Buffer, limit: number): [positions: number[], length: number] {
  const positions: number[] = [];
  const end = 8 + bytes.readUInt32BE(4) * 8;
  let bit = 0;
  const add = (position: number): void => {
    if (position >= limit) throw new FullScanNeeded("the split index names an entry that does not exist");
    positions.push(position);
  };
  for (let at = 8; at < end; ) {
    // A marker word tells of a run of words that are all ones or all zeros, and of how many literal words follow.
    const marker = bytes.readBigUInt64BE(at);
    const runEnd = bit + Number((marker >> 1n) & 0xffff_ffffn) * 64;
    if (marker & 1n) while (bit < runEnd) add(bit++);
    bit = runEnd;
    at += 8;
    for (let literals = Number(marker >> 33n); literals > 0; literals--, at += 8, bit += 64) {
      for (let word = bytes.readBigUInt64BE(at), low = 0; word > 0n; word >>= 1n, low++) if (word & 1n) add(bit + low);
    }
  }
  return [positions, end + 4];
}

/** Returns a replacement entry with its path filled in, since a split index stores it without one. */
function withPath(changes: GitIndex, position: number, path: Buffer): Buffer {
  const flags = changes.flagsAt(position);
  const flagsOffset = FIELD.hash + HASH_LENGTHS[changes.hashName];
  const [start, fixed] = [changes.startOf(position), flagsOffset + (flags & FLAG.extended ? 4 : 2)];
  const entry = Buffer.alloc(padded(fixed + path.length));
  changes.bytes.copy(entry, 0, start, start + fixed);
  entry.writeUInt16BE((flags & ~FLAG.pathLength) | Math.min(path.length, FLAG.pathLength), flagsOffset);
  path.copy(entry, fixed);
  return entry;
}

/** What happens at one position of the shared index. */
interface Edit {
  /** The new entries that go before this position. */
  added: Buffer[];
  replacement?: Buffer;
  isDeleted?: boolean;
}

function listEdits(shared: GitIndex, changes: GitIndex, bitmaps: Buffer): Map<number, Edit> {
  const edits = new Map<number, Edit>();
  const editAt = (position: number): Edit => {
    const edit = edits.get(position) ?? { added: [] };
    edits.set(position, edit);
    return edit;
  };
  const [deleted, length] = bitmaps.length > 0 ? readBitmap(bitmaps, shared.count) : [[], 0];
  const [replaced] = bitmaps.length > 0 ? readBitmap(bitmaps.subarray(length), shared.count) : [[]];
  for (const position of deleted) editAt(position).isDeleted = true;
  for (const [own, position] of replaced.entries()) {
    editAt(position).replacement = withPath(changes, own, shared.pathBytesAt(position));
  }
  for (let own = replaced.length; own < changes.count; own++) {
    const path = changes.pathBytesAt(own);
    const stage = changes.flagsAt(own) & FLAG.stage;
    let position = shared.seek(path);
    const isSamePath = (): boolean => position < shared.count && path.equals(shared.pathBytesAt(position));
    while (isSamePath() && (shared.flagsAt(position) & FLAG.stage) < stage) position++;
    const edit = editAt(position);
    if (isSamePath() && (shared.flagsAt(position) & FLAG.stage) === stage) edit.isDeleted = true;
    edit.added.push(changes.bytes.subarray(changes.startOf(own), changes.startOf(own + 1)));
  }
  return edits;
}

/** Applies a split index to its shared index. `bitmaps` is the `link` extension, less the shared index's name. */
export function mergeSplitIndex(shared: GitIndex, changes: GitIndex, bitmaps: Buffer): GitIndex {
  const bytes = borrowBuffer(shared.startOf(shared.count) + changes.startOf(changes.count));
  const starts = new Uint32Array(shared.count + changes.count + 1);
  let [count, written, next] = [0, HEADER_LENGTH, 0];
  const append = (entry: Buffer): void => {
    starts[count++] = written;
    written += entry.copy(bytes, written);
  };
  const keepUpTo = (end: number): void => {
    const shift = written - shared.startOf(next);
    written += shared.bytes.copy(bytes, written, shared.startOf(next), shared.startOf(end));
    while (next < end) starts[count++] = shared.startOf(next++) + shift;
  };
  for (const [position, edit] of [...listEdits(shared, changes, bitmaps)].sort(([a], [b]) => a - b)) {
    keepUpTo(position);
    for (const entry of edit.added) append(entry);
    if (edit.replacement && !edit.isDeleted) append(edit.replacement);
    if (edit.replacement || edit.isDeleted) next++;
  }
  keepUpTo(shared.count);
  starts[count] = written;
  return new GitIndex(bytes, starts.subarray(0, count + 1), changes.hashName, changes.writtenAt);
}
