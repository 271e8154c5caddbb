// The TZif files of /usr/share/zoneinfo, from version 2 on: RFC 8536.
import type { Offset } from "./calendar.ts";
import { offsetByRule } from "./posix-rule.ts";

const HEADER = 44;
const TYPE_SIZE = 6;

/** Where the parts of one data block begin. */
interface Block {
  count: number;
  times: number;
  indexes: number;
  types: number;
  names: number;
  end: number;
}

function blockAt(file: Buffer, start: number, timeSize: number): Block {
  const field = (index: number): number => file.readUInt32BE(start + 20 + index * 4);
  const count = field(3);
  const times = start + HEADER;
  const indexes = times + count * timeSize;
  const types = indexes + count;
  const names = types + field(4) * TYPE_SIZE;
  return {
    count,
    times,
    indexes,
    types,
    names,
    end: names + field(5) + field(2) * (timeSize + 4) + field(1) + field(0),
  };
}

function lookUp(file: Buffer, now: number): Offset {
  // The first block has 32-bit times, and is there for old readers.
  const block = blockAt(file, blockAt(file, 0, 4).end, 8);
  let passed = block.count;
  while (passed > 0 && Number(file.readBigInt64BE(block.times + (passed - 1) * 8)) * 1000 > now) passed--;
  const ruled = passed === block.count && offsetByRule(file.toString("latin1", block.end).trim(), now);
  if (ruled) return ruled;
  const type = block.types + (passed > 0 ? file.readUInt8(block.indexes + passed - 1) : 0) * TYPE_SIZE;
  const name = block.names + file.readUInt8(type + 5);
  return { seconds: file.readInt32BE(type), abbreviation: file.toString("latin1", name, file.indexOf(0, name)) };
}

/** The offset that a zone file gives at `now`. Undefined when the bytes are not a whole zone file. */
export function offsetInZoneFile(file: Buffer, now: number): Offset | undefined {
  try {
    return file.toString("latin1", 0, 4) === "TZif" ? lookUp(file, now) : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
