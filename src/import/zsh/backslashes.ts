import { ESCAPED_LETTERS } from "../../request/shells.ts";

const BYTE = String.raw`\\x[\da-fA-F]{1,2}|\\0?[0-7]{1,3}`;
const ESCAPE = new RegExp(String.raw`((?:${BYTE})+)|\\(u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8})|\\(.)`, "gs");

function decodeBytes(run: string): string {
  const bytes = run.split("\\").slice(1);
  return Buffer.from(bytes.map((byte) => Number(byte[0] === "x" ? `0${byte}` : `0o${byte}`))).toString();
}

/** Reads `\uE0B0` and the like as `echo` does, or with `inQuotes` as `$'…'` does. */
export function decodeBackslashes(text: string, inQuotes = false): string {
  return text.replace(ESCAPE, (whole, bytes?: string, point?: string, letter: string = "") => {
    if (bytes) return decodeBytes(bytes);
    if (!point) return ESCAPED_LETTERS[letter] ?? (inQuotes ? letter : whole);
    const code = Number.parseInt(point.slice(1), 16);
    return code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code).toWellFormed();
  });
}
