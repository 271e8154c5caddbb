import { nodeFs } from "../../system/files/file-calls.ts";
import { withFile } from "../../system/files/files.ts";
import { KIB, LimitError, MIB } from "../../system/limits.ts";

const CHUNK = 256 * KIB;
const FILE_LIMIT = 1024 * MIB;

/**
 * `Buffer.indexOf` that skips the needle's leading zeros. An index is mostly zeros, which makes a plain search several
 * times slower.
 */
function indexOf(bytes: Buffer, needle: Buffer): number {
  const zeros = Math.max(0, needle.findIndex(Boolean));
  const rest = needle.subarray(zeros);
  for (let at = bytes.indexOf(rest, zeros); at >= 0; at = bytes.indexOf(rest, at + 1)) {
    if (!bytes.subarray(at - zeros, at).some(Boolean)) return at - zeros;
  }
  return -1;
}

/** Returns the first match in a large file, with the `lead` bytes before it. The file is read a chunk at a time. */
export function searchFile(path: string, needle: Buffer, lead = 0): Buffer | undefined {
  return withFile(path, (descriptor, size) => {
    if (size > FILE_LIMIT) throw new LimitError(path, FILE_LIMIT);
    const chunk = Buffer.allocUnsafe(Math.min(size, CHUNK) + needle.length);
    for (let position = 0; position < size; position += CHUNK) {
      const at = indexOf(chunk.subarray(0, nodeFs().readSync(descriptor, chunk, 0, chunk.length, position)), needle);
      if (at < 0) continue;
      const from = Math.max(0, position + at - lead);
      const match = Buffer.alloc(position + at + needle.length - from);
      nodeFs().readSync(descriptor, match, 0, match.length, from);
      return match;
    }
    return undefined;
  });
}
