// Every read of the file system goes through here. The calls are synchronous, since a hop through the thread pool
// costs more than the read; the shell holds the deadline for a call that blocks.
import {
  accessSync,
  closeSync,
  constants,
  type Dirent,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  type Stats,
  type StatsFs,
  statfsSync,
  statSync,
} from "node:fs";
import { decodeText } from "./decode.ts";
import { LimitError, MIB } from "./limits.ts";

export type { Dirent, Stats };

const DEFAULT_LIMIT = 4 * MIB;
const QUIET = { throwIfNoEntry: false } as const;

function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

export function stat(path: string): Stats | undefined {
  return orNothing(() => statSync(path, QUIET));
}

export function linkStat(path: string): Stats | undefined {
  return orNothing(() => lstatSync(path, QUIET));
}

export function fileSystemOf(path: string): StatsFs | undefined {
  return orNothing(() => statfsSync(path));
}

export function isFile(path: string): boolean {
  return stat(path)?.isFile() ?? false;
}

export function isDirectory(path: string): boolean {
  return stat(path)?.isDirectory() ?? false;
}

export function realPath(path: string): string | undefined {
  return orNothing(() => realpathSync.native(path));
}

export function isWritable(path: string): boolean {
  return orNothing(() => accessSync(path, constants.W_OK) ?? true) ?? false;
}

export function readFolder(path: string): Dirent[] | undefined {
  return orNothing(() => readdirSync(path, { withFileTypes: true }));
}

/** Changes whenever the file does, and is "-" for none. For cache keys. */
export function fingerprint(path: string): string {
  const found = stat(path);
  return found ? `${found.dev}:${found.ino}:${found.size}:${found.mtimeMs}:${found.ctimeMs}` : "-";
}

/** False for a file changed so recently that it could change again without its timestamp moving. */
export function hasSettled({ ctimeMs }: Stats): boolean {
  const keepsWholeSeconds = ctimeMs % 1000 === 0;
  return Date.now() - ctimeMs > (keepsWholeSeconds ? 2000 : 20);
}

/** Lends the descriptor of a regular file. A FIFO or device, which could block for ever, counts as missing. */
export function withFile<T>(path: string, use: (descriptor: number, size: number) => T): T | undefined {
  if (!isFile(path)) return undefined;
  const descriptor = orNothing(() => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY));
  if (descriptor === undefined) return undefined;
  try {
    const opened = fstatSync(descriptor);
    return opened.isFile() ? use(descriptor, opened.size) : undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** Reads to the end of input, whatever size was announced: files in /proc announce none. */
export function readDescriptor(descriptor: number, name: string, limit: number, announced = 0): Buffer {
  if (announced > limit) throw new LimitError(name, limit);
  let buffer = Buffer.allocUnsafe(announced ? announced + 1 : 4096);
  for (let length = 0; ; ) {
    const count = readSync(descriptor, buffer, length, buffer.length - length, null);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
    if (length > limit) throw new LimitError(name, limit);
    if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
  }
}

/** Nothing for a file that is missing or unreadable; throws for one past the limit. */
export function readBytes(path: string, limit: number = DEFAULT_LIMIT): Buffer | undefined {
  return withFile(path, (descriptor, size) => readDescriptor(descriptor, path, limit, size));
}

export function readText(path: string, limit: number = DEFAULT_LIMIT): string | undefined {
  const bytes = readBytes(path, limit);
  return bytes && decodeText(bytes);
}
