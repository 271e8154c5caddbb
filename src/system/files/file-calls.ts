import { followLinks } from "./follow-links.ts";
import { decodePath, forNode } from "./path-bytes.ts";

/** The parts of node:fs's types that we use, so that either set of calls can give them. */
export interface Dirent {
  name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

export interface Stats extends Omit<Dirent, "name"> {
  dev: number;
  ino: number;
  mode: number;
  nlink: number;
  uid: number;
  gid: number;
  size: number;
  mtimeMs: number;
  ctimeMs: number;
  isCharacterDevice(): boolean;
}

/**
 * The fields that tell whether a file has changed. ctime moves with its contents, owner and mode, and cannot be set
 * back. On some file systems, such as exFAT, it stands still and only mtime moves.
 */
export type Identity = Pick<Stats, "dev" | "ino" | "size" | "ctimeMs" | "mtimeMs">;

export function isSameIdentity(one: Identity | undefined, other: Identity | undefined): boolean {
  if (!one || !other) return one === other;
  const hasSameTimes = one.ctimeMs === other.ctimeMs && one.mtimeMs === other.mtimeMs;
  return hasSameTimes && one.ino === other.ino && one.size === other.size && one.dev === other.dev;
}

/** The system calls behind every prompt. Each returns undefined when it fails. */
export interface FileCalls {
  stat(path: string): Stats | undefined;
  linkStat(path: string): Stats | undefined;
  /** Makes a test of whether `stat` or `linkStat` still gives `seen`. Run many times, it is quicker than the call. */
  identityTest(call: "stat" | "linkStat", path: string, seen: Identity | undefined): () => boolean;
  realPath(path: string): string | undefined;
  isWritable(path: string): boolean;
  list(path: string): Dirent[] | undefined;
  descriptorStat(descriptor: number): Stats | undefined;
  /** Opens a file for reading, without blocking and without taking a controlling terminal. */
  open(path: string): number | undefined;
  read(descriptor: number, into: Uint8Array): number | undefined;
  write(descriptor: number, bytes: Uint8Array): number | undefined;
  close(descriptor: number): void;
}

/** node:fs, loaded on first use, since loading it takes a fifth as long as starting Bun. */
export function nodeFs(): typeof import("node:fs") {
  return require<typeof import("node:fs")>("node:fs");
}

export function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

const QUIET = { throwIfNoEntry: false } as const;

export function readLink(path: string): string | undefined {
  return orNothing(() => decodePath(nodeFs().readlinkSync(forNode(path), "buffer")));
}

/**
 * Resolves a path link by link. Bun's realpath opens it, which macOS refuses for a folder that may be entered but not
 * read.
 */
export function resolveByLinks(path: string): string | undefined {
  if (!PORTABLE_CALLS.stat(path)) return undefined;
  const absolute = path[0] === "/" ? path : orNothing(() => `${process.cwd()}/${path}`);
  return absolute && followLinks(absolute, (folder, name) => readLink(`${folder}/${name}`));
}

export const PORTABLE_CALLS: FileCalls = {
  stat: (path) => orNothing(() => nodeFs().statSync(forNode(path), QUIET)),
  linkStat: (path) => orNothing(() => nodeFs().lstatSync(forNode(path), QUIET)),
  identityTest: (call, path, seen) => () => isSameIdentity(PORTABLE_CALLS[call](path), seen),
  descriptorStat: (descriptor) => orNothing(() => nodeFs().fstatSync(descriptor)),
  realPath: (path) =>
    orNothing(() => decodePath(nodeFs().realpathSync.native(forNode(path), "buffer"))) ?? resolveByLinks(path),
  isWritable: (path) => orNothing(() => nodeFs().accessSync(forNode(path), nodeFs().constants.W_OK) ?? true) ?? false,
  list: (path) => orNothing(() => nodeFs().readdirSync(forNode(path), { withFileTypes: true })),
  open: (path) => {
    const { O_RDONLY, O_NONBLOCK, O_NOCTTY } = nodeFs().constants;
    return orNothing(() => nodeFs().openSync(forNode(path), O_RDONLY | O_NONBLOCK | O_NOCTTY));
  },
  read: (descriptor, into) => orNothing(() => nodeFs().readSync(descriptor, into)),
  write: (descriptor, bytes) => orNothing(() => nodeFs().writeSync(descriptor, bytes)),
  close: (descriptor) => nodeFs().closeSync(descriptor),
};
