const ASCII = /^[ -~]*$/;
// Control characters, line separators, and the marks that reorder the text around them.
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
let segmenter: Intl.Segmenter | undefined;

/** The text with each control character spelled out, as `^[` or `<202e>`. */
export function printable(text: string): string {
  return text.toWellFormed().replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x80 ? `^${String.fromCharCode(code ^ 0x40)}` : `<${code.toString(16).padStart(4, "0")}>`;
  });
}

/** The cells that text takes. An emoji variation selector widens nothing, since it does not for the shells. */
export function cellWidth(text: string): number {
  return ASCII.test(text) ? text.length : Bun.stringWidth(text.replaceAll("\ufe0f", ""));
}

export function graphemes(text: string): string[] {
  // Intl is slow to load, and text that cannot hold a cluster does not need it.
  if (/^[ -~\u00a0-\u02ff\u2010-\u2027\u2190-\u27ff]*$/.test(text)) return text.split("");
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), (part) => part.segment);
}

/** Starship's `truncation_length` for names: that many graphemes, then the first of the symbol. */
export function truncateGraphemes(text: string, length: number, symbol: string): string {
  if (length <= 0 || text.length <= length) return text;
  const parts = graphemes(text);
  return parts.length <= length ? text : parts.slice(0, length).join("") + (graphemes(symbol)[0] ?? "");
}
