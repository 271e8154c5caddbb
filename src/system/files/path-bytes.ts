// A file's name is bytes, and need not be UTF-8. In a string, each stray byte is kept as a lone surrogate, U+DC80 to
// U+DCFF, which no text holds; so the name can be given back to the system as it was.

const STRAY_BASE = 0xdc00;
const LONGEST_CHARACTER = 4;

export function decodePath(bytes: Buffer, start = 0, end: number = bytes.length): string {
  const text = bytes.toString("utf8", start, end);
  if (!text.includes("\ufffd")) return text;
  let path = "";
  for (let at = start; at < end; ) {
    const next = bytes.subarray(at, Math.min(end, at + LONGEST_CHARACTER));
    const [character = ""] = next.toString();
    const encoded = Buffer.from(character);
    const isWhole = encoded.equals(next.subarray(0, encoded.length));
    path += isWhole ? character : String.fromCharCode(STRAY_BASE + (next[0] ?? 0));
    at += isWhole ? encoded.length : 1;
  }
  return path;
}

export function pathBytes(path: string): Buffer {
  // With the u flag, half of a pair does not match.
  const parts = path.split(/([\udc80-\udcff])/u);
  return Buffer.concat(
    parts.map((part, at) => Buffer.from(at % 2 ? [part.charCodeAt(0) - STRAY_BASE] : Buffer.from(part))),
  );
}

/** A path as node:fs must be given it. */
export function forNode(path: string): string | Buffer {
  return path.isWellFormed() ? path : pathBytes(path);
}
