// Tables written from the description of the format, since TFVC itself needs a server.

function number(value: number, length: number) {
  const bytes = Buffer.alloc(length);
  bytes.writeUIntLE(value, 0, length);
  return bytes;
}

function text(value: string) {
  const bytes = Buffer.from(value, "utf16le");
  const length = [];
  let rest = bytes.length;
  for (; rest >= 128; rest >>= 7) length.push((rest & 127) | 128);
  return Buffer.concat([Buffer.from([...length, rest]), bytes]);
}

function list(members: Buffer[][]) {
  return Buffer.concat([number(members.length, 2), ...members.flat()]);
}

export function properties(folders: string[], mappings: [server: string, local: string][], changesIn = 0) {
  return Buffer.concat([
    Buffer.from([0x3c, 0x7e, 2]),
    list(folders.map((folder) => [text("/"), text(folder), number(1, 1)])),
    list([[text("pendingchanges"), number(changesIn, 2)]]),
    list(mappings.map((mapping) => mapping.map(text))),
    number(0, 4),
  ]);
}

export const [ADD, EDIT, DELETE, LOCK] = [2, 4, 32, 512];

export interface Change {
  type: number;
  path?: string;
  folder?: boolean;
  lock?: number;
  candidate?: boolean;
}

export function pendingChanges(changes: Change[], version = 2) {
  const records = changes.flatMap(({ type, path = "$/a", folder, lock = 0, candidate }) => [
    ...[path, path, ""].map(text),
    Buffer.alloc(8, 0xff),
    number(type, 4),
    number(folder ? 1 : 2, 1),
    Buffer.alloc(4, 0xff),
    number(lock, 1),
    Buffer.alloc(folder ? 16 : 32, 0xff),
    Buffer.alloc(version - 1, candidate ? 2 : 0),
  ]);
  const count = number(changes.filter((change) => !change.candidate).length, 4);
  return Buffer.concat([Buffer.from([0x25, 0x74, version]), Buffer.alloc(16, 7), count, ...records]);
}
