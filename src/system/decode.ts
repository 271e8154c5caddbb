/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending. */
export function decodeText(bytes: Buffer): string {
  return decodeCharacters(bytes)
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n");
}

function decodeCharacters(bytes: Buffer): string {
  const [first, second] = bytes;
  const even = bytes.subarray(0, bytes.length - (bytes.length % 2));
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return even.toString("utf16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) {
    return Buffer.from(even).swap16().toString("utf16le");
  }
  return bytes.toString("utf8");
}
