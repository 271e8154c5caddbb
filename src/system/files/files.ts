// Reading files, so that each read is recorded as an input of the running work. docs/architecture.md says who may read
// in another way. The calls are synchronous, since a hop through the thread pool costs more than the read; the shell
// holds the deadline for one that blocks.
import type { StatsFs } from "node:fs";
import { decodeText } from "../documents/decode.ts";
import { KIB, LimitError, MIB } from "../limits.ts";
import { type Dirent, nodeFs, orNothing, type Stats } from "./file-calls.ts";
import { forNode } from "./path-bytes.ts";
import { calls } from "./platform-calls.ts";
import { currentInputs } from "./recording.ts";

export type { Dirent, Stats };

const DEFAULT_LIMIT = 4 * MIB;
const LARGE_FOLDER = 128 * KIB;

export function stat(path: string): Stats | undefined {
  const found = calls.stat(path);
  currentInputs()?.addStats("stat", path, found);
  return found;
}

export function linkStat(path: string): Stats | undefined {
  const found = calls.linkStat(path);
  currentInputs()?.addStats("linkStat", path, found);
  return found;
}

/** The size and free space of a file system. It is not recorded, so a result that uses it must not be kept. */
export function fileSystemOf(path: string): StatsFs | undefined {
  return orNothing(() => nodeFs().statfsSync(forNode(path)));
}

export function isFile(path: string): boolean {
  return stat(path)?.isFile() ?? false;
}

export function isDirectory(path: string): boolean {
  return stat(path)?.isDirectory() ?? false;
}

export function realPath(path: string): string | undefined {
  const found = calls.realPath(path);
  currentInputs()?.addLookup("realPath", path, found);
  return found;
}

export function isWritable(path: string): boolean {
  const found = calls.isWritable(path);
  currentInputs()?.addLookup("isWritable", path, found);
  return found;
}

export function readFolder(path: string): Dirent[] | undefined {
  // A folder's own times change with its entries.
  if (currentInputs()) stat(path);
  return calls.list(path);
}

/** Whether a folder's own size shows that it holds thousands of entries: too many to list while a prompt waits. */
export function isLargeFolder(found: Stats | undefined): boolean {
  return (found?.size ?? 0) >= LARGE_FOLDER;
}

/** A folder's entries, unless it is large. */
export function readSmallFolder(path: string): Dirent[] | undefined {
  return isLargeFolder(stat(path)) ? undefined : readFolder(path);
}

/** A text that changes whenever the file does, and is "-" for a missing file. */
export function stampOf(found: Stats | undefined): string {
  return found ? `${found.dev}:${found.ino}:${found.size}:${found.mtimeMs}:${found.ctimeMs}` : "-";
}

export function fingerprint(path: string): string {
  return stampOf(stat(path));
}

/**
 * Calls `use` with the descriptor of a regular file. A FIFO or device, which could block for ever, counts as missing.
 */
export function withFile<T>(path: string, use: (descriptor: number, size: number) => T): T | undefined {
  if (!isFile(path)) return undefined;
  const descriptor = calls.open(path);
  if (descriptor === undefined) return undefined;
  try {
    const opened = calls.descriptorStat(descriptor);
    return opened?.isFile() ? use(descriptor, opened.size) : undefined;
  } finally {
    calls.close(descriptor);
  }
}

/** Reads to the end of input, whatever size was announced: files in /proc announce none. */
export function readDescriptor(descriptor: number, name: string, limit: number, announced = 0): Buffer {
  if (announced > limit) throw new LimitError(name, limit);
  let buffer = Buffer.allocUnsafe(announced ? announced + 1 : 4096);
  for (let length = 0; ; ) {
    const room = buffer.subarray(length);
    // On a failure, node:fs is asked again for the reason.
    const count = calls.read(descriptor, room) ?? nodeFs().readSync(descriptor, room);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
    if (length > limit) throw new LimitError(name, limit);
    if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
  }
}

/** A file's bytes, or undefined if it is missing or unreadable. Throws for one past the limit. */
export function readBytes(path: string, limit: number = DEFAULT_LIMIT): Buffer | undefined {
  return withFile(path, (descriptor, size) => readDescriptor(descriptor, path, limit, size));
}

export function readText(path: string, limit: number = DEFAULT_LIMIT): string | undefined {
  const bytes = readBytes(path, limit);
  return bytes && decodeText(bytes);
}
