// The binary tables of a TFVC local workspace, as Team Explorer Everywhere writes them. Numbers are little-endian.

export class TableError extends Error {}

export interface Properties {
  /** The paths of the workspace's `$tf` folders, one for each disk. */
  baselineFolders: string[];
  /** Which `$tf` folder holds the pending changes; undefined for the one that holds this table. */
  pendingChangesFolder: string | undefined;
  /** The workspace's mappings. Cloaked folders, which have no local path, are left out. */
  mappings: { serverPath: string; localPath: string }[];
}

export type PendingChanges = Record<"dirty" | "locked" | "untracked", number>;

const PROPERTIES_MAGIC = 0x7e3c;
const PENDING_CHANGES_MAGIC = 0x7425;
const CHANGE_ADD = 2;
const CHANGE_LOCK = 512;
const ITEM_FILE = 2;
const LOCK_LEVELS = [1, 2];
const FLAG_CANDIDATE = 2;

class Reader {
  private offset = 0;

  constructor(private readonly bytes: Buffer) {}

  get atEnd(): boolean {
    return this.offset === this.bytes.length;
  }

  /** Skips some bytes, and returns the offset at which they start. */
  skip(length: number): number {
    if (length > this.bytes.length - this.offset) throw new TableError(`it is cut short at byte ${this.bytes.length}`);
    this.offset += length;
    return this.offset - length;
  }

  unsigned(length: 1 | 2 | 4): number {
    return this.bytes.readUIntLE(this.skip(length), length);
  }

  /** Reads a string: its length in bytes, seven bits at a time with the lowest first, and then UTF-16. */
  text(): string {
    let length = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      if (shift > 28) throw new TableError(`it has a bad length at byte ${this.offset}`);
      byte = this.unsigned(1);
      length += (byte & 0x7f) * 2 ** shift;
    }
    return this.bytes.toString("utf16le", this.skip(length), this.offset);
  }

  list<T>(readMember: () => T): T[] {
    return Array.from({ length: this.unsigned(2) }, readMember);
  }

  /** Reads a table's header, and returns its version. */
  header(magic: number, versions: readonly number[]): number {
    if (this.unsigned(2) !== magic) throw new TableError("it is not a TFVC table of this kind");
    const version = this.unsigned(1);
    if (!versions.includes(version)) throw new TableError(`its version, ${version}, is not known`);
    return version;
  }
}

export function parseProperties(bytes: Buffer): Properties {
  const reader = new Reader(bytes);
  reader.header(PROPERTIES_MAGIC, [2]);
  const baselineFolders = reader.list(() => {
    reader.text(); // The disk.
    const path = reader.text();
    reader.skip(1); // Its state.
    return path;
  });
  const tables = new Map(reader.list(() => [reader.text(), reader.unsigned(2)] as const));
  const mappings = reader.list(() => ({ serverPath: reader.text().replace(/\/\*$/, ""), localPath: reader.text() }));
  return {
    baselineFolders,
    pendingChangesFolder: baselineFolders[tables.get("pendingchanges") ?? -1],
    mappings: mappings.filter((mapping) => mapping.localPath !== ""),
  };
}

function readChange(reader: Reader, version: number): { type: number; isLocked: boolean; isCandidate: boolean } {
  for (let paths = 3; paths > 0; paths--) reader.text(); // Its path, the committed one, and the one branched from.
  reader.skip(8); // Two versions.
  const type = reader.unsigned(4);
  const isFile = reader.unsigned(1) === ITEM_FILE;
  reader.skip(4); // The encoding.
  const isLocked = LOCK_LEVELS.includes(reader.unsigned(1)) || (type & CHANGE_LOCK) !== 0;
  reader.skip(isFile ? 32 : 16); // The item's id, a date, a deletion id and a file's hash.
  return { type, isLocked, isCandidate: version > 1 && (reader.unsigned(1) & FLAG_CANDIDATE) !== 0 };
}

/**
 * Parses the table of pending changes. A candidate is an addition or removal that TFVC has noticed, but was not asked
 * to check in.
 */
export function parsePendingChanges(bytes: Buffer): PendingChanges {
  const reader = new Reader(bytes);
  const version = reader.header(PENDING_CHANGES_MAGIC, [1, 2]);
  reader.skip(16); // A signature.
  const announced = reader.unsigned(4);
  const changes: PendingChanges = { dirty: 0, locked: 0, untracked: 0 };
  let found = 0;
  while (!reader.atEnd) {
    const { type, isLocked, isCandidate } = readChange(reader, version);
    if (!isCandidate) found++;
    if (isLocked) changes.locked++;
    if (isCandidate && type & CHANGE_ADD) changes.untracked++;
    else if (type !== CHANGE_LOCK) changes.dirty++;
  }
  if (found !== announced) throw new TableError(`it announces ${announced} changes and holds ${found}`);
  return changes;
}
