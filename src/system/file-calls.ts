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

/** The system calls behind every prompt. Each gives nothing when it fails. */
export interface FileCalls {
  stat(path: string): Stats | undefined;
  linkStat(path: string): Stats | undefined;
  realPath(path: string): string | undefined;
  isWritable(path: string): boolean;
  list(path: string): Dirent[] | undefined;
  descriptorStat(descriptor: number): Stats | undefined;
  /** For reading, without waiting and without taking a terminal. */
  open(path: string): number | undefined;
  read(descriptor: number, into: Uint8Array): number | undefined;
  write(descriptor: number, bytes: Uint8Array): number | undefined;
  close(descriptor: number): void;
}

/** node:fs is loaded on first use: loading it takes a fifth as long as starting Bun. */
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

export const PORTABLE_CALLS: FileCalls = {
  stat: (path) => orNothing(() => nodeFs().statSync(path, QUIET)),
  linkStat: (path) => orNothing(() => nodeFs().lstatSync(path, QUIET)),
  descriptorStat: (descriptor) => orNothing(() => nodeFs().fstatSync(descriptor)),
  realPath: (path) => orNothing(() => nodeFs().realpathSync.native(path)),
  isWritable: (path) => orNothing(() => nodeFs().accessSync(path, nodeFs().constants.W_OK) ?? true) ?? false,
  list: (path) => orNothing(() => nodeFs().readdirSync(path, { withFileTypes: true })),
  open: (path) => {
    const { O_RDONLY, O_NONBLOCK, O_NOCTTY } = nodeFs().constants;
    return orNothing(() => nodeFs().openSync(path, O_RDONLY | O_NONBLOCK | O_NOCTTY));
  },
  read: (descriptor, into) => orNothing(() => nodeFs().readSync(descriptor, into)),
  write: (descriptor, bytes) => orNothing(() => nodeFs().writeSync(descriptor, bytes)),
  close: (descriptor) => nodeFs().closeSync(descriptor),
};
