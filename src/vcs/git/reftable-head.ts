// Reads HEAD from a reftable, for a caller that cannot wait for git. The format is in git's technical/reftable.
import { readSync } from "node:fs";
import { readText, withFile } from "../../system/files/files.ts";

/** Refs are sorted, and only names such as AUTO_MERGE come before HEAD, so it is always near the start. */
const START_BYTES = 16_384;
const REF_BLOCK = "r".charCodeAt(0);
const SYMBOLIC = 3;

/** The ref that a table's HEAD names: "" if it is detached, and undefined if the table has no HEAD. */
function headIn(table: Buffer): string | undefined {
  const hasHashId = table[4] === 2;
  const hashBytes = hasHashId && table.toString("latin1", 24, 28) === "s256" ? 32 : 20;
  let at = hasHashId ? 28 : 24;
  if (table.toString("latin1", 0, 4) !== "REFT" || table[at] !== REF_BLOCK) return undefined;
  // The block ends in the offsets of its restart points, and their count.
  const blockEnd = table.readUIntBE(at + 1, 3);
  const end = blockEnd > table.length ? table.length : blockEnd - 2 - 3 * table.readUInt16BE(blockEnd - 2);
  at += 4;
  const number = (): number => {
    let value = -1;
    for (let more = true; more; at++) {
      value = (value + 1) * 128 + (table.readUInt8(at) & 127);
      more = table.readUInt8(at) > 127;
    }
    return value;
  };
  const text = (bytes: number): string => {
    at += bytes;
    return table.toString("utf8", at - bytes, at);
  };
  for (let name = ""; at < end && name < "HEAD"; ) {
    const [shared, lengthAndType] = [number(), number()];
    const type = lengthAndType & 7;
    name = name.slice(0, shared) + text(lengthAndType >> 3);
    // The update index.
    number();
    const value = text(type === SYMBOLIC ? number() : type * hashBytes);
    if (name === "HEAD") return type === SYMBOLIC ? value : "";
  }
  return undefined;
}

function readStart(path: string): Buffer | undefined {
  return withFile(path, (descriptor) => {
    const start = Buffer.alloc(START_BYTES);
    return start.subarray(0, readSync(descriptor, start, 0, START_BYTES, 0));
  });
}

/** The full name of the current branch, or undefined when HEAD is detached. It may throw for a damaged table. */
export function headInTables(gitDir: string): string | undefined {
  const names = readText(`${gitDir}/reftable/tables.list`)?.split("\n") ?? [];
  for (const name of names.filter((each) => /^[\w.-]+$/.test(each)).reverse()) {
    const table = readStart(`${gitDir}/reftable/${name}`);
    const head = table && headIn(table);
    if (head !== undefined) return head || undefined;
  }
  return undefined;
}
