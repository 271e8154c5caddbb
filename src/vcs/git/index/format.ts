// The layout of git's index, as gitformat-index(5) gives it.

export const HEADER_LENGTH = 12;
export const SHORTEST_ENTRY = 64;
export const SIGNATURE = "DIRC";

/** Where each field of an entry starts. The hash is followed by the flags, any extended flags, and the path. */
export const FIELD = { ctime: 0, mtime: 8, ino: 20, mode: 24, uid: 28, gid: 32, size: 36, hash: 40 } as const;
export const FLAG = { assumeUnchanged: 0x8000, extended: 0x4000, stage: 0x3000, pathLength: 0xfff } as const;
export const EXTENDED_FLAG = { skipWorkTree: 0x4000, intentToAdd: 0x2000 } as const;
/** The kinds of entry, as the top bits of a mode. A folder is an entry only in a sparse index. */
export const KIND = { folder: 0o04, file: 0o10, link: 0o12, submodule: 0o16 } as const;

export function kindOf(mode: number): number {
  return mode >> 12;
}

const OWNER_MAY_RUN = 0o100;

/** Whether two modes are equal to git, which keeps only the kind and the owner's execute bit. */
export function hasSameMode(one: number, other: number): boolean {
  return kindOf(one) === kindOf(other) && (kindOf(one) !== KIND.file || ((one ^ other) & OWNER_MAY_RUN) === 0);
}

/** An entry's length with its padding. In versions 2 and 3, one to eight NULs follow the path. */
export function padded(length: number): number {
  return (length + 8) & ~7;
}

export type HashName = "sha1" | "sha256";
export const HASH_LENGTHS: Readonly<Record<HashName, number>> = { sha1: 20, sha256: 32 };
