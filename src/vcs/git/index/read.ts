// Reads an index of version 2, 3 or 4. It throws on anything that it does not understand, which leaves the status to
// git.

import { withFile } from "../../../system/files/files.ts";
import { calls } from "../../../system/files/platform-calls.ts";
import { LimitError, MIB } from "../../../system/limits.ts";
import { FullScanNeeded } from "../full-scan-needed.ts";
import type { Repository } from "../repository.ts";
import { borrowBuffer, returnBuffer } from "./buffers.ts";
import {
  FIELD,
  FLAG,
  HASH_LENGTHS,
  type HashName,
  HEADER_LENGTH,
  padded,
  SHORTEST_ENTRY,
  SIGNATURE,
} from "./format.ts";
import { GitIndex } from "./git-index.ts";
import { mergeSplitIndex } from "./split.ts";

const FILE_LIMIT = 1024 * MIB;
/** How much a version 4 index grows when its paths are spelled out. This is enough for nearly any tree. */
const EXPECTED_GROWTH = 1.5;

interface Entries {
  bytes: Buffer;
  starts: Uint32Array;
  /** Where the extensions start in the file. */
  end: number;
}

function damaged(): Error {
  return new FullScanNeeded("the index is damaged");
}

function findEntries(file: Buffer, count: number, flagsOffset: number): Entries {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const starts = new Uint32Array(count + 1);
  const { extended, pathLength } = FLAG;
  let at = HEADER_LENGTH;
  for (let position = 0; position < count; position++) {
    starts[position] = at;
    const flags = view.getUint16(at + flagsOffset);
    const fixed = flagsOffset + (flags & extended ? 4 : 2);
    const length = (flags & pathLength) < pathLength ? flags & pathLength : file.indexOf(0, at + fixed) - at - fixed;
    if (length < 0 || file[at + fixed + length] !== 0) throw damaged();
    // This is `padded`, inlined: a call for each entry is slow until the JIT has compiled the loop.
    at += (fixed + length + 8) & ~7;
  }
  starts[count] = at;
  return { bytes: file, starts, end: at };
}

/**
 * Converts the entries of version 4 to the layout of version 3. There, a path is a count of bytes to drop from the end
 * of the previous path, and the bytes to put in their place.
 */
function expandEntries(file: Buffer, count: number, flagsOffset: number, room: number): Entries {
  const bytes = borrowBuffer(room);
  const [from, to] = [new DataView(file.buffer, file.byteOffset, file.length), new DataView(bytes.buffer)];
  const starts = new Uint32Array(count + 1);
  let [read, written, lastPath, lastLength] = [HEADER_LENGTH, HEADER_LENGTH, 0, 0];
  for (let position = 0; position < count; position++) {
    const flags = from.getUint16(read + flagsOffset);
    const fixed = flagsOffset + (flags & FLAG.extended ? 4 : 2);
    let suffix = read + fixed;
    let dropped = from.getUint8(suffix) & 0x7f;
    while (from.getUint8(suffix++) & 0x80) dropped = (dropped + 1) * 0x80 + (from.getUint8(suffix) & 0x7f);
    const kept = lastLength - dropped;
    const declared = flags & FLAG.pathLength;
    const length = declared < FLAG.pathLength ? declared : kept + file.indexOf(0, suffix) - suffix;
    if (kept < 0 || length < kept || file[suffix + length - kept] !== 0) throw damaged();
    const path = written + fixed;
    const end = written + padded(fixed + length);
    if (end + 8 > bytes.length) {
      if (room > FILE_LIMIT) throw new LimitError("the index", FILE_LIMIT);
      return expandEntries(file, count, flagsOffset, room * 2);
    }
    // Copying four bytes at a time is quicker than a call for so few. Any excess is overwritten by the next write.
    for (let at = 0; at < fixed; at += 4) to.setInt32(written + at, from.getInt32(read + at, true), true);
    for (let at = 0; at < kept; at += 4) to.setInt32(path + at, to.getInt32(lastPath + at, true), true);
    for (let at = kept; at < length; at += 4) to.setInt32(path + at, from.getInt32(suffix + at - kept, true), true);
    to.setFloat64(path + length, 0);
    starts[position] = written;
    read = suffix + length - kept + 1;
    written = end;
    lastPath = path;
    lastLength = length;
  }
  starts[count] = written;
  return { bytes, starts, end: read };
}

