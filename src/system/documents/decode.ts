const STRICT = { fatal: true, ignoreBOM: true } as const;

/** Text as people save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, with any line ending. */
export function decodeText(bytes: Buffer): string {
  return normalize(decodeWide(bytes) ?? bytes.toString("utf8"));
}

export interface Decoded {
  text: string;
  /** The lines, from 1, that were not UTF-8 and were guessed to be Windows-1252. */
  guessed: number[];
}

/** Decodes a file that people edit. It may be in a legacy code page: the one it declares, or else Windows-1252. */
export function decodeDocument(bytes: Buffer): Decoded {
  const wide = decodeWide(bytes);
  const text = wide ?? bytes.toString("utf8");
  const guessed: number[] = [];
  // DOS tools end a file with Ctrl-Z.
  const finish = (whole: string): Decoded => ({ text: normalize(whole).replace(/\x1a\n?$/, ""), guessed });
  if (wide !== undefined || !text.includes("\ufffd")) return finish(text);
  const declared = /^<\?xml[^>]{0,100}encoding=["'](?!utf)([\w-]+)/i.exec(text)?.[1];
  const asDeclared = declared && attempt(declared, bytes);
  if (asDeclared) return finish(asDeclared);
  // Line by line, since one pasted comment must not garble the symbols of a file that is otherwise UTF-8.
  const legacy = new TextDecoder("windows-1252");
  const lines = normalize(bytes.toString("latin1"))
    .split("\n")
    .map((line, index) => {
      if (!/[\x80-\xff]/.test(line)) return line;
      const raw = Buffer.from(line, "latin1");
      if (Buffer.from(raw.toString()).equals(raw)) return raw.toString();
      guessed.push(index + 1);
      return legacy.decode(raw);
    });
  return finish(lines.join("\n"));
}

function attempt(encoding: string, bytes: Buffer): string | undefined {
  try {
    return new TextDecoder(encoding as Bun.Encoding, STRICT).decode(bytes);
  } catch {
    return undefined;
  }
}

function normalize(text: string): string {
  // Two CRs before a newline come from converting a file twice.
  return text.replace(/^\ufeff+/, "").replace(/\r\r?\n|\r/g, "\n");
}

function decodeUtf32(bytes: Buffer, read: (offset: number) => number): string {
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4)
    text += read(at) > 0x10ffff ? "\ufffd" : String.fromCodePoint(read(at));
  return text;
}

function decodeWide(bytes: Buffer): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) {
    return third === 0 && fourth === 0 ? decodeUtf32(bytes, (at) => bytes.readUInt32LE(at)) : bytes.toString("utf16le");
  }
  if (first === 0 && second === 0 && fourth) return decodeUtf32(bytes, (at) => bytes.readUInt32BE(at));
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) {
    const even = bytes.subarray(0, bytes.length - (bytes.length % 2));
    return Buffer.from(even).swap16().toString("utf16le");
  }
  return undefined;
}
