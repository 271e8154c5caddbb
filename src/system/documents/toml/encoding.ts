// Edits a file as plain text, and gives it back its encoding, byte-order mark and line endings.
import { decodeDocument } from "../decode.ts";

/** Converts between bytes and a string that holds them without loss. */
interface Codec {
  read: (bytes: Buffer) => string;
  write: (units: string) => Buffer;
}

const swapped = (bytes: Buffer, size: 16 | 32): Buffer => Buffer.from(bytes)[`swap${size}`]();
/** The codec with one character for each byte, so that lines in a legacy code page survive. */
const BYTES: Codec = { read: (bytes) => bytes.toString("latin1"), write: (units) => Buffer.from(units, "latin1") };
const UTF_16: Codec = { read: (bytes) => bytes.toString("utf16le"), write: (units) => Buffer.from(units, "utf16le") };
const UTF_32: Codec = {
  read: (bytes) => Array.from(new Uint32Array(Uint8Array.from(bytes).buffer), (n) => String.fromCodePoint(n)).join(""),
  write: (units) => Buffer.from(Uint32Array.from([...units], (each) => each.codePointAt(0) ?? 0).buffer),
};
const bigEndian = ({ read, write }: Codec, size: 16 | 32): Codec => ({
  read: (bytes) => read(swapped(bytes, size)),
  write: (units) => swapped(write(units), size),
});
const CODECS = [BYTES, UTF_16, bigEndian(UTF_16, 16), UTF_32, bigEndian(UTF_32, 32)];

const LINE_END = /\r\r?\n|\r|\n/;
const MARK_BODY_TAIL = /^((?:\ufeff|\xef\xbb\xbf)*)(.*?)(\x1a(?:\r\r?\n|\r|\n)?)?$/s;

interface Line {
  text: string;
  /** The line as the file has it. */
  units: string;
  ending: string | undefined;
}

/** The codec in which text that is added to a file would be read as written. */
function codecOf(bytes: Buffer): Codec | undefined {
  return CODECS.find(({ write }) => decodeDocument(Buffer.concat([bytes, write("\n#")])).text.endsWith("\n#"));
}

/** A changed line keeps a legacy code page for as long as it needs no letter that the old line lacked. */
function narrowUnits(text: string, replaced: Line | undefined): string {
  const isLegacy = replaced !== undefined && replaced.units.length === replaced.text.length;
  const kept = [...text].map((each) => (each < "\x80" ? each : replaced?.units[replaced.text.indexOf(each)]));
  return isLegacy && !kept.includes(undefined) ? kept.join("") : Buffer.from(text).toString("latin1");
}

/** For each new line, the old line that it repeats unchanged, if there is one. */
function matchLines(old: readonly Line[], texts: readonly string[]): (Line | undefined)[] {
  let [head, tail] = [0, 0];
  const most = Math.min(old.length, texts.length);
  while (head < most && old[head]?.text === texts[head]) head++;
  while (tail < most - head && old.at(-1 - tail)?.text === texts.at(-1 - tail)) tail++;
  const between = Map.groupBy(old.slice(head, old.length - tail), (line) => line.text);
  return texts.map((text, index) => {
    if (index < head) return old[index];
    return index >= texts.length - tail ? old.at(index - texts.length) : between.get(text)?.shift();
  });
}

/** Edits a file as text whose lines end in "\n". The lines that `change` leaves alone keep their bytes. */
export function editBytes(bytes: Buffer, change: (text: string) => string): Buffer {
  const { text } = decodeDocument(bytes);
  const edited = change(text);
  const codec = codecOf(bytes) ?? BYTES;
  const [, mark = "", body = "", tail = ""] = MARK_BODY_TAIL.exec(codec.read(bytes)) ?? [];
  const pieces = body.split(new RegExp(`(${LINE_END.source})`));
  const old = text
    .split("\n")
    .map((each, at): Line => ({ text: each, units: pieces[2 * at] ?? "", ending: pieces[2 * at + 1] }));
  const texts = edited.split("\n");
  const matches = matchLines(old, texts);
  const kept = new Set(matches);
  const replaced = old.find((line) => !kept.has(line));
  let ending = replaced?.ending ?? old[0]?.ending ?? "\n";
  const lines = texts.map((each, index) => {
    const match = matches[index];
    ending = (match ?? replaced)?.ending ?? ending;
    const units = match?.units ?? (codec === BYTES ? narrowUnits(each, replaced) : each);
    return index === texts.length - 1 ? units : units + ending;
  });
  const result = codec.write(mark + lines.join("") + tail);
  if (decodeDocument(result).text !== edited) throw new Error("its encoding cannot be kept; save it as UTF-8");
  return result;
}