/**
 * Returns the `link` extension of a split index. Extensions whose names start with a capital are optional, and are
 * skipped.
 */
function readExtensions(extensions: Buffer): Buffer | undefined {
  let link: Buffer | undefined;
  for (let at = 0; at < extensions.length; ) {
    const name = extensions.toString("latin1", at, at + 4);
    const end = at + 8 + extensions.readUInt32BE(at + 4);
    if (end > extensions.length) throw damaged();
    if (name === "link") link = Buffer.from(extensions.subarray(at + 8, end));
    else if (name !== "sdir" && !/^[A-Z]/.test(name))
      throw new FullScanNeeded(`the index has an unknown extension, ${name}`);
    at = end;
  }
  return link;
}

function parse(buffer: Buffer, size: number, hashName: HashName, writtenAt: number): [GitIndex, link?: Buffer] {
  const file = buffer.subarray(0, size);
  const [version, count] = [file.readUInt32BE(4), file.readUInt32BE(8)];
  if (file.toString("latin1", 0, 4) !== SIGNATURE || count * SHORTEST_ENTRY > size) throw damaged();
  if (version < 2 || version > 4) throw new FullScanNeeded(`the index has an unknown version, ${version}`);
  const flagsOffset = FIELD.hash + HASH_LENGTHS[hashName];
  const { bytes, starts, end } =
    version === 4
      ? expandEntries(file, count, flagsOffset, Math.ceil(size * EXPECTED_GROWTH))
      : findEntries(file, count, flagsOffset);
  const checksum = size - HASH_LENGTHS[hashName];
  if (end > checksum) throw damaged();
  const link = readExtensions(file.subarray(end, checksum));
  if (version === 4) returnBuffer(buffer);
  return [new GitIndex(version === 4 ? bytes : buffer, starts, hashName, writtenAt), link];
}

function readFile(path: string, hashName: HashName): [GitIndex, link?: Buffer] | undefined {
  return withFile(path, (descriptor, size) => {
    if (size > FILE_LIMIT) throw new LimitError(path, FILE_LIMIT);
    const buffer = borrowBuffer(size);
    for (let length = 0; length < size; ) {
      const count = calls.read(descriptor, buffer.subarray(length, size));
      if (!count) throw damaged();
      length += count;
    }
    return parse(buffer, size, hashName, Math.floor((calls.descriptorStat(descriptor)?.mtimeMs ?? 0) / 1000));
  });
}

/**
 * Reads an index, merging it with its shared index if it is split. A missing file is an empty index, as it is to git.
 */
export function readIndex(path: string, { gitDir, config }: Pick<Repository, "gitDir" | "config">): GitIndex {
  const hashName = config.get("extensions.objectformat") === "sha256" ? "sha256" : "sha1";
  const [index, link] = readFile(path, hashName) ?? [];
  if (!index) {
    if (calls.linkStat(path)) throw new FullScanNeeded(`${path} cannot be read`);
    return new GitIndex(Buffer.alloc(0), new Uint32Array(1), hashName, 0);
  }
  const sharedName = link?.subarray(0, HASH_LENGTHS[hashName]);
  if (!link || !sharedName?.some(Boolean)) return index;
  const [shared] = readFile(`${gitDir}/sharedindex.${sharedName.toString("hex")}`, hashName) ?? [];
  if (!shared) throw new FullScanNeeded("the shared index is missing");
  const merged = mergeSplitIndex(shared, index, link.subarray(sharedName.length));
  shared.release();
  return merged;
}
